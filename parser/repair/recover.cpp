#include "parser/repair/recover.h"

#include <algorithm>
#include <limits>
#include <unordered_set>

#include "parser/parts.h"
#include "parser/repair/blocks.h"
#include "parser/repair/explain.h"
#include "parser/repair/habits.h"
#include "parser/repair/small_edits.h"
#include "parser/repair/typing.h"

namespace whilec::repair {
namespace {

// Keeps the best of the repairs that it is shown for one error. A repair is good if the parse then
// gets through the rest of the statement, and better if it reaches the horizon some words later.
class Contest {
public:
  Contest(const Draft& draft, Trials& trials, std::size_t error)
      : draft_(draft), trials_(trials), error_(error) {
    const std::size_t end =
        std::min(clauseEnd(draft, std::min(error + 1, draft.size())), error + 60);
    goal_ = end + (draft[end].startsLine && end < draft.size() ? 0 : 1);
    for (std::size_t i = error + 1; i < goal_; ++i) // the next mistake
      if (draft.at(i, Symbol::Junk)) goal_ = i;
    horizon_ = std::min(goal_ + 12, draft.size() + 1);
  }

  // True if this is the best so far.
  bool consider(const Repair& repair) {
    const int cost = repair.cost + braceCost(repair);
    if (cost >= mostCost_) return false;
    const auto [reach, oddity] = trials_.run(repair, horizon_);
    const Splice& first = repair.splices[0];
    // To take a word out is no progress, unless the next one then parses.
    const std::size_t past = first.first + first.count + (first.text.empty() ? 1 : 0);
    if (reach < std::max(error_ + 1, std::min(past, horizon_))) return false;

    int score = cost + oddity +
                (reach == horizon_
                     ? 0
                     : 3 + static_cast<int>(std::min<std::size_t>(horizon_ - reach, 12) * 2 / 3));
    if (reach < goal_ && !repair.hasEvidence && reach < error_ + 5) return false;
    if (reach < goal_)
      score += (repair.hasEvidence ? 20 : 30) +
               static_cast<int>(std::min<std::size_t>(goal_ - reach, 8));
    if (score >= bestScore_) return false;
    bestScore_ = score;
    // Against evidence, only a repair that is nearly as cheap has a chance.
    mostCost_ = repair.hasEvidence && oddity < 10
                    ? std::min(score, cost + (reach >= goal_ ? 6 : 10))
                    : score;
    best_ = repair;
    best_->keepsMeaning &= reach >= goal_ || repair.hasEvidence;
    return true;
  }

  // Cheapest first, so that most need no trial.
  bool considerAll(std::vector<Repair> repairs) {
    for (Repair& repair : repairs) repair.cost += braceCost(repair);
    std::ranges::stable_sort(repairs, {}, &Repair::cost);
    bool improved = false;
    for (Repair& repair : repairs) {
      if (repair.cost >= mostCost_ || trials_.isSpent()) break;
      repair.cost -= braceCost(repair);
      improved |= consider(repair);
    }
    return improved;
  }

  [[nodiscard]] const std::optional<Repair>& best() const { return best_; }

  // Negative if it brings the braces nearer to matching.
  [[nodiscard]] int braceCost(const Repair& repair) const {
    std::ptrdiff_t open = draft_.openBraces();
    for (const Splice& splice : repair.splices) {
      open += std::ranges::count(splice.text, '{') - std::ranges::count(splice.text, '}');
      for (std::size_t i = 0; i < splice.count; ++i)
        open -= braceChange(draft_[splice.first + i].symbol);
    }
    const std::ptrdiff_t change = std::abs(open) - std::abs(draft_.openBraces());
    return change > 0 ? 20 : change < 0 ? -3 : 0;
  }

private:
  const Draft& draft_;
  Trials& trials_;
  std::size_t error_;
  std::size_t goal_;
  std::size_t horizon_;
  std::optional<Repair> best_;
  int bestScore_ = std::numeric_limits<int>::max();
  int mostCost_ = bestScore_; // of a repair that is still worth a trial
};

class Recovery {
public:
  explicit Recovery(Draft& draft) : draft_(draft), names_(draft), trials_(draft, names_) {}

  // False if it gave up before the end.
  bool run(bool hasAllText) {
    mendBlockWords(draft_, names_);
    const std::vector<BraceClue> clues =
        hasAllText ? findBraceClues(draft_) : std::vector<BraceClue>();
    for (auto clue = clues.begin();;) {
      std::size_t stop = 0;
      const std::optional<Failure> failure =
          trials_.findError(clue != clues.end() ? clue->offset : ~std::uint32_t{0}, stop);
      const bool atClue = clue != clues.end() && (!failure || failure->index == stop);
      if (atClue && followClue(*clue++, stop)) continue;
      if (!failure && !atClue) return true;
      if (!failure) continue;
      if (failure->index == draft_.size() && !hasAllText) return false;
      if (draft_.hasTooManyErrors() || !mend(*failure)) return false;
    }
  }

private:
  bool mend(const Failure& failure) {
    const std::size_t error = failure.index;
    if (failure.isTooDeep || trials_.isSpent()) {
      draft_.report(explainFailure(draft_, failure));
      return false;
    }

    Contest contest(draft_, trials_, error);
    std::optional<Diagnostic> explanation;
    for (Proposal& habit : findHabits(draft_, names_, trials_.earliest(), error))
      if (contest.consider(habit.repair)) explanation = std::move(habit.error);
    if (contest.considerAll(smallEdits(draft_, trials_.earliest(), error)))
      explanation = explainBest(contest, failure);
    if (!contest.best() && contest.considerAll(skips(draft_, trials_.earliest(), error)))
      explanation = explainFailure(draft_, failure);

    if (!explanation) {
      const bool isAtEnd = error == draft_.size();
      draft_.apply({{{error, isAtEnd ? 0U : 1U, ""}}, false}, explainFailure(draft_, failure));
      return !isAtEnd;
    }
    // A keyword that is used as a name is one mistake, however often it is used.
    const std::string key = explanation->code == "keyword-as-name" ? explanation->message : "";
    draft_.apply(*contest.best(), std::move(*explanation), key);
    return true;
  }

  // The clue's own repair competes with any other that makes the braces match.
  bool followClue(const BraceClue& clue, std::size_t index) {
    Contest contest(draft_, trials_, index);
    Repair own = repairFor(draft_, clue, index);
    own.cost = 2;
    own.hasEvidence = true;
    if (contest.braceCost(own) >= 0 || own.splices[0].first < trials_.earliest()) return false;
    contest.consider(own);
    std::vector<Repair> others = smallEdits(draft_, trials_.earliest(), index);
    std::erase_if(others, [&](const Repair& repair) { return contest.braceCost(repair) >= 0; });
    const bool isOwn = !contest.considerAll(std::move(others));
    if (!contest.best()) return false;

    Diagnostic error = explainBest(contest, {index, "a statement"});
    if (isOwn && clue.kind == BraceClue::Kind::MissingCloser) {
      error.message = "missing `}` at the end of this block";
      error.note = {clue.partner, "going by the indentation, this is the `{` that is never closed"};
    } else if (isOwn && clue.kind == BraceClue::Kind::MissingOpener &&
               draft_.source().text(clue.partner) == "}") {
      error.note = {clue.partner, "going by the indentation, this `}` would close it"};
    }
    draft_.apply(*contest.best(), std::move(error));
    return true;
  }

  Diagnostic explainBest(const Contest& contest, const Failure& failure) {
    return explain(draft_, *contest.best(), failure,
                   trials_.contextAt(contest.best()->splices[0].first));
  }

  Draft& draft_;
  const KnownNames names_;
  Trials trials_;
};

// So that the order in which an editor makes them cannot matter.
void joinTouching(std::vector<Edit>& edits) {
  std::ranges::stable_sort(edits, {}, [](const Edit& edit) { return edit.range.begin; });
  std::vector<Edit> joined;
  for (const Edit& edit : edits) {
    if (joined.empty() || joined.back().range.end < edit.range.begin)
      joined.push_back({edit.range, ""});
    joined.back().range.end = std::max(joined.back().range.end, edit.range.end);
    joined.back().text += edit.text;
  }
  edits = std::move(joined);
}

// Around a repair the tree is a guess, so the checks must not hold it against the author.
void hideGuesses(const Draft& draft, bool isWhole, Ast& ast) {
  std::vector<Range> touched = draft.touched();
  if (!isWhole && !ast.expressions.empty())
    touched.push_back({ast.expressions.back().range.end - 1, ~std::uint32_t{0}});
  std::ranges::sort(touched, {}, &Range::begin);
  for (std::size_t i = 1; i < touched.size(); ++i)
    touched[i].end = std::max(touched[i].end, touched[i - 1].end);

  // If a name was made up for a target, any variable may be the one that was meant.
  bool anyNameIsSuspect = !isWhole;
  for (const Stmt& stmt : ast.statements)
    forEachOperand(stmt, [&](Role role, ExprId id) {
      anyNameIsSuspect |=
          (role == Role::Array || (role == Role::Target && ast.as<ast::Variable>(id) != nullptr)) &&
          ast[ast.nameOf(id)].text.empty();
    });
  const std::unordered_set<std::string_view> lost(draft.lostNames().begin(),
                                                  draft.lostNames().end());
  for (Name& name : ast.names)
    name.inBrokenCode = anyNameIsSuspect || name.text.empty() || lost.contains(name.text);

  for (std::size_t i = 0; i < ast.expressions.size(); ++i) {
    Expr& expr = ast.expressions[i];
    const auto after = std::ranges::lower_bound(touched, expr.range.end, {}, &Range::begin);
    if (after == touched.begin() || std::prev(after)->end <= expr.range.begin) continue;
    if (std::holds_alternative<ast::Variable>(expr.node) ||
        std::holds_alternative<ast::Element>(expr.node))
      ast.names[indexOf(ast.nameOf(static_cast<ExprId>(i)))].inBrokenCode = true;
    expr.node = ast::Invalid{};
  }
}

} // namespace

Parse recover(const Source& source, Diagnostics& diagnostics) {
  Draft draft(source);
  const bool hasAllText = readWords(draft);
  const bool isWhole = Recovery(draft).run(hasAllText) && hasAllText;
  for (Diagnostic error : draft.errors()) {
    joinTouching(error.edits);
    diagnostics.add(std::move(error));
  }
  Parse parse = parseUpToError({source, draft.words(0, draft.size())});
  hideGuesses(draft, isWhole, parse.ast);
  return parse;
}

} // namespace whilec::repair
