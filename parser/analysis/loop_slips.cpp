#include "parser/analysis/loop_slips.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "parser/analysis/interval.h"
#include "parser/parts.h"

namespace whilec::analysis {
namespace {

// Statements are stored with each one after its parts. So on meeting a loop in that order, a name
// changes in it exactly if its latest assignment lies within the loop's text.
class LoopChecker {
public:
  LoopChecker(const Checked& program, PendingWarnings& warnings)
      : source_(program.source), ast_(program.ast), warnings_(warnings) {}

  void run() {
    names_.resize(ast_.names.size());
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
    if (!arrays_.empty()) findSizesAsIndexes();
    for (auto& [name, creation] : arrays_)
      if (creation && hasSizeChanged(*creation)) creation.reset();
    for (const Overrun& overrun : overruns_) report(overrun);
  }

private:
  struct History {
    std::uint32_t changedAt = 0; // where its latest assignment ends, to an element too
    std::uint32_t changedBefore = 0;
  };

  // An expression and a constant that is added to it.
  struct Offset {
    std::optional<ExprId> base;
    std::int64_t constant;
  };

  // The same, with the expression as its text. Equal texts have the same address, so that a long
  // one need not be compared again for each element.
  struct Bound {
    const std::string_view* base;
    std::int64_t constant;
  };

  // An element whose index is sure to reach base + constant.
  struct Overrun {
    NameId array;
    Range token;
    const std::string_view* base;
    std::int64_t constant;
    bool isInLoop = true;
    Range whileTest = {};
  };

  // An array's only `new`, which is outside every `if` and loop. Its size is base + constant.
  struct Creation {
    Range statement;
    Range size;
    const std::string_view* base;
    std::int64_t constant;
    std::vector<NameId> namesInSize;
  };

  void noteAssignment(const Stmt& stmt, Role role, ExprId id) {
    if (role != Role::Target && role != Role::Array) return;
    History& history = names_[indexOf(ast_.nameOf(id))];
    history.changedBefore = std::exchange(history.changedAt, stmt.range.end);
    if (role != Role::Array) return;

    const auto [entry, isFirst] = arrays_.try_emplace(ast_.nameOf(id));
    if (!isFirst || !isOutermost(stmt)) return entry->second.reset();
    const ExprId size = std::get<ast::New>(stmt.node).size;
    const auto [base, constant] = split(size);
    entry->second = {stmt.range, ast_[size].range, boundOf({base, 0}).base, constant, {}};
    forEachName(size, [&, &creation = *entry->second](NameId name) {
      creation.namesInSize.push_back(name);
    });
  }

  bool takeBreaks(std::uint32_t loopStart) {
    const bool hasBreak = !breaks_.empty() && breaks_.back() > loopStart;
    while (!breaks_.empty() && breaks_.back() > loopStart) breaks_.pop_back();
    return hasBreak;
  }

  void check(std::uint32_t start, const ast::While& loop) {
    if (!changesAfter(start, loop.condition)) {
      std::optional<NameId> mentioned;
      forEachName(loop.condition, [&](NameId name) { mentioned = name; });
      if (mentioned)
        warnings_.add(makeWarning("endless-loop", ast_[loop.condition].range,
                                  "nothing in this loop can end it",
                                  fmt::format("its body neither changes {} nor has a `break`",
                                              code(ast_[*mentioned].text))),
                      ast_[loop.body].range.begin);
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
    if (arrays_.empty()) return;
    const Offset limit = split(test->right);
    const std::int64_t last = limit.constant - (test->op == BinaryOp::Less ? 1 : 0);
    const std::size_t earlier = overruns_.size();
    findElements({body.begin(), step}, counter, boundOf({limit.base, last}));
    findElements({step + 1, body.end()}, counter, boundOf({limit.base, last + 1}));
    for (Overrun& overrun : std::span(overruns_).subspan(earlier))
      overrun.whileTest = ast_[loop.condition].range;
  }

  void check(std::uint32_t start, const ast::For& loop) {
    const NameId counter = ast_.nameOf(loop.counter);
    if (names_[indexOf(counter)].changedAt > start || changesAfter(start, loop.upto)) return;
    if (arrays_.empty()) return;
    const Offset first = split(loop.from);
    const Offset last = split(loop.upto);
    if (textOf(first.base) == textOf(last.base) && first.constant > last.constant) return;
    findElements(ast_.statementsOf(loop.body), counter, boundOf(last));
    if (!first.base) findElements(ast_.statementsOf(loop.body), counter, boundOf(first));
  }

  // The elements that every iteration uses, whose index is the counter and a constant.
  void findElements(std::span<const StmtId> body, NameId counter, Bound value) {
    for (const StmtId id : body) {
      if (const auto* chain = ast_.as<ast::If>(id))
        findElements(chain->arms[0].condition, counter, value);
      else
        forEachOperand(ast_[id], [&](Role role, ExprId part) {
          if (role != Role::Condition) findElements(part, counter, value);
        });
    }
  }

  void findElements(ExprId id, NameId counter, Bound value) {
    for (; ast_.as<ast::Binary>(id) != nullptr; id = ast_.link(id).left)
      if (!isLogical(ast_.link(id).op)) findElements(ast_.link(id).right, counter, value);
    if (const auto* element = ast_.as<ast::Element>(id))
      if (const Offset index = split(element->index); isVariable(index.base, counter))
        overruns_.push_back(
            {element->array, ast_[id].token, value.base, value.constant + index.constant});
    forEachOperand(ast_[id], [&](Role, ExprId inner) { findElements(inner, counter, value); });
  }

  // new(a[n]); write a[n]. The ranges find it if the size is a number.
  void findSizesAsIndexes() {
    for (const Expr& expr : ast_.expressions) {
      const auto* element = std::get_if<ast::Element>(&expr.node);
      const auto array = element != nullptr ? arrays_.find(element->array) : arrays_.end();
      if (array == arrays_.end() || !array->second) continue;
      const Creation& creation = *array->second;
      if (const auto [base, constant] = split(element->index);
          base && constant >= creation.constant && textOf(base) == *creation.base)
        overruns_.push_back({element->array, expr.token, creation.base, constant, false});
    }
  }

  [[nodiscard]] bool hasSizeChanged(const Creation& creation) const {
    return std::ranges::any_of(creation.namesInSize, [&](NameId used) {
      return names_[indexOf(used)].changedAt > creation.statement.begin;
    });
  }

  Bound boundOf(Offset offset) {
    return {&*texts_.insert(textOf(offset.base)).first, offset.constant};
  }

  void report(const Overrun& overrun) {
    const auto& [name, token, base, constant, isInLoop, whileTest] = overrun;
    if (base->empty() && constant < 0)
      return warnings_.add(
          makeWarning(
              "always-fails", token,
              fmt::format("this always fails: in one iteration of the loop, the index is {}",
                          constant),
              "the first element is " + code(ast_[name].text + "[0]")),
          token.begin);
    const std::optional<Creation>& creation = arrays_[name];
    if (!creation || creation->statement.end > token.begin || constant < creation->constant ||
        base != creation->base)
      return;
    // The loop's test stays true only because the index fails first.
    warnings_.overrule("endless-loop", whileTest);
    Diagnostic warning =
        makeWarning("always-fails", token,
                    fmt::format("this always fails: the {} past the end of {}",
                                isInLoop ? "loop runs" : "index is", code(ast_[name].text)),
                    fmt::format("indexes run from 0 to one less than the size{}",
                                isInLoop ? ", so stop the loop sooner" : ""));
    warning.note = {creation->size, "this is its size"};
    warnings_.add(std::move(warning), token.begin);
  }

  // From right to left.
  template <typename OnName>
  void forEachName(ExprId id, const OnName& onName) const {
    for (; ast_.as<ast::Binary>(id) != nullptr; id = ast_.link(id).left)
      forEachName(ast_.link(id).right, onName);
    forEachOperand(ast_[id], [&](Role, ExprId inner) { forEachName(inner, onName); });
    if (ast_.as<ast::Variable>(id) != nullptr || ast_.as<ast::Element>(id) != nullptr)
      onName(ast_.nameOf(id));
  }

  [[nodiscard]] bool changesAfter(std::uint32_t offset, ExprId id) const {
    bool changes = false;
    forEachName(id, [&](NameId name) { changes |= names_[indexOf(name)].changedAt > offset; });
    return changes;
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
  PendingWarnings& warnings_;
  std::vector<History> names_;        // by NameId
  std::vector<std::uint32_t> breaks_; // the offsets of those that no loop has taken yet
  std::vector<Overrun> overruns_;
  std::set<std::string_view> texts_;
  std::map<NameId, std::optional<Creation>> arrays_;
};

} // namespace

void findLoopSlips(const Checked& program, PendingWarnings& warnings) {
  LoopChecker(program, warnings).run();
}

} // namespace whilec::analysis
