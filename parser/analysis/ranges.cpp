#include "parser/analysis/ranges.h"

#include <utility>

#include "lexer/support/unicode.h"
#include "parser/analysis/evaluator.h"
#include "parser/analysis/loop_heads.h"

namespace whilec::analysis {
namespace {

using lowered::FormId;
using lowered::Node;

// An array of more could not be addressed.
constexpr Interval arraySizes = {0, std::int64_t{1} << 60};

// Runs statements on intervals, and leaves what it notices in the evaluator's findings.
class Analyser {
public:
  Analyser(const Checked& program, Ranges& ranges)
      : fates(program.lowered.forms.size()), ast_(program.ast), lowered_(program.lowered),
        ranges_(ranges), evaluator_(program, ranges), state_(evaluator_.state),
        heads_(program, evaluator_) {}

  [[nodiscard]] Evaluator& evaluator() { return evaluator_; }

  void run(Node node) {
    const auto* form = std::get_if<FormId>(&node);
    if (!ranges_.isEmpty() && (form == nullptr || lowered_[*form].isWhole))
      ranges_.set(form != nullptr ? lowered_[*form].source : std::get<StmtId>(node),
                  {.before = {}, .after = {}, .isReachable = state_.isReachable()});
    if (state_.isReachable())
      match(ast_, lowered_, node,
            [&](auto id, const auto& s) -> decltype(this->execute(id, s)) { execute(id, s); });
    else if (lowered_.as<lowered::Block>(node) != nullptr && !lowered_[*form].isWhole)
      lowered_.forEachInside(*form, [&](Node inner) { run(inner); }); // to mark its statements
  }

  LoopFates fates; // as the latest walk has found them

private:
  // The runs that have left a block or a loop that is being walked.
  struct Exits {
    FormId from;
    Join states;
  };

  void body(Node node) {
    if (!state_.isReachable())
      evaluator_.findings.push_back({Finding::Kind::DeadBody, ast_[lowered_.sourceOf(node)].range});
    run(node);
  }

  void execute(StmtId, const ast::Skip&) {}
  void execute(StmtId, const ast::WriteString&) {}

  void execute(StmtId id, const ast::Assign& s) {
    const Interval old = s.op ? evaluator_.number(s.target) : evaluator_.target(s.target);
    const Interval value = evaluator_.number(s.value);
    store(id, s.target, old,
          s.op ? evaluator_.operation(arithmeticOf(*s.op), s.opRange, s.target, old, s.value, value)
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

  void execute(FormId id, const lowered::If& s) {
    heads_.enterIf(id, state_);
    Join end;
    for (const lowered::Arm& arm : lowered_[s.arms]) {
      State otherwise = evaluator_.condition(arm.test.condition);
      body(arm.body);
      end.add(std::exchange(state_, std::move(otherwise)));
    }
    if (s.otherwise) body(*s.otherwise);
    end.add(std::move(state_));
    state_ = std::move(end).joined();
  }

  void execute(FormId id, const lowered::Block& s) {
    const bool mayBeLeft = s.name != nullptr;
    if (mayBeLeft) exits_.push_back({id, {}});
    for (const Node inner : lowered_[s.body]) run(inner);
    if (!mayBeLeft) return;
    exits_.back().states.add(std::move(state_));
    state_ = takeExits();
  }

  void execute(FormId, const lowered::Exit& s) { leave(s.from, takeLeavers(s)); }

  // An outermost loop is walked, with all the loops in it, until no head needs to grow: see
  // loop_heads.h.
  void execute(FormId id, const lowered::Loop&) {
    if (loopDepth_ > 0) return walk(id);
    const State entry = state_;
    const std::size_t findingsBefore = evaluator_.findings.size();
    heads_.begin(id);
    for (walk(id); heads_.needAnotherWalk(entry); walk(id)) {
      evaluator_.findings.resize(findingsBefore);
      for (const FormId inner : std::exchange(walked_, {}))
        fates[indexOf(inner)] = LoopFate::Unentered;
      state_ = entry;
    }
    walked_.clear();
  }

  // Once from the loop's head round to the head again.
  void walk(FormId id) {
    const State head = heads_.enter(id, state_);
    exits_.push_back({id, {}});
    ++loopDepth_;
    const lowered::Loop& loop = *lowered_.as<lowered::Loop>(id);
    Evaluator::Compared compared;
    if (loop.test) {
      const Range test = ast_[loop.test->condition].range;
      State leavers = evaluator_.condition(loop.test->condition);
      if (evaluator_.compared.test == ast_.as<ast::Binary>(loop.test->condition))
        compared = evaluator_.compared;
      if (leavers.isReachable() && !state_.isReachable() && isPlainTest(ast_, loop.test->condition))
        evaluator_.findings.push_back({Finding::Kind::DeadLoop, test});
      if (!state_.isReachable())
        evaluator_.findings.push_back(
            {Finding::Kind::DeadBody, {test.end, ast_[lowered_[id].source].range.end}});
      leave(id, std::move(leavers));
    }
    const bool isEntered = state_.isReachable();
    for (const Node inner : lowered_[loop.body]) run(inner);
    if (isEntered) {
      const bool isNeverLeft = state_.isReachable() && exits_.back().states.isEmpty();
      fates[indexOf(id)] = isNeverLeft ? LoopFate::NeverLeft : LoopFate::Entered;
      walked_.push_back(id);
    }
    --loopDepth_;
    // The loops around this one need not wait for the next walk to learn what it changes.
    if (heads_.comeRound(id, compared, head, state_)) leave(id, std::move(state_));
    state_ = takeExits();
  }

  // Goes on with the runs that stay, and returns the others.
  State takeLeavers(const lowered::Exit& exit) {
    if (!exit.test) return std::exchange(state_, {});
    State otherwise = evaluator_.condition(exit.test->condition);
    return exit.when ? std::exchange(state_, std::move(otherwise)) : std::move(otherwise);
  }

  // Nothing follows the program's own block, so the runs that leave it are not kept.
  void leave(FormId from, State leavers) {
    for (auto exits = exits_.rbegin(); exits != exits_.rend(); ++exits)
      if (exits->from == from) return exits->states.add(std::move(leavers));
  }

  State takeExits() {
    State joined = std::move(exits_.back().states).joined();
    exits_.pop_back();
    return joined;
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

  const ExtendedAst ast_;
  const lowered::Lowered& lowered_;
  Ranges& ranges_;
  Evaluator evaluator_;
  State& state_;
  LoopHeads heads_;
  std::vector<Exits> exits_;   // the innermost last
  std::vector<FormId> walked_; // the loops that have been given a fate in this walk
  int loopDepth_ = 0;
};

} // namespace

RangeFindings findRanges(const Checked& program, Ranges& ranges) {
  Analyser analyser(program, ranges);
  for (const Node node : program.lowered.topLevel()) analyser.run(node);
  return {std::move(analyser.evaluator().findings), std::move(analyser.fates)};
}

void followUntilAssigned(const Checked& program, NameId name, const AfterStatement& goesOn) {
  Ranges unwanted;
  Analyser analyser(program, unwanted);
  Evaluator& evaluator = analyser.evaluator();
  evaluator.untilAssigned = name;
  for (const Node node : program.lowered.topLevel()) {
    analyser.run(node);
    if (!goesOn(node, evaluator.findings) || !evaluator.state.isReachable()) return;
    evaluator.findings.clear();
  }
}

} // namespace whilec::analysis
