#include "parser/repair/contest.h"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "parser/parts.h"

namespace whilec::repair {
namespace {

constexpr std::size_t longestClause = 60;   // in words; a trial does not wait for a later end
constexpr std::size_t wordsPastClause = 12; // that a trial reads too

// Equal for equal trees. The nodes are stored with each after its parts, so it is enough to list
// them in that order. Braces around a single statement make no difference.
std::string shapeOf(const Ast& ast) {
  std::string shape;
  for (std::size_t i = 0; i < ast.expressions.size(); ++i) {
    const auto id = static_cast<ExprId>(i);
    shape += fmt::format(" {}:", ast[id].node.index());
    if (const auto* binary = ast.as<ast::Binary>(id)) shape += spelling(binary->op);
    else if (const auto* number = ast.as<ast::Number>(id)) shape += std::to_string(number->value);
    else if (const std::optional<NameUse> use = nameUsedBy(ast[id])) shape += ast[use->name].text;
  }
  for (const Stmt& stmt : ast.statements) {
    std::size_t bodies = 0;
    forEachPart(stmt, [](Role, ExprId) {}, [&](StmtId) { ++bodies; });
    if (std::holds_alternative<ast::Block>(stmt.node) && bodies == 1) continue;
    shape += fmt::format(" {}/{}", stmt.node.index(), bodies);
    if (const auto* assign = std::get_if<ast::Assign>(&stmt.node); assign != nullptr && assign->op)
      shape += spelling(*assign->op);
  }
  return shape;
}

// Counts the oddities in the tree of one trial, as far as some offset.
class Oddities {
public:
  Oddities(const Margins& margins, const Ast& ast, std::uint32_t end)
      : margins_(margins), ast_(ast), end_(end) {}

  [[nodiscard]] int ofTypes() const {
    return count([&](Role role, ExprId id) { return hasWrongType(ast_, role, id); });
  }

  // Those that do nothing: `a + (b)`, `{ }`, and a block that is no body, as in `skip; { … }`.
  [[nodiscard]] int ofBrackets() const {
    int total = 0;
    for (const Expr& expr : ast_.expressions)
      forEachOperand(expr, [&](Role, ExprId id) {
        const bool isLeaf =
            ast_.as<ast::Variable>(id) != nullptr || ast_.as<ast::Number>(id) != nullptr;
        total += isLeaf && ast_[id].range.end < end_ && ast_[id].range != ast_[id].token ? 1 : 0;
      });
    for (const Stmt& stmt : ast_.statements)
      if (const auto* block = std::get_if<ast::Block>(&stmt.node);
          block != nullptr && stmt.range.begin < end_ && &stmt != &ast_[ast_.program])
        total += block->statements.empty() ? 1 : 0;
    for (const Stmt& stmt : ast_.statements)
      if (const auto* list = std::get_if<ast::Block>(&stmt.node))
        for (const StmtId id : list->statements)
          total += ast_[id].range.begin < end_ && ast_.as<ast::Block>(id) != nullptr ? 1 : 0;
    return total;
  }

  [[nodiscard]] int ofNames(const KnownNames& names) const {
    return count([&](Role role, ExprId id) {
      const std::optional<NameUse> use = nameUsedBy(ast_[id]);
      if (role == Role::Array || !use) return false;
      const std::string& name = ast_[use->name].text;
      return !name.empty() && (names[name] != (use->isArray ? NameKind::Array : NameKind::Number) ||
                               names.about(name).uses == 1);
    });
  }

  [[nodiscard]] std::vector<std::uint32_t> ofLayout() const {
    std::vector<std::uint32_t> odd;
    for (const LayoutConflict& conflict : findLayoutConflicts(margins_, ast_))
      if (conflict.place.begin < end_) odd.push_back(conflict.place.begin);
    return odd;
  }

private:
  template <typename IsOdd>
  [[nodiscard]] int count(IsOdd isOdd) const {
    int total = 0;
    const auto judge = [&](Role role, ExprId id) {
      total += ast_[id].range.end < end_ && isOdd(role, id) ? 1 : 0;
    };
    for (const Stmt& stmt : ast_.statements) forEachOperand(stmt, judge);
    for (const Expr& expr : ast_.expressions) forEachOperand(expr, judge);
    return total;
  }

  const Margins& margins_;
  const Ast& ast_;
  std::uint32_t end_;
};

struct Result {
  const Proposal* proposal;
  std::size_t wordsShort; // of the horizon
  bool isAtOdds;          // with the layout, where it changes something, or it empties a loop
  int oddities;
  Ast ast;

  [[nodiscard]] auto standing() const { return std::tuple(wordsShort, isAtOdds, oddities); }
  [[nodiscard]] auto rank() const { return std::tuple(standing(), proposal->repair.likelihood); }
};

bool isRecognised(const Proposal& proposal) {
  return proposal.error || proposal.repair.likelihood == Likelihood::Known;
}

class Contest {
public:
  Contest(const Draft& draft, const KnownNames& names, std::size_t error)
      : draft_(draft), names_(names), error_(error),
        goal_(std::min(draft.clauseEnd(error + 1), error + longestClause) + 1),
        horizon_(std::min(goal_ + wordsPastClause, draft.size() + 1)) {}

  [[nodiscard]] std::optional<Result> judge(const Proposal& proposal, Trials& trials,
                                            const Context& start) const {
    const Repair& repair = proposal.repair;
    const std::ptrdiff_t unmatched = std::abs(draft_.openBracesAfter(repair));
    if (unmatched > std::abs(draft_.openBraces())) return std::nullopt;
    Trial trial = trials.run(start, repair, horizon_);
    if (trial.reach < leastReach(proposal)) return std::nullopt;

    const Oddities oddities(draft_.margins, trial.ast,
                            trial.reach > draft_.size() ? ~0U : draft_.gapBefore(trial.reach).end);
    const std::vector<std::uint32_t> layout = oddities.ofLayout();
    // A habit or a misspelt keyword explains its words, whether or not their names are known.
    const bool explainsNames =
        proposal.error || (isRecognised(proposal) && repair.end() > repair.first());
    const int total = oddities.ofTypes() + (explainsNames ? 0 : oddities.ofNames(names_)) +
                      oddities.ofBrackets() + static_cast<int>(unmatched + std::ssize(layout)) +
                      trial.lostSemicolons;
    const bool isAtOdds =
        emptiesLoop(repair) || std::ranges::any_of(layout, [&](std::uint32_t offset) {
          return offset >= draft_[repair.first()].range.begin &&
                 offset <= draft_[std::max(error_, repair.end())].range.begin;
        });
    return Result{&proposal, horizon_ - trial.reach, isAtOdds, total, std::move(trial.ast)};
  }

private:
  [[nodiscard]] bool emptiesLoop(const Repair& repair) const {
    return draft_.at(repair.first() - 1, Symbol::Do) && repair.splices[0].count == 0 &&
           repair.splices[0].text == "skip";
  }

  // Nothing speaks for a small edit but the parse, so it must get through the rest of its
  // statement. A mistake that we recognise need only be passed, since the next may come soon.
  [[nodiscard]] std::size_t leastReach(const Proposal& proposal) const {
    const Splice& first = proposal.repair.splices[0];
    // To take a word out is no progress, unless the next one then parses.
    const std::size_t past = first.first + first.count + (first.text.empty() ? 1 : 0);
    return std::min(std::max(past, isRecognised(proposal) ? error_ + 1 : goal_), horizon_);
  }

  const Draft& draft_;
  const KnownNames& names_;
  std::size_t error_;
  std::size_t goal_; // just past the word that ends the statement or header with the error
  std::size_t horizon_;
};

// Two habits are rivals only as two readings of one pattern. Otherwise the table's order decides.
bool isAboutAsLikely(const Proposal& other, const Proposal& best) {
  if (other.error) return other.pattern == best.pattern;
  return other.repair.likelihood <= std::max(best.repair.likelihood, Likelihood::Unknown);
}

} // namespace

std::optional<Verdict> choose(const Draft& draft, const KnownNames& names, Trials& trials,
                              std::size_t error, const std::vector<Proposal>& proposals) {
  // Every trial reads the same words, so that their trees can be compared.
  std::size_t first = error;
  for (const Proposal& proposal : proposals) first = std::min(first, proposal.repair.first());
  const Context start = trials.contextAt(first);
  const Contest contest(draft, names, error);
  std::vector<Result> results;
  for (const Proposal& proposal : proposals)
    if (std::optional<Result> result = contest.judge(proposal, trials, start))
      results.push_back(std::move(*result));
  if (results.empty()) return std::nullopt;

  const Result& best = *std::ranges::min_element(results, {}, &Result::rank);
  Verdict verdict = {*best.proposal, std::nullopt};
  if (best.proposal->repair.fix == Fix::None) return verdict;
  const std::string shape = shapeOf(best.ast);
  const auto rival = std::ranges::find_if(results, [&](const Result& other) {
    return other.standing() == best.standing() &&
           isAboutAsLikely(*other.proposal, *best.proposal) && shapeOf(other.ast) != shape;
  });
  if (rival != results.end()) verdict.rival = rival->proposal->repair;
  if (verdict.rival) verdict.best.repair.fix = Fix::Guess;
  return verdict;
}

} // namespace whilec::repair
