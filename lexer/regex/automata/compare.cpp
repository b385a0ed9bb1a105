// The subset construction, on both automata at once. After any string, each of them is in some set
// of states. Those sets are visited breadth first, until one automaton accepts and the other not.
#include "lexer/regex/automata/compare.h"

#include <algorithm>

#include "lexer/regex/automata/nfa.h"

namespace whilec::regex {

std::optional<Difference> difference(const Pool& pool, const StateMachine& first,
                                     const StateMachine& second, const CharSet& letters) {
  Nfa both(pool, letters);
  const std::size_t firstEnd = both.newState();
  const std::size_t secondEnd = both.newState();
  const StateSet start = both.closure({both.add(first, firstEnd), both.add(second, secondEnd)});
  std::vector<char32_t> examples;
  for (const CharSet& members : both.classes()) examples.push_back(members.example());

  struct Visit {
    const StateSet* states;
    std::size_t previous; // the visit that this one was reached from, and by which character
    char32_t character;
  };
  std::set<StateSet> seen = {start};
  std::vector<Visit> visits = {{&start, 0, 0}};
  std::size_t entries = 0;
  for (std::size_t i = 0; i < visits.size(); ++i) {
    const StateSet& states = *visits[i].states;
    const bool firstAccepts = std::ranges::binary_search(states, firstEnd);
    if (firstAccepts != std::ranges::binary_search(states, secondEnd)) {
      std::u32string text;
      for (; i != 0; i = visits[i].previous) text += visits[i].character;
      std::ranges::reverse(text);
      return Difference{text, firstAccepts};
    }
    std::vector<StateSet> targets = both.steps(states, examples);
    for (std::size_t c = 0; c < examples.size(); ++c) {
      const auto [next, isNew] = seen.insert(std::move(targets[c]));
      if (isNew) visits.push_back({&*next, i, examples[c]});
      entries += 1 + next->size();
      both.requireRoomFor(visits.size(), entries);
    }
  }
  return std::nullopt;
}

} // namespace whilec::regex
