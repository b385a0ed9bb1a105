#include "parser/analysis/ranges.h"

#include <utility>

#include "lexer/support/unicode.h"
#include "parser/analysis/evaluator.h"
#include "parser/analysis/loop_heads.h"
#include "parser/parts.h"

namespace whilec::analysis {
namespace {

// An array of more could not be addressed.
constexpr Interval arraySizes = {0, std::int64_t{1} << 60};

// Runs statements on intervals, and leaves what it notices in the evaluator's findings.
class Analyser {
public:
  Analyser(const Checked& program, Ranges& ranges)
      : ast_(program.ast), ranges_(ranges), evaluator_(program, ranges), state_(evaluator_.state),
        heads_(program, evaluator_) {}

  [[nodiscard]] Evaluator& evaluator() { return evaluator_; }

  void statement(StmtId id) {
    ranges_.set(id, {.before = {}, .after = {}, .isReachable = state_.isReachable()});
    if (state_.isReachable())
      std::visit([&](const auto& node) { execute(id, node); }, ast_[id].node);
  }

private:
  void body(StmtId id) {
    if (!state_.isReachable())
      evaluator_.findings.push_back({Finding::Kind::DeadBody, ast_[id].range});
    statement(id);
  }

  void execute(StmtId, const ast::Skip&) {}
  void execute(StmtId, const ast::Invalid&) {}
  void execute(StmtId, const ast::WriteString&) {}

  void execute(StmtId, const ast::Block& s) {
    for (const StmtId inner : s.statements) statement(inner);
  }

  void execute(StmtId id, const ast::Assign& s) {
    const Interval old = s.op ? evaluator_.number(s.target) : evaluator_.target(s.target);
    const Interval value = evaluator_.number(s.value);
    store(id, s.target, old,
          s.op ? evaluator_.operation(*s.op, s.opRange, s.target, old, s.value, value)
               : Outcome{value, false});
  }

  void execute(StmtId id, const ast::Read& s) {
    store(id, s.target, evaluator_.target(s.target), {evaluator_.arithmetic().anyNumber(), false});
  }

  void execute(StmtId, const ast::Write& s) {
    const Interval value = evaluator_.number(s.value);
    if (s.asCharacter)
      require(s.value, value, {0, unicode::lastCharacter}, Finding::Kind::BadCharacter);
  }

  void execute(StmtId id, const ast::New& s) {
    const Interval size = evaluator_.number(s.size);
    require(s.size, size, atLeast(0), Finding::Kind::NegativeSize);
    evaluator_.refine(s.size, intersection(size, arraySizes));
    evaluator_.createArray(ast_.nameOf(s.array), intersection(size, arraySizes));
    if (state_.isReachable())
      ranges_.set(id, {.before = {}, .after = intersection(size, arraySizes)});
  }

  void execute(StmtId id, const ast::If& s) {
    heads_.enterIf(id, state_);
    Join end;
    for (const ast::Arm& arm : s.arms) {
      State otherwise = evaluator_.condition(arm.condition);
      body(arm.body);
      end.add(std::exchange(state_, std::move(otherwise)));
    }
    if (s.otherwise) body(*s.otherwise);
    end.add(std::move(state_));
    state_ = std::move(end).joined();
  }

  void execute(StmtId, const ast::Break&) { leaveLoop(std::exchange(state_, {})); }

  void execute(StmtId id, const ast::While& s) {
    loop(id, [&] {
      test(evaluator_.condition(s.condition), ast_[s.condition].range, isPlainTest(s.condition));
      const bool isEntered = state_.isReachable();
      body(s.body);
      if (isEntered && state_.isReachable() && exits_.back().isEmpty() && isPlainTest(s.condition))
        evaluator_.findings.push_back({Finding::Kind::EndlessLoop, ast_[s.condition].range});
    });
  }

  void execute(StmtId id, const ast::For& s) {
    evaluator_.store(s.counter, evaluator_.number(s.from));
    if (!evaluator_.untilAssigned) guessCounter(s);
    loop(id, [&] {
      const Interval last = evaluator_.number(s.upto);
      test(evaluator_.comparison(BinaryOp::LessEqual, s.counter, evaluator_.number(s.counter),
                                 s.upto, last),
           {ast_[s.from].range.begin, ast_[s.upto].range.end}, true);
      body(s.body);
      if (!state_.isReachable()) return;
      const Interval counter = state_[evaluator_.slotOf(ast_.nameOf(s.counter))];
      store(id, s.counter, counter,
            evaluator_.operation(BinaryOp::Add, ast_[s.counter].token, s.counter, counter,
                                 std::nullopt, exactly(1)));
    });
  }

  // Nearly always the counter stops at one past its limit. To allow for that at once saves a walk.
  void guessCounter(const ast::For& s) {
    const State entry = state_;
    const Interval last = evaluator_.number(s.upto);
    if (!std::exchange(state_, entry).isReachable()) return;
    const Slot counter = evaluator_.slotOf(ast_.nameOf(s.counter));
    const std::int64_t end = std::min(last.high, evaluator_.arithmetic().anyNumber().high - 1) + 1;
    state_.set(counter, {state_[counter].low, std::max(state_[counter].high, end)});
  }

  // `iteration` goes once from the loop's head round to the head again. An outermost loop is
  // walked, with all the loops in it, until no head needs to grow: see loop_heads.h.
  template <typename Iteration>
  void loop(StmtId id, Iteration iteration) {
    if (!state_.isReachable()) return;
    const auto walk = [&] {
      const State head = heads_.enter(id, state_);
      exits_.emplace_back();
      iteration();
      // The loops around this one need not wait for the next walk to learn what it changes.
      if (heads_.comeRound(id, head, state_)) exits_.back().add(std::move(state_));
      state_ = std::move(exits_.back()).joined();
      exits_.pop_back();
    };
    if (!exits_.empty()) return walk();

    const State entry = state_;
    const std::size_t findingsBefore = evaluator_.findings.size();
    heads_.begin(id);
    for (walk(); heads_.needAnotherWalk(entry); walk()) {
      evaluator_.findings.resize(findingsBefore);
      state_ = entry;
    }
  }

  void test(State otherwise, Range place, bool isWorthAWarning) {
    if (isWorthAWarning && otherwise.isReachable() && !state_.isReachable())
      evaluator_.findings.push_back({Finding::Kind::DeadLoop, place});
    leaveLoop(std::move(otherwise));
  }

  // Outside every loop, `break` ends the program.
  void leaveLoop(State state) {
    if (!exits_.empty()) exits_.back().add(std::move(state));
  }

  // Such as `i < n`. That `true` or `n % 2 == 0` always has one answer may well be meant.
  [[nodiscard]] bool isPlainTest(ExprId condition) const {
    const auto* test = ast_.as<ast::Binary>(condition);
    if (test == nullptr || !isComparison(test->op)) return false;
    return ast_.as<ast::Variable>(test->left) != nullptr ||
           ast_.as<ast::Variable>(test->right) != nullptr;
  }

  void store(StmtId id, ExprId target, Interval old, Outcome outcome) {
    ranges_.set(id, state_.isReachable() ? StmtFacts{old, outcome.result, outcome.mayOverflow}
                                         : StmtFacts{});
    evaluator_.store(target, outcome.result);
  }

  void require(ExprId id, Interval value, Interval allowed, Finding::Kind failure) {
    if (state_.isReachable() && intersection(value, allowed).isEmpty())
      evaluator_.findings.push_back({failure, ast_[id].range});
    evaluator_.refine(id, intersection(value, allowed));
  }

  const Ast& ast_;
  Ranges& ranges_;
  Evaluator evaluator_;
  State& state_;
  LoopHeads heads_;
  std::vector<Join> exits_; // of the loops that are being walked
};

// Where paths meet, the state forgets which of them assigned a variable, so a read only comes under
// suspicion: after `for i := 1 upto 3 do last := i`, one path seems to skip the loop. The program
// is therefore walked again for each suspect, following only the runs that have not yet assigned
// it. In those runs i is 1, so none of them leaves the loop, and `last` is cleared.
class RangeFinder {
public:
  RangeFinder(const Checked& program, PendingWarnings& warnings, Ranges& ranges)
      : program_(program), ast_(program.ast), warnings_(warnings), analyser_(program, ranges),
        isSuspect_(ast_.names.size()) {}

  void run() {
    for (const StmtId id : ast_.statementsOf(ast_.program)) analyser_.statement(id);
    for (const Finding& finding : analyser_.evaluator().findings) note(finding);

    // Each suspect costs a walk, which would be quadratic in a long program. So the walks have a
    // budget, and once that is spent, a suspect gets its warning unconfirmed.
    std::int64_t bytesLeft = 2'000'000 + 2 * std::int64_t{program_.source.size()};
    for (const Finding& suspect : suspects_)
      if (const std::optional<Finding> read =
              bytesLeft > 0 ? firstRead(suspect.name, bytesLeft) : suspect)
        warnings_.add(describe(program_, *read));
  }

private:
  void note(const Finding& finding) {
    if (finding.kind == Finding::Kind::DeadBody) return warnings_.neverRuns(finding.place);
    if (finding.kind != Finding::Kind::Unassigned)
      return warnings_.add(describe(program_, finding));
    if (!isSuspect_[indexOf(finding.name)]) suspects_.push_back(finding);
    isSuspect_[indexOf(finding.name)] = true;
  }

  // Where a run that has not assigned the name may read it.
  std::optional<Finding> firstRead(NameId name, std::int64_t& bytesLeft) const {
    Ranges unwanted;
    Analyser analyser(program_, unwanted);
    Evaluator& evaluator = analyser.evaluator();
    evaluator.untilAssigned = name;
    bytesLeft -= std::ssize(program_.kinds);
    for (const StmtId id : ast_.statementsOf(ast_.program)) {
      analyser.statement(id);
      bytesLeft -= ast_[id].range.end - ast_[id].range.begin;
      for (const Finding& finding : evaluator.findings)
        if (finding.kind == Finding::Kind::Unassigned && finding.name == name) return finding;
      evaluator.findings.clear();
      if (!evaluator.state.isReachable()) break;
    }
    return std::nullopt;
  }

  const Checked& program_;
  const Ast& ast_;
  PendingWarnings& warnings_;
  Analyser analyser_;
  std::vector<Finding> suspects_;
  std::vector<bool> isSuspect_; // by NameId
};

} // namespace

void findRanges(const Checked& program, Ranges& ranges, PendingWarnings& warnings) {
  RangeFinder(program, warnings, ranges).run();
}

} // namespace whilec::analysis
