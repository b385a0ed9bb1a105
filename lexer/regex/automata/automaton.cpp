#include "lexer/regex/automata/automaton.h"

#include <utility>

#include <fmt/format.h>

#include "lexer/regex/derivative.h"

namespace whilec::regex {

Automaton::Automaton(const Pool& pool, Regex r, Simp level)
    : level_(level), work_(std::make_unique<Workspace>(pool, level)), root_(work_->pool.copy(r)),
      alphabet_(root_), entriesAtStart_(work_->pool.size()) {}

State Automaton::stateFor(Regex r, bool atStart) {
  atStart = atStart && r->hasAnchors;
  const std::uint64_t key = std::uint64_t{r->id} * 2 + (atStart ? 1 : 0);
  const auto [entry, isNew] = stateNumbers_.emplace(key, static_cast<State>(states_.size()));
  if (isNew) {
    states_.push_back({r, atStart, r->language});
    steps_.resize(steps_.size() + alphabet_.size(), {notComputed, {}});
  }
  return entry->second;
}

Step Automaton::computeStep(State from, char32_t c) {
  const auto [next, rectification] =
      work_->simplifier.simp(der(work_->pool, c, regex(from), place(from)));
  return {stateFor(next, false), rectification};
}

// Looks through the state's derivatives, nearest first, for one that matches something.
void Automaton::searchLanguage(State state) {
  std::vector<State> queue = {state};
  std::unordered_map<State, State> reachedFrom = {{state, state}};
  for (std::size_t visited = 0; visited < queue.size(); ++visited) {
    const State current = queue[visited];
    if (accepts(current, true) || accepts(current, false))
      states_[current].language = Language::NotEmpty;
    if (states_[current].language == Language::NotEmpty) {
      for (State onPath = current; onPath != state; onPath = reachedFrom.at(onPath))
        states_[onPath].language = Language::NotEmpty;
      states_[state].language = Language::NotEmpty;
      return;
    }
    if (states_[current].language == Language::Empty) continue;
    for (const char32_t c : alphabet_.examples()) {
      if (overBudget()) {
        searchWasTooBig_ = true;
        return;
      }
      const State next = step(current, c).next;
      if (reachedFrom.emplace(next, current).second) queue.push_back(next);
    }
  }
  for (const State dead : queue) states_[dead].language = Language::Empty;
}

State Automaton::forgetAllBut(State state) {
  const StateInfo kept = states_[state];
  const std::unique_ptr<Workspace> old =
      std::exchange(work_, std::make_unique<Workspace>(work_->pool, level_));
  states_.clear();
  stateNumbers_.clear();
  steps_.clear();
  root_ = work_->pool.copy(root_);
  const State renumbered = stateFor(work_->pool.copy(kept.regex), kept.atStart);
  entriesAtStart_ = entries();
  return renumbered;
}

void Automaton::requireRoomForWhole() const {
  const Budget& budget = work_->pool.budget();
  if (states_.size() > budget.wholeStates)
    throw LimitError(
        fmt::format("the automaton passes the budget of {} states", budget.wholeStates));
  if (entries() > budget.wholeEntries)
    throw LimitError(fmt::format("the automaton passes the budget of {} nodes and table cells",
                                 budget.wholeEntries));
}

} // namespace whilec::regex
