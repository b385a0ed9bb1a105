// The automaton of a regex's derivatives, built as far as it is used.
//
// A state is a simplified derivative, and a step is `simp (der c r)`, computed once and then
// looked up. Full simplification leaves finitely many states, but there can be exponentially many,
// so callers check overBudget() and go on with an empty cache.
#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "lexer/regex/automata/alphabet.h"
#include "lexer/regex/simplify.h"

namespace whilec::regex {

using State = std::uint32_t;

struct Step {
  State next;
  Rect rectification; // from values of `next` to values of the derivative
};

class Automaton {
public:
  // Works on a copy of r, and leaves the pool as it is.
  Automaton(const Pool& pool, Regex r, Simp level = Simp::Full);

  // The state of the regex itself, at the start of the subject or further in.
  State initial(bool atStart = true) { return stateFor(root_, atStart); }

  Step step(State from, char32_t c) {
    const std::size_t cell = from * alphabet_.size() + alphabet_.classOf(c);
    if (steps_[cell].next == notComputed) {
      const Step computed = computeStep(from, c);
      steps_[cell] = computed;
    }
    return steps_[cell];
  }

  [[nodiscard]] Regex regex(State state) const { return states_[state].regex; }
  [[nodiscard]] Place place(State state, bool atEnd = false) const {
    return {states_[state].atStart, atEnd};
  }
  [[nodiscard]] bool accepts(State state, bool atEnd = true) const {
    return regex(state)->isNullable(place(state, atEnd));
  }

  // Is the state zeroable, so that no more input can lead to a match? A search that passes the
  // budget says no, which costs a scanner time but never a wrong answer.
  bool isDead(State state) {
    if (states_[state].language == Language::Unknown && !searchWasTooBig_) searchLanguage(state);
    return states_[state].language == Language::Empty;
  }

  [[nodiscard]] bool overBudget() const {
    return entries() > work_->pool.budget().cacheEntries + 4 * entriesAtStart_;
  }
  // Empties the cache. Every state is lost but this one, whose new number is returned.
  State forgetAllBut(State state);
  // For callers that need every state: throws a LimitError if there are too many.
  void requireRoomForWhole() const;

  [[nodiscard]] std::size_t stateCount() const { return states_.size(); }
  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }
  [[nodiscard]] const Simplifier& simplifier() const { return work_->simplifier; }

private:
  static constexpr State notComputed = ~State{0};

  struct Workspace {
    Workspace(const Pool& original, Simp level)
        : pool(original.scratch()), simplifier(pool, level) {}
    Pool pool;
    Simplifier simplifier;
  };
  struct StateInfo {
    Regex regex;
    bool atStart;
    Language language;
  };

  State stateFor(Regex r, bool atStart);
  Step computeStep(State from, char32_t c);
  void searchLanguage(State state);
  [[nodiscard]] std::size_t entries() const {
    constexpr std::size_t rectificationsInOneEntry = 6; // they are that much smaller than a regex
    return work_->pool.size() + steps_.size() +
           simplifier().rectifications().size() / rectificationsInOneEntry;
  }

  Simp level_;
  std::unique_ptr<Workspace> work_;
  Regex root_;
  Alphabet alphabet_;
  std::size_t entriesAtStart_;
  std::vector<StateInfo> states_;
  std::unordered_map<std::uint64_t, State> stateNumbers_;
  std::vector<Step> steps_; // a row for each state, a column for each class
  bool searchWasTooBig_ = false;
};

} // namespace whilec::regex
