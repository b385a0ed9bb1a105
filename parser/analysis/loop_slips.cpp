#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "parser/analysis/slips.h"
#include "parser/parts.h"

namespace whilec::analysis {
namespace {

// Statements are stored with each one after its parts. So on meeting a loop in that order, a name
// changes in it exactly if its latest assignment lies within the loop's text.
class LoopChecker {
public:
  LoopChecker(const Checked& program, Diagnostics& diagnostics)
      : source_(program.source), ast_(program.ast), diagnostics_(diagnostics),
        names_(ast_.names.size()) {}

  void run() {
    for (const Stmt& stmt : ast_.statements) {
      if (std::holds_alternative<ast::Break>(stmt.node)) breaks_.push_back(stmt.range.begin);
      const auto* whileLoop = std::get_if<ast::While>(&stmt.node);
      const auto* forLoop = std::get_if<ast::For>(&stmt.node);
      if ((whileLoop != nullptr || forLoop != nullptr) && !takeBreaks(stmt.range.begin)) {
        if (whileLoop != nullptr) check(stmt.range.begin, *whileLoop);
        else check(stmt.range.begin, *forLoop);
      }
      forEachOperand(stmt, [&](Role role, ExprId id) { noteAssignment(stmt, role, id); });
    }
    for (const Overrun& overrun : overruns_) report(overrun);
  }

private:
  struct History {
    std::uint32_t changedAt = 0; // where its latest assignment ends, to an element too
    std::uint32_t changedBefore = 0;
    const Stmt* creation = nullptr;
    std::size_t creations = 0;
  };

  // An expression and a constant that is added to it.
  struct Offset {
    std::optional<ExprId> base;
    std::int64_t constant;
  };

  // An element whose index is sure to reach this value.
  struct Overrun {
    ExprId element;
    Offset index;
  };

  void noteAssignment(const Stmt& stmt, Role role, ExprId id) {
    if (role != Role::Target && role != Role::Array) return;
    History& history = names_[indexOf(ast_.nameOf(id))];
    history.changedBefore = std::exchange(history.changedAt, stmt.range.end);
    if (role == Role::Array) {
      history.creation = &stmt;
      ++history.creations;
      hasArrays_ = true;
    }
  }

  bool takeBreaks(std::uint32_t loopStart) {
    const bool hasBreak = !breaks_.empty() && breaks_.back() > loopStart;
    while (!breaks_.empty() && breaks_.back() > loopStart) breaks_.pop_back();
    return hasBreak;
  }

  void check(std::uint32_t start, const ast::While& loop) {
    std::optional<NameId> mentioned;
    if (!changesAfter(start, loop.condition, &mentioned)) {
      if (mentioned)
        diagnostics_.add(makeWarning("endless-loop", ast_[loop.condition].range,
                                     "nothing in this loop can end it",
                                     fmt::format("its body neither changes {} nor has a `break`",
                                                 code(ast_[*mentioned].text))));
      return;
    }

    // while i <= last do { …; i := i + 1; … }
    const auto* test = ast_.as<ast::Binary>(loop.condition);
    if (test == nullptr || (test->op != BinaryOp::Less && test->op != BinaryOp::LessEqual) ||
        ast_.as<ast::Variable>(test->left) == nullptr || changesAfter(start, test->right))
      return;
    const NameId counter = ast_.nameOf(test->left);
    const std::span<const StmtId> body = ast_.statementsOf(loop.body);
    const auto step = std::ranges::find_if(body, [&](StmtId id) { return addsOne(id, counter); });
    if (step == body.end() || names_[indexOf(counter)].changedBefore > start) return;
    const Offset limit = split(test->right);
    const std::int64_t last = limit.constant - (test->op == BinaryOp::Less ? 1 : 0);
    findElements({body.begin(), step}, counter, {limit.base, last});
    findElements({step + 1, body.end()}, counter, {limit.base, last + 1});
  }

  void check(std::uint32_t start, const ast::For& loop) {
    const NameId counter = ast_.nameOf(loop.counter);
    if (names_[indexOf(counter)].changedAt > start || changesAfter(start, loop.upto)) return;
    findElements(ast_.statementsOf(loop.body), counter, split(loop.upto));
    if (const Offset first = split(loop.from); !first.base)
      findElements(ast_.statementsOf(loop.body), counter, first);
  }

  // The elements that every pass uses, whose index is the counter and a constant.
  void findElements(std::span<const StmtId> body, NameId counter, Offset value) {
    if (!hasArrays_) return;
    for (const StmtId id : body) {
      if (const auto* chain = ast_.as<ast::If>(id))
        findElements(chain->arms[0].condition, counter, value);
      else
        forEachOperand(ast_[id], [&](Role role, ExprId part) {
          if (role != Role::Condition) findElements(part, counter, value);
        });
    }
  }

  void findElements(ExprId id, NameId counter, Offset value) {
    for (; ast_.as<ast::Binary>(id) != nullptr; id = ast_.link(id).left)
      if (!isLogical(ast_.link(id).op)) findElements(ast_.link(id).right, counter, value);
    if (const auto* element = ast_.as<ast::Element>(id))
      if (const Offset index = split(element->index); isVariable(index.base, counter))
        overruns_.push_back({id, {value.base, value.constant + index.constant}});
    forEachOperand(ast_[id], [&](Role, ExprId inner) { findElements(inner, counter, value); });
  }

  // The array has one `new`, which has run, and what gave it its size has not changed since.
  void report(const Overrun& overrun) {
    const NameId name = ast_.nameOf(overrun.element);
    const History& array = names_[indexOf(name)];
    const Range place = ast_[overrun.element].range;
    const auto& [base, constant] = overrun.index;
    if (!base && constant < 0)
      return diagnostics_.add(makeWarning(
          "always-fails", ast_[overrun.element].token,
          fmt::format("this always fails: in one pass of the loop, the index is {}", constant),
          "the first element is " + code(ast_[name].text + "[0]")));
    if (array.creations != 1 || !isOutermost(*array.creation) ||
        array.creation->range.end > place.begin)
      return;
    const ExprId size = std::get<ast::New>(array.creation->node).size;
    const Offset limit = split(size);
    if (constant < limit.constant || textOf(base) != textOf(limit.base) ||
        changesAfter(array.creation->range.begin, size))
      return;
    Diagnostic warning = makeWarning(
        "always-fails", ast_[overrun.element].token,
        fmt::format("this always fails: the loop runs past the end of {}", code(ast_[name].text)),
        "indexes run from 0 to one less than the size, so stop the loop sooner");
    warning.note = {ast_[size].range, "this is its size"};
    diagnostics_.add(std::move(warning));
  }

  // Also finds the first name in the expression.
  bool changesAfter(std::uint32_t offset, ExprId id, std::optional<NameId>* first = nullptr) const {
    bool changes = false;
    for (; ast_.as<ast::Binary>(id) != nullptr; id = ast_.link(id).left)
      changes |= changesAfter(offset, ast_.link(id).right, first);
    forEachOperand(ast_[id],
                   [&](Role, ExprId inner) { changes |= changesAfter(offset, inner, first); });
    if (ast_.as<ast::Variable>(id) == nullptr && ast_.as<ast::Element>(id) == nullptr)
      return changes;
    if (first != nullptr) *first = ast_.nameOf(id);
    return changes || names_[indexOf(ast_.nameOf(id))].changedAt > offset;
  }

  [[nodiscard]] Offset split(ExprId id) const {
    const auto smallLiteral = [&](ExprId part) -> std::optional<std::int64_t> {
      const auto* literal = ast_.as<ast::Number>(part);
      constexpr Interval small = {-(1 << 30), 1 << 30};
      return literal != nullptr && small.contains(literal->value)
                 ? std::optional(std::int64_t{literal->value})
                 : std::nullopt;
    };
    if (const std::optional<std::int64_t> value = smallLiteral(id)) return {std::nullopt, *value};
    const auto* sum = ast_.as<ast::Binary>(id);
    if (sum == nullptr || (sum->op != BinaryOp::Add && sum->op != BinaryOp::Subtract) ||
        !smallLiteral(sum->right))
      return {id, 0};
    return {sum->left, *smallLiteral(sum->right) * (sum->op == BinaryOp::Add ? 1 : -1)};
  }

  [[nodiscard]] bool addsOne(StmtId id, NameId counter) const {
    const auto* assign = ast_.as<ast::Assign>(id);
    if (assign == nullptr || !isVariable(assign->target, counter)) return false;
    const Offset value = split(assign->value);
    return value.constant == 1 && (assign->op ? assign->op == BinaryOp::Add && !value.base
                                              : isVariable(value.base, counter));
  }

  [[nodiscard]] bool isVariable(std::optional<ExprId> id, NameId name) const {
    return id && ast_.as<ast::Variable>(*id) != nullptr && ast_.nameOf(*id) == name;
  }

  [[nodiscard]] bool isOutermost(const Stmt& stmt) const {
    return std::ranges::binary_search(ast_.statementsOf(ast_.program),
                                      static_cast<StmtId>(&stmt - ast_.statements.data()));
  }

  [[nodiscard]] std::string_view textOf(std::optional<ExprId> id) const {
    return id ? source_.text(ast_[*id].range) : "";
  }

  const Source& source_;
  const Ast& ast_;
  Diagnostics& diagnostics_;
  std::vector<History> names_;        // by NameId
  std::vector<std::uint32_t> breaks_; // the offsets of those that no loop has taken yet
  std::vector<Overrun> overruns_;
  bool hasArrays_ = false;
};

} // namespace

void warnAboutLoops(const Checked& program, Diagnostics& diagnostics) {
  LoopChecker(program, diagnostics).run();
}

} // namespace whilec::analysis
