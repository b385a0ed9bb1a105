// From an automaton back to a regex, by solving equations.
//
// Each state stands for the strings that lead to it, so Q1 = Q0 a + Q1 b if those are the ways
// in. Arden's lemma, that q = q·r + s has the solution q = s·r*, removes a state from its own
// equation, and substitution removes it from the others. The answer is the sum of the accepting
// states.
#pragma once

#include <map>
#include <vector>

#include "lexer/regex/automata/dfa.h"

namespace whilec::regex {

// A small automaton is solved as one would by hand, state by state. The answer can grow
// exponentially, so in a larger one equivalent states are merged, and cheap states go first.
inline constexpr std::size_t mostStatesAsGiven = 6;
inline constexpr std::uint64_t maxArdenSize = 100'000;
inline constexpr std::size_t maxArdenStates = 1000;

// state = constant + Σ other·coefficient
// The state after the machine's last one stands for the answer.
struct Equation {
  std::size_t state;
  Regex constant;
  std::map<std::size_t, Regex> coefficients;
};

struct ArdenStep {
  enum class Action : std::uint8_t { Start, Lemma, Substitute };
  Action action;
  std::size_t state;               // to which the lemma is applied, or which is substituted
  std::vector<Equation> equations; // those that the step changed
};

struct ArdenSolution {
  std::vector<std::size_t> uselessStates; // left out: they lead to no accepting state
  std::map<std::size_t, std::size_t>
      mergedStates; // each, and the equivalent one that stands for it
  std::vector<ArdenStep> steps;
  Regex regex;
};

// The machine need not be deterministic. Throws a LimitError past the limits above.
ArdenSolution arden(Pool& pool, const StateMachine& machine);

// For each state, the strings that lead to it. It has the same limits.
std::vector<Regex> solveEveryState(Pool& pool, const StateMachine& machine);

} // namespace whilec::regex
