#include "parser/analysis/loop_slips.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "parser/analysis/counters.h"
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
        warnings_(warnings), names_(ast_.names.size()), exits_(lowered_.forms.size()),
        hasArrays_(std::ranges::count(program.kinds, NameKind::Array) > 0) {}

  void run() {
    visit(lowered::Lowered::program);
    if (!arrays_.empty()) findSizesAsIndexes();
    for (auto& [name, creation] : arrays_)
      if (creation && hasSizeChanged(*creation)) creation.reset();
    for (const Overrun& overrun : overruns_) report(overrun);
    for (const auto& [loop, token] : zeroDivisors_)
      reportFailure(loop, makeWarning("always-fails", token,
                                      "this always fails: in one iteration of the loop, it divides "
                                      "by zero"));
    for (auto& [loop, warning] : alwaysTrue_) warnings_.add(std::move(warning));
  }

private:
  using Time = std::uint32_t;

  struct History {
    Time changedAt = 0; // by its latest assignment, to an element too
    Time changedBefore = 0;
    StmtId statement = {};
    std::uint32_t scope = 0; // of that statement
  };

  // An Offset, with the expression as its text. Equal texts have the same address, so that a long
  // one need not be compared again for each element.
  struct Bound {
    const std::string_view* base;
    std::int64_t constant;
  };

  // A value that a counter is sure to have in some part of the loop's body.
  struct Reached {
    FormId loop;
    NameId counter;
    Bound value;
    bool isFirst;
  };

  // An element whose index is sure to reach base + constant.
  struct Overrun {
    NameId array;
    Range token;
    const std::string_view* base;
    std::int64_t constant;
    std::optional<FormId> loop = {};
    bool isFirst = false; // in the first iteration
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

  // The statements of one scope run one after the other, so each is sure to follow those before it.
  void visit(FormId id) {
    const Time start = now_;
    const std::uint32_t outerScope = scope_;
    const bool isLoop = lowered_.as<lowered::Loop>(id) != nullptr;
    const CounterTests tests = isLoop ? counterTestsOf(ast_, lowered_, id) : CounterTests{};
    std::array<History, 2> onEntry;
    for (std::size_t i = 0; i < tests.size(); ++i)
      if (tests[i]) onEntry[i] = names_[indexOf(tests[i]->counter)];
    const auto* block = lowered_.as<lowered::Block>(id);
    const bool onlyGroups = block != nullptr && block->name == nullptr;
    if (!onlyGroups) scope_ = ++scopes_;
    open_.push_back(id);
    lowered_.forEachInside(id, [&](Node inner) {
      if (lowered_.as<lowered::If>(id) != nullptr) scope_ = ++scopes_;
      if (const auto* simple = std::get_if<StmtId>(&inner))
        forEachOperand(ast_[*simple],
                       [&](Role role, ExprId part) { noteAssignment(*simple, role, part); });
      else visit(std::get<FormId>(inner));
    });
    open_.pop_back();
    scope_ = outerScope;
    if (const auto* exit = lowered_.as<lowered::Exit>(id)) noteExit(exit->from);
    if (!isLoop) return;
    bool counts = false;
    for (std::size_t i = 0; i < tests.size(); ++i)
      counts = counts || (tests[i] && checkCounter(id, start, *tests[i], onEntry[i]));
    checkEnding(id, start, counts);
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
    history = {++now_, history.changedAt, stmt, scope_};
    if (role != Role::Array) return;

    const auto [entry, isFirst] = arrays_.try_emplace(ast_.nameOf(id));
    const auto* creation = ast_.as<ast::New>(stmt);
    if (!isFirst || open_.size() > 1 || creation == nullptr) return entry->second.reset();
    const auto [base, constant] = split(ast_, creation->size);
    entry->second = {
        now_, ast_[stmt].range, ast_[creation->size].range, boundOf({base, 0}).base, constant, {}};
    forEachName(ast_, creation->size, [&, &created = *entry->second](NameId name) {
      created.namesInSize.push_back(name);
    });
  }

  void checkEnding(FormId loop, Time start, bool counts) {
    const std::optional<lowered::Test>& test = lowered_.as<lowered::Loop>(loop)->test;
    if (!test) return;
    const Range place = ast_[test->condition].range;
    const LoopFate fate = fates_[indexOf(loop)];
    if (exits_[indexOf(loop)] > 0 || changesAfter(start, test->condition)) {
      if (fate != LoopFate::NeverLeft || !isPlainTest(ast_, test->condition)) return;
      alwaysTrue_.emplace(
          loop, makeWarning(
                    "endless-loop", place,
                    "this condition is always true, so nothing but an error can end the loop",
                    counts ? "its counter cannot get past the limit: see what happens close to it"
                           : "the body must move a variable towards making it false, or `break`"));
      return;
    }
    std::optional<NameId> mentioned;
    forEachName(ast_, test->condition, [&](NameId name) { mentioned = name; });
    if (mentioned && fate != LoopFate::Unentered)
      warnings_.add(makeWarning("endless-loop", place, "nothing in this loop can end it",
                                fmt::format("its body neither changes {} nor has a `break`",
                                            code(ast_[*mentioned].text))));
  }

  // Does one statement step the counter towards the limit, with no other way out of the loop? If
  // so, the counter is sure to have its first value and its last, and those are looked at.
  bool checkCounter(FormId loop, Time start, const CounterTest& test, const History& onEntry) {
    const NameId counter = test.counter;
    const ComparisonOp op = test.op;
    const Offset limit = test.limit;
    const History& history = names_[indexOf(counter)];
    const std::uint32_t testsInBody = test.isInBody ? 1 : 0;
    if (history.changedAt <= start || history.changedBefore > start ||
        exits_[indexOf(loop)] > testsInBody || (limit.base && changesAfter(start, *limit.base)))
      return false;
    body_.clear();
    for (const Node node : lowered_[lowered_.as<lowered::Loop>(loop)->body])
      addWhatAlwaysRuns(node, body_);
    const auto stepping = std::ranges::find(body_, Node{history.statement});
    const std::int64_t step = stepOf(ast_, history.statement, counter);
    const bool reachesLimit =
        op == (step > 0 ? ComparisonOp::LessEqual : ComparisonOp::GreaterEqual);
    const bool stopsShort = op == ComparisonOp::NotEqual ||
                            op == (step > 0 ? ComparisonOp::Less : ComparisonOp::Greater);
    if (stepping == body_.end() || step == 0 || !(reachesLimit || stopsShort)) return false;

    const Offset last = {limit.base, limit.constant - (stopsShort ? step : 0)};
    const std::optional<Offset> first = valueGivenBy(onEntry);
    if (first && textOf(first->base) == textOf(last.base) &&
        (first->constant - last.constant) * step > 0)
      return false;
    const auto lookAt = [&](Offset value, bool isFirst) {
      if (value.base && !hasArrays_) return; // only an array's size can be known to match it
      Bound bound = boundOf(value);
      findSlips({body_.begin() + testsInBody, stepping}, {loop, counter, bound, isFirst});
      bound.constant += step;
      findSlips({stepping + 1, body_.end()}, {loop, counter, bound, isFirst});
    };
    lookAt(last, false);
    if (first) lookAt(*first, true);
    return true;
  }

  // If that assignment is sure to have been the latest, and its expression still has its value.
  [[nodiscard]] std::optional<Offset> valueGivenBy(const History& history) const {
    const auto* assign = ast_.as<ast::Assign>(history.statement);
    if (history.changedAt == 0 || history.scope != scope_ || assign == nullptr || assign->op ||
        changesAfter(history.changedAt - 1, assign->value))
      return std::nullopt;
    return split(ast_, assign->value);
  }

  // Blocks are opened, unless an exit can pass over a part of them.
  void addWhatAlwaysRuns(Node node, std::vector<Node>& nodes) const {
    const auto* block = lowered_.as<lowered::Block>(node);
    if (block == nullptr) return nodes.push_back(node);
    if (block->name == nullptr || exits_[indexOf(std::get<FormId>(node))] == 0)
      for (const Node inner : lowered_[block->body]) addWhatAlwaysRuns(inner, nodes);
  }

  // Among what every iteration works out, the indexes and divisors that are the counter and a
  // constant.
  void findSlips(std::span<const Node> body, const Reached& reached) {
    for (const Node node : body) {
      if (const auto* simple = std::get_if<StmtId>(&node)) {
        forEachOperand(ast_[*simple], [&](Role, ExprId part) { findSlips(part, reached); });
      } else if (const auto* chain = lowered_.as<lowered::If>(node)) {
        findSlips(lowered_[chain->arms][0].test.condition, reached);
      } else if (const auto* inner = lowered_.as<lowered::Loop>(node)) {
        if (inner->test) findSlips(inner->test->condition, reached);
      }
    }
  }

  void findSlips(ExprId id, const Reached& reached) {
    const auto& [loop, counter, value, isFirst] = reached;
    for (; const auto* link = ast_.as<ast::Binary>(id); id = link->left) {
      if (isLogical(link->op)) continue;
      findSlips(link->right, reached);
      if (!isArithmetic(link->op) || !divides(arithmeticOf(link->op)) || !value.base->empty())
        continue;
      if (const Offset divisor = split(ast_, link->right);
          isVariable(ast_, divisor.base, counter) && value.constant + divisor.constant == 0)
        zeroDivisors_.emplace_back(loop, ast_[id].token);
    }
    if (const auto* element = ast_.as<ast::Element>(id))
      if (const Offset index = split(ast_, element->index); isVariable(ast_, index.base, counter))
        overruns_.push_back({element->array, ast_[id].token, value.base,
                             value.constant + index.constant, loop, isFirst});
    forEachOperand(ast_[id], [&](Role, ExprId inner) { findSlips(inner, reached); });
  }

  // new(a[n]); write a[n]. The ranges find it if the size is a number.
  void findSizesAsIndexes() {
    for (const Expr& expr : ast_.parsed.expressions) {
      const auto* element = std::get_if<ast::Element>(&expr.node);
      const auto array = element != nullptr ? arrays_.find(element->array) : arrays_.end();
      if (array == arrays_.end() || !array->second) continue;
      const Creation& creation = *array->second;
      if (const auto [base, constant] = split(ast_, element->index);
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
    const auto& [name, token, base, constant, loop, isFirst] = overrun;
    if (base->empty() && constant < 0)
      return reportFailure(
          loop, makeWarning(
                    "always-fails", token,
                    fmt::format("this always fails: in one iteration of the loop, the index is {}",
                                constant),
                    "the first element is " + code(ast_[name].text + "[0]")));
    const std::optional<Creation>& creation = arrays_[name];
    if (!creation || creation->statement.end > token.begin || constant < creation->constant ||
        base != creation->base)
      return;
    const char* what = isFirst ? "loop starts" : "loop runs";
    const char* cure = isFirst ? ", so start the loop lower" : ", so stop the loop sooner";
    Diagnostic warning = makeWarning(
        "always-fails", token,
        fmt::format("this always fails: the {} past the end of {}", loop ? what : "index is",
                    code(ast_[name].text)),
        fmt::format("indexes run from 0 to one less than the size{}", loop ? cure : ""));
    warning.note = {creation->size, "this is its size"};
    reportFailure(loop, std::move(warning));
  }

  // If the loop's test stays true, that is only because this fails first.
  void reportFailure(std::optional<FormId> loop, Diagnostic warning) {
    if (loop) alwaysTrue_.erase(*loop);
    const std::uint32_t place = warning.range.begin;
    warnings_.add(std::move(warning), place);
  }

  [[nodiscard]] bool changesAfter(Time time, ExprId id) const {
    bool changes = false;
    forEachName(ast_, id, [&](NameId name) { changes |= names_[indexOf(name)].changedAt > time; });
    return changes;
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
  std::vector<History> names_;       // by NameId
  std::vector<FormId> open_;         // the forms around the one that is being visited
  std::vector<std::uint32_t> exits_; // by FormId: how many leave it
  bool hasArrays_;
  std::uint32_t scope_ = 0;
  std::uint32_t scopes_ = 0; // how many there have been
  std::vector<Node> body_;   // of the loop that checkCounter is looking at
  std::map<FormId, Diagnostic> alwaysTrue_;
  std::vector<std::pair<FormId, Range>> zeroDivisors_;
  std::vector<Overrun> overruns_;
  std::set<std::string_view> texts_;
  std::map<NameId, std::optional<Creation>> arrays_;
};

} // namespace

void findLoopSlips(const Checked& program, const LoopFates& fates, PendingWarnings& warnings) {
  LoopChecker(program, fates, warnings).run();
}

} // namespace whilec::analysis
