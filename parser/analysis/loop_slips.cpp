#include "parser/analysis/loop_slips.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "parser/analysis/findings.h"
#include "parser/parts.h"

namespace whilec::analysis {
namespace {

using lowered::FormId;
using lowered::Node;

// One walk over the lowered program, with a clock that ticks at each assignment. At the end of a
// loop, a name changes in it exactly if its latest assignment is later than the loop's start.
class LoopChecker {
public:
  LoopChecker(const Checked& program, const LoopFates& fates, PendingWarnings& warnings)
      : source_(program.source), ast_(program.ast), lowered_(program.lowered), fates_(fates),
        warnings_(warnings), names_(ast_.names.size()), exits_(lowered_.forms.size()) {}

  void run() {
    visit(lowered::Lowered::program);
    if (!arrays_.empty()) findSizesAsIndexes();
    for (auto& [name, creation] : arrays_)
      if (creation && hasSizeChanged(*creation)) creation.reset();
    for (const Overrun& overrun : overruns_) report(overrun);
    for (const auto& [loop, condition] : alwaysTrue_)
      warnings_.add(
          makeWarning("endless-loop", ast_[condition].range,
                      "this condition is always true, so nothing but an error can end the loop",
                      "the body must move a variable towards making it false, or `break`"));
  }

private:
  using Time = std::uint32_t;

  struct History {
    Time changedAt = 0; // by its latest assignment, to an element too
    Time changedBefore = 0;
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
    std::optional<FormId> loop = {};
  };

  // An array's only `new`, which is outside every `if` and loop. Its size is base + constant.
  struct Creation {
    Time time;
    Range statement;
    Range size;
    const std::string_view* base;
    std::int64_t constant;
    std::vector<NameId> namesInSize;
  };

  void visit(FormId id) {
    const Time start = now_;
    open_.push_back(id);
    lowered_.forEachInside(id, [&](Node inner) {
      if (const auto* simple = std::get_if<StmtId>(&inner))
        forEachOperand(ast_[*simple],
                       [&](Role role, ExprId part) { noteAssignment(*simple, role, part); });
      else visit(std::get<FormId>(inner));
    });
    open_.pop_back();
    if (const auto* exit = lowered_.as<lowered::Exit>(id)) noteExit(exit->from);
    if (lowered_.as<lowered::Loop>(id) != nullptr) checkLoop(id, start);
  }

  void noteExit(FormId from) {
    for (auto form = open_.rbegin(); form != open_.rend(); ++form) {
      ++exits_[indexOf(*form)];
      if (*form == from) break;
    }
  }

  void noteAssignment(StmtId stmt, Role role, ExprId id) {
    if (role != Role::Target && role != Role::Array) return;
    History& history = names_[indexOf(ast_.nameOf(id))];
    history.changedBefore = std::exchange(history.changedAt, ++now_);
    if (role != Role::Array) return;

    const auto [entry, isFirst] = arrays_.try_emplace(ast_.nameOf(id));
    const auto* creation = ast_.as<ast::New>(stmt);
    if (!isFirst || open_.size() > 1 || creation == nullptr) return entry->second.reset();
    const auto [base, constant] = split(creation->size);
    entry->second = {
        now_, ast_[stmt].range, ast_[creation->size].range, boundOf({base, 0}).base, constant, {}};
    forEachName(ast_, creation->size, [&, &created = *entry->second](NameId name) {
      created.namesInSize.push_back(name);
    });
  }

  // Only a loop that goes on while its first test holds is looked at.
  void checkLoop(FormId loop, Time start) {
    const auto& [name, test, body] = *lowered_.as<lowered::Loop>(loop);
    if (!test) return;
    const std::span<const Node> rest = lowered_[body];
    const ExprId condition = test->condition;
    const bool hasOtherExit = exits_[indexOf(loop)] > 0;
    const bool changes = changesAfter(start, condition);
    if (!lowered_.isMade(condition)) checkEnding(loop, condition, changes || hasOtherExit);
    if (changes && !hasOtherExit && !arrays_.empty()) checkCounter(loop, start, condition, rest);
  }

  void checkEnding(FormId loop, ExprId condition, bool seemsToEnd) {
    const LoopFate fate = fates_[indexOf(loop)];
    if (seemsToEnd) {
      if (fate == LoopFate::NeverLeft && isPlainTest(ast_, condition))
        alwaysTrue_.emplace(loop, condition);
      return;
    }
    std::optional<NameId> mentioned;
    forEachName(ast_, condition, [&](NameId name) { mentioned = name; });
    if (mentioned && fate != LoopFate::Unentered)
      warnings_.add(makeWarning("endless-loop", ast_[condition].range,
                                "nothing in this loop can end it",
                                fmt::format("its body neither changes {} nor has a `break`",
                                            code(ast_[*mentioned].text))));
  }

  // loop { exit unless i <= last; …; i += 1; … }
  void checkCounter(FormId loop, Time start, ExprId condition, std::span<const Node> rest) {
    const auto* test = ast_.as<ast::Binary>(condition);
    if (test == nullptr || (test->op != BinaryOp::Less && test->op != BinaryOp::LessEqual) ||
        ast_.as<ast::Variable>(test->left) == nullptr || changesAfter(start, test->right))
      return;
    const NameId counter = ast_.nameOf(test->left);
    std::vector<Node> body;
    for (const Node node : rest) addWhatAlwaysRuns(node, body);
    const auto step = std::ranges::find_if(body, [&](Node node) { return addsOne(node, counter); });
    if (step == body.end() || names_[indexOf(counter)].changedBefore > start) return;

    const Offset limit = split(test->right);
    const Offset last = {limit.base, limit.constant - (test->op == BinaryOp::Less ? 1 : 0)};
    const std::optional<Offset> first = firstValue(loop, counter);
    if (first && textOf(first->base) == textOf(last.base) && first->constant > last.constant)
      return;
    const std::size_t earlier = overruns_.size();
    findElements({body.begin(), step}, counter, boundOf(last));
    findElements({step + 1, body.end()}, counter, boundOf({last.base, last.constant + 1}));
    if (first && !first->base) findElements({body.begin(), step}, counter, boundOf(*first));
    for (Overrun& overrun : std::span(overruns_).subspan(earlier)) overrun.loop = loop;
  }

  // If the statement that made the loop starts by setting the counter, as `for` does.
  [[nodiscard]] std::optional<Offset> firstValue(FormId loop, NameId counter) const {
    const auto* outer = lowered_.as<lowered::Block>(open_.back());
    if (outer == nullptr || lowered_[open_.back()].source != lowered_[loop].source)
      return std::nullopt;
    const std::span<const Node> nodes = lowered_[outer->body];
    const ast::Assign* start =
        nodes.size() > 1 && nodes[1] == Node{loop} ? assignmentIn(nodes[0]) : nullptr;
    if (start == nullptr || start->op || !isVariable(start->target, counter)) return std::nullopt;
    return split(start->value);
  }

  // Blocks are opened, unless an exit can pass over a part of them.
  void addWhatAlwaysRuns(Node node, std::vector<Node>& nodes) const {
    const auto* block = lowered_.as<lowered::Block>(node);
    if (block == nullptr) return nodes.push_back(node);
    if (exits_[indexOf(std::get<FormId>(node))] == 0)
      for (const Node inner : lowered_[block->body]) addWhatAlwaysRuns(inner, nodes);
  }

  // The elements that every iteration uses, whose index is the counter and a constant.
  void findElements(std::span<const Node> body, NameId counter, Bound value) {
    for (const Node node : body) {
      if (const auto* simple = std::get_if<StmtId>(&node)) {
        forEachOperand(ast_[*simple],
                       [&](Role, ExprId part) { findElements(part, counter, value); });
      } else if (const auto* chain = lowered_.as<lowered::If>(node)) {
        findElements(lowered_[chain->arms][0].test.condition, counter, value);
      } else if (const auto* inner = lowered_.as<lowered::Loop>(node)) {
        if (inner->test && lowered_.isMade(inner->test->condition))
          findElements(inner->test->condition, counter, value);
      }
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
    for (const Expr& expr : ast_.parsed.expressions) {
      const auto* element = std::get_if<ast::Element>(&expr.node);
      const auto array = element != nullptr ? arrays_.find(element->array) : arrays_.end();
      if (array == arrays_.end() || !array->second) continue;
      const Creation& creation = *array->second;
      if (const auto [base, constant] = split(element->index);
          base && constant >= creation.constant && textOf(base) == *creation.base)
        overruns_.push_back({element->array, expr.token, creation.base, constant});
    }
  }

  [[nodiscard]] bool hasSizeChanged(const Creation& creation) const {
    return std::ranges::any_of(creation.namesInSize, [&](NameId used) {
      return names_[indexOf(used)].changedAt >= creation.time;
    });
  }

  Bound boundOf(Offset offset) {
    return {&*texts_.insert(textOf(offset.base)).first, offset.constant};
  }

  void report(const Overrun& overrun) {
    const auto& [name, token, base, constant, loop] = overrun;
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
    if (loop) alwaysTrue_.erase(*loop);
    Diagnostic warning =
        makeWarning("always-fails", token,
                    fmt::format("this always fails: the {} past the end of {}",
                                loop ? "loop runs" : "index is", code(ast_[name].text)),
                    fmt::format("indexes run from 0 to one less than the size{}",
                                loop ? ", so stop the loop sooner" : ""));
    warning.note = {creation->size, "this is its size"};
    warnings_.add(std::move(warning), token.begin);
  }

  [[nodiscard]] bool changesAfter(Time time, ExprId id) const {
    bool changes = false;
    forEachName(ast_, id, [&](NameId name) { changes |= names_[indexOf(name)].changedAt > time; });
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

  [[nodiscard]] const ast::Assign* assignmentIn(Node node) const {
    const auto* id = std::get_if<StmtId>(&node);
    return id != nullptr ? ast_.as<ast::Assign>(*id) : nullptr;
  }

  [[nodiscard]] bool addsOne(Node node, NameId counter) const {
    const ast::Assign* assign = assignmentIn(node);
    if (assign == nullptr || !isVariable(assign->target, counter)) return false;
    const Offset value = split(assign->value);
    return value.constant == 1 && (assign->op ? assign->op == BinaryOp::Add && !value.base
                                              : isVariable(value.base, counter));
  }

  [[nodiscard]] bool isVariable(std::optional<ExprId> id, NameId name) const {
    return id && ast_.as<ast::Variable>(*id) != nullptr && ast_.nameOf(*id) == name;
  }

  [[nodiscard]] std::string_view textOf(std::optional<ExprId> id) const {
    return id ? source_.text(ast_[*id].range) : "";
  }

  const Source& source_;
  const ExtendedAst ast_;
  const lowered::Lowered& lowered_;
  const LoopFates& fates_;
  PendingWarnings& warnings_;
  Time now_ = 0;
  std::vector<History> names_;          // by NameId
  std::vector<FormId> open_;            // the forms around the one that is being visited
  std::vector<std::uint32_t> exits_;    // by FormId: how many leave it
  std::map<FormId, ExprId> alwaysTrue_; // loops, with their conditions
  std::vector<Overrun> overruns_;
  std::set<std::string_view> texts_;
  std::map<NameId, std::optional<Creation>> arrays_;
};

} // namespace

void findLoopSlips(const Checked& program, const LoopFates& fates, PendingWarnings& warnings) {
  LoopChecker(program, fates, warnings).run();
}

} // namespace whilec::analysis
