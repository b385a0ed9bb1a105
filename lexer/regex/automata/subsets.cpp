#include "lexer/regex/automata/subsets.h"

#include <algorithm>

#include "lexer/regex/automata/nfa.h"

namespace whilec::regex {

StateMachine determinised(const Pool& pool, const StateMachine& machine, const CharSet& letters) {
  Nfa nfa(pool, letters);
  const std::size_t end = nfa.newState();
  const std::size_t start = nfa.add(machine, end);
  // The Nfa adds states of its own, such as the one in the middle of an equation's `Q0 ab`.
  const auto isNamed = [&](std::size_t state) {
    return state > start && state <= start + machine.size();
  };

  std::map<StateSet, std::size_t> numbers;
  std::vector<const StateSet*> subsets;
  std::size_t entries = 0;
  const auto numberOf = [&](StateSet subset) {
    // An added state that only passes on must not make two subsets of one.
    std::erase_if(subset, [&](std::size_t state) {
      return !isNamed(state) && state != end && !nfa.readsCharacters(state);
    });
    entries += 1 + subset.size();
    const auto [entry, isNew] = numbers.emplace(std::move(subset), subsets.size());
    if (isNew) subsets.push_back(&entry->first);
    nfa.requireRoomFor(subsets.size(), entries);
    return entry->second;
  };
  const auto describe = [&](const StateSet& subset) {
    std::string names;
    for (const std::size_t state : subset)
      if (isNamed(state)) names += ", " + machine[state - start - 1].name;
    if (std::ranges::any_of(subset, [&](std::size_t s) { return !isNamed(s) && s != end; }))
      names += ", …";
    return "{" + names.erase(0, 2) + "}";
  };

  const std::vector<CharSet> classes = nfa.classes();
  numberOf(nfa.closure({start}));
  StateMachine result;
  // Numbering a target may add a subset, so this runs until no new one appears.
  while (result.size() < subsets.size()) {
    const StateSet& subset = *subsets[result.size()];
    std::vector<Transition> transitions;
    for (const CharSet& members : classes)
      addTransition(transitions, members, numberOf(nfa.step(subset, members.example())));
    result.push_back({"Q" + std::to_string(result.size()), std::ranges::binary_search(subset, end),
                      std::move(transitions), describe(subset)});
  }
  return result;
}

} // namespace whilec::regex
