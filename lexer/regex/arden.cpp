#include "lexer/regex/arden.h"

#include <algorithm>

#include <fmt/core.h>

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

class Solver {
public:
  Solver(Pool& pool, const StateMachine& machine) : pool_(pool), machine_(machine) {}

  ArdenSolution solve() && {
    writeEquations();
    // The start goes last, as one does it by hand.
    std::vector<std::size_t> order;
    for (const auto& [state, equation] : equations_) order.push_back(state);
    if (!order.empty()) std::ranges::rotate(order, order.begin() + 1);

    for (auto next = order.begin(); next != order.end(); ++next) {
      applyLemma(*next);
      substitute(ArdenStep::Action::Substitute, *next, {next + 1, order.end()});
    }
    const std::vector<std::size_t> wanted = statesInAnswer(order);
    for (std::size_t i = wanted.size(); i-- > 0;)
      substitute(ArdenStep::Action::SubstituteBack, wanted[i], wanted);

    solution_.regex = pool_.zero();
    for (const auto& [state, equation] : equations_)
      if (machine_[state].accepting) solution_.regex = plus(solution_.regex, equation.constant);
    requireSmall(size(solution_.regex));
    return std::move(solution_);
  }

private:
  using Action = ArdenStep::Action;

  void writeEquations() {
    const std::vector<bool> useful = leadsToAcceptance(machine_);
    for (std::size_t state = 0; state < machine_.size(); ++state) {
      if (useful[state] && useful[0])
        equations_.emplace(state, Equation{state, state == 0 ? pool_.one() : pool_.zero(), {}});
      else solution_.uselessStates.push_back(state);
    }
    for (const auto& [from, unused] : equations_)
      for (const auto& [on, to] : machine_[from].transitions)
        if (useful[to]) addTerm(equations_.at(to), from, pool_.chars(on));

    std::vector<Equation> all;
    for (const auto& [state, equation] : equations_) all.push_back(equation);
    solution_.steps.push_back({Action::Start, 0, std::move(all)});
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

  void substitute(Action action, std::size_t state, const std::vector<std::size_t>& into) {
    const Equation& known = equations_.at(state);
    std::vector<Equation> changed;
    for (const std::size_t target : into) {
      Equation& equation = equations_.at(target);
      const auto term = equation.coefficients.extract(state);
      if (term.empty()) continue;
      equation.constant = plus(equation.constant, times(known.constant, term.mapped()));
      for (const auto& [other, coefficient] : known.coefficients)
        addTerm(equation, other, times(coefficient, term.mapped()));

      std::uint64_t nodes = size(equation.constant);
      for (const auto& [other, coefficient] : equation.coefficients) nodes += size(coefficient);
      requireSmall(nodes);
      changed.push_back(equation);
    }
    if (!changed.empty()) solution_.steps.push_back({action, state, std::move(changed)});
  }

  // The accepting states and those that their equations still mention, in the given order.
  [[nodiscard]] std::vector<std::size_t>
  statesInAnswer(const std::vector<std::size_t>& order) const {
    std::vector<bool> mentioned(machine_.size());
    std::vector<std::size_t> wanted;
    for (const std::size_t state : order) {
      if (!machine_[state].accepting && !mentioned[state]) continue;
      wanted.push_back(state);
      for (const auto& [other, coefficient] : equations_.at(state).coefficients)
        mentioned[other] = true;
    }
    return wanted;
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
    return r2->kind == Kind::Zero || r1 == r2 ? r1 : pool_.alt(r1, r2);
  }

  Regex times(Regex r1, Regex r2) {
    if (r1->kind == Kind::Zero || r2->kind == Kind::One) return r1;
    return r2->kind == Kind::Zero || r1->kind == Kind::One ? r2 : pool_.seq(r1, r2);
  }

  Pool& pool_;
  const StateMachine& machine_;
  std::map<std::size_t, Equation> equations_;
  ArdenSolution solution_{};
  std::uint64_t nodesWritten_ = 0;
};

} // namespace

ArdenSolution arden(Pool& pool, const StateMachine& machine) {
  if (machine.size() > maxArdenStates)
    throw LimitError(fmt::format("the automaton passes the limit of {} states", maxArdenStates));
  return Solver(pool, machine).solve();
}

} // namespace whilec::regex
