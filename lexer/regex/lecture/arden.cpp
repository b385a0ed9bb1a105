#include "lexer/regex/lecture/arden.h"

#include <algorithm>

#include <fmt/format.h>

namespace whilec::regex {
namespace {

std::vector<bool> leadsToAcceptance(const StateMachine& machine) {
  std::vector<bool> useful(machine.size());
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t state = machine.size(); state-- > 0;) {
      const auto toUseful = [&](const Transition& transition) -> bool {
        return useful[transition.to];
      };
      if (!useful[state] &&
          (machine[state].accepting || std::ranges::any_of(machine[state].transitions, toUseful)))
        useful[state] = changed = true;
    }
  }
  return useful;
}

// For each state, the first one that behaves the same. States start in one class, and classes are
// split for as long as their members lead to different classes on some character.
std::vector<std::size_t> firstEquivalents(const StateMachine& machine) {
  std::vector<std::size_t> classes(machine.size());
  while (true) {
    using Labels = std::set<std::pair<std::size_t, Regex>>;
    std::map<std::tuple<bool, std::map<std::size_t, CharSet>, Labels>, std::size_t>
        firstWithBehaviour;
    std::vector<std::size_t> finer;
    for (const NamedState& state : machine) {
      std::map<std::size_t, CharSet> moves;
      Labels labels;
      for (const auto& [on, to, label] : state.transitions) {
        if (label != nullptr) labels.emplace(classes[to], label);
        else moves[classes[to]] = moves[classes[to]].unite(on);
      }
      finer.push_back(
          firstWithBehaviour.emplace(std::tuple{state.accepting, moves, labels}, finer.size())
              .first->second);
    }
    if (finer == classes) return classes;
    classes = std::move(finer);
  }
}

class Solver {
public:
  // To solve for every state, none may be left out or merged.
  Solver(Pool& pool, const StateMachine& machine, bool keepsEveryState)
      : pool_(pool), machine_(machine), answer_(machine.size()), keepsEveryState_(keepsEveryState),
        isSmall_(machine.size() <= mostStatesAsGiven) {
    if (machine.size() > maxArdenStates)
      throw LimitError(fmt::format("the automaton passes the limit of {} states", maxArdenStates));
  }

  ArdenSolution solve() {
    writeEquations();
    std::vector<std::size_t> remaining;
    for (const auto& [state, equation] : equations_)
      if (state != 0 && state != answer_) remaining.push_back(state);
    if (equations_.contains(0)) remaining.push_back(0); // the start goes last

    while (!remaining.empty()) {
      const std::size_t state = isSmall_ ? remaining[0] : cheapest(remaining);
      std::erase(remaining, state);
      applyLemma(state);
      substitute(state);
    }
    solution_.regex = equations_.at(answer_).constant;
    return std::move(solution_);
  }

  // The last state to go depends on no other, the one before it only on that, and so on.
  std::vector<Regex> substituteBack() {
    std::vector<Regex> solutions(machine_.size());
    for (auto equation = eliminated_.rbegin(); equation != eliminated_.rend(); ++equation) {
      Regex& sum = solutions[equation->state] = equation->constant;
      for (const auto& [other, coefficient] : equation->coefficients)
        sum = plus(sum, times(solutions[other], coefficient));
      requireSmall(sizeOf(sum));
    }
    return solutions;
  }

private:
  using Action = ArdenStep::Action;

  // The strings that lead to a state from outside the automaton.
  Regex entryOf(std::size_t state) {
    if (machine_[state].entry != nullptr) return machine_[state].entry;
    return state == 0 ? pool_.one() : pool_.zero();
  }

  void writeEquations() {
    const std::vector<bool> useful =
        keepsEveryState_ ? std::vector<bool>(machine_.size(), true) : leadsToAcceptance(machine_);
    const std::vector<std::size_t> equivalents = firstEquivalents(machine_);
    const auto standIn = [&](std::size_t state) {
      return isSmall_ || keepsEveryState_ ? state : equivalents[state];
    };
    bool hasWayIn = keepsEveryState_;
    for (std::size_t state = 0; state < machine_.size(); ++state)
      hasWayIn |= useful[state] && (state == 0 || machine_[state].entry != nullptr);
    for (std::size_t state = 0; state < machine_.size(); ++state) {
      if (!useful[state] || !hasWayIn) {
        solution_.uselessStates.push_back(state);
        continue;
      }
      if (standIn(state) != state) solution_.mergedStates.emplace(state, standIn(state));
      Regex& constant =
          equations_.emplace(standIn(state), Equation{standIn(state), pool_.zero(), {}})
              .first->second.constant;
      constant = plus(constant, entryOf(state));
    }
    for (const auto& [from, unused] : equations_)
      for (const auto& [on, to, label] : machine_[from].transitions)
        if (useful[to])
          addTerm(equations_.at(standIn(to)), from, label != nullptr ? label : pool_.chars(on));

    Equation answer = {answer_, pool_.zero(), {}};
    for (const auto& [state, equation] : equations_)
      if (machine_[state].accepting) addTerm(answer, state, pool_.one());
    equations_.emplace(answer_, answer);

    std::vector<Equation> all;
    all.reserve(equations_.size());
    for (const auto& [state, equation] : equations_) all.push_back(equation);
    solution_.steps.push_back({Action::Start, 0, std::move(all)});
  }

  // The state, other than the start, whose substitution adds the fewest nodes.
  std::size_t cheapest(const std::vector<std::size_t>& remaining) {
    std::vector<std::uint64_t> uses(machine_.size());
    std::vector<std::uint64_t> nodesInUses(machine_.size());
    for (const auto& [state, equation] : equations_)
      for (const auto& [other, coefficient] : equation.coefficients)
        if (other != state) {
          ++uses[other];
          nodesInUses[other] += sizeOf(coefficient);
        }
    return std::ranges::min(remaining, {}, [&](std::size_t state) {
      const Equation& equation = equations_.at(state);
      const std::uint64_t terms = equation.coefficients.size() - equation.coefficients.count(state);
      const auto extraCopies = [](std::uint64_t copies) { return copies == 0 ? 0 : copies - 1; };
      return std::pair{state == 0, extraCopies(uses[state]) * sizeOf(equation) +
                                       extraCopies(terms) * nodesInUses[state]};
    });
  }

  // q = q·r + s  becomes  q = s·r*
  void applyLemma(std::size_t state) {
    Equation& equation = equations_.at(state);
    const auto loop = equation.coefficients.extract(state);
    if (loop.empty()) return;
    const Regex loops = pool_.star(loop.mapped());
    equation.constant = times(equation.constant, loops);
    for (auto& [other, coefficient] : equation.coefficients)
      coefficient = times(coefficient, loops);
    solution_.steps.push_back({Action::Lemma, state, {equation}});
  }

  void substitute(std::size_t state) {
    const Equation& known = eliminated_.emplace_back(std::move(equations_.extract(state).mapped()));
    std::vector<Equation> changed;
    for (auto& [target, equation] : equations_) {
      const auto term = equation.coefficients.extract(state);
      if (term.empty()) continue;
      equation.constant = plus(equation.constant, times(known.constant, term.mapped()));
      for (const auto& [other, coefficient] : known.coefficients)
        addTerm(equation, other, times(coefficient, term.mapped()));
      requireSmall(sizeOf(equation));
      changed.push_back(equation);
    }
    if (!changed.empty())
      solution_.steps.push_back({Action::Substitute, state, std::move(changed)});
  }

  std::uint64_t sizeOf(const Equation& equation) {
    std::uint64_t nodes = sizeOf(equation.constant);
    for (const auto& [other, coefficient] : equation.coefficients) nodes += sizeOf(coefficient);
    return nodes;
  }

  std::uint64_t sizeOf(Regex r) {
    if (!sizes_.contains(r)) sizes_.emplace(r, size(r));
    return sizes_.at(r);
  }

  // Every step is printed, so the total has a limit as well as each equation.
  void requireSmall(std::uint64_t nodes) {
    nodesWritten_ += nodes;
    if (nodes > maxArdenSize)
      throw LimitError(fmt::format("an equation passes the limit of {} nodes", maxArdenSize));
    if (nodesWritten_ > 100 * maxArdenSize)
      throw LimitError(fmt::format("the steps pass the limit of {} nodes", 100 * maxArdenSize));
  }

  void addTerm(Equation& equation, std::size_t state, Regex coefficient) {
    Regex& sum = equation.coefficients.emplace(state, pool_.zero()).first->second;
    sum = plus(sum, coefficient);
  }

  Regex plus(Regex r1, Regex r2) {
    if (r1->kind == Kind::Zero) return r2;
    return r2->kind == Kind::Zero || r1 == r2 ? r1 : append(Kind::Alt, r1, r2);
  }

  Regex times(Regex r1, Regex r2) {
    if (r1->kind == Kind::Zero || r2->kind == Kind::One) return r1;
    return r2->kind == Kind::Zero || r1->kind == Kind::One ? r2 : append(Kind::Seq, r1, r2);
  }

  // Nested to the right, as a list with no parentheses is read.
  Regex append(Kind kind, Regex list, Regex last) {
    std::vector<Regex> items;
    for (; list->kind == kind; list = list->r2) items.push_back(list->r1);
    items.insert(items.end(), {list, last});
    return kind == Kind::Alt ? pool_.alts(items) : pool_.seqs(items);
  }

  Pool& pool_;
  const StateMachine& machine_;
  std::size_t answer_;
  bool keepsEveryState_;
  bool isSmall_;
  std::vector<Equation> eliminated_;
  std::map<std::size_t, Equation> equations_;
  ArdenSolution solution_{};
  std::map<Regex, std::uint64_t> sizes_;
  std::uint64_t nodesWritten_ = 0;
};

} // namespace

ArdenSolution arden(Pool& pool, const StateMachine& machine) {
  return Solver(pool, machine, false).solve();
}

std::vector<Regex> solveEveryState(Pool& pool, const StateMachine& machine) {
  Solver solver(pool, machine, true);
  solver.solve();
  return solver.substituteBack();
}

} // namespace whilec::regex
