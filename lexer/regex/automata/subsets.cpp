#include "lexer/regex/automata/subsets.h"

#include <algorithm>

#include "lexer/regex/automata/nfa.h"

namespace whilec::regex {
namespace {

// One machine as an Nfa, which adds states of its own, such as the one in the middle of an
// equation's `Q0 ab`.
struct Subsets {
  Subsets(const Pool& pool, const StateMachine& machine, const CharSet& letters)
      : machine(machine), nfa(pool, letters), end(nfa.newState()), start(nfa.add(machine, end)) {}

  [[nodiscard]] bool isNamed(std::size_t state) const {
    return state > start && state <= start + machine.size();
  }
  // An added state that only passes on must not make two subsets of one.
  [[nodiscard]] StateSet tidied(StateSet subset) const {
    std::erase_if(subset, [&](std::size_t state) {
      return !isNamed(state) && state != end && !nfa.readsCharacters(state);
    });
    return subset;
  }
  [[nodiscard]] StateSet first() const { return tidied(nfa.closure({start})); }
  [[nodiscard]] bool accepts(const StateSet& subset) const {
    return std::ranges::binary_search(subset, end);
  }
  [[nodiscard]] std::string describe(const StateSet& subset) const {
    std::string names;
    for (const std::size_t state : subset)
      if (isNamed(state)) names += ", " + machine[state - start - 1].name;
    if (std::ranges::any_of(subset, [&](std::size_t s) { return !isNamed(s) && s != end; }))
      names += ", …";
    return "{" + names.erase(0, 2) + "}";
  }

  const StateMachine& machine;
  Nfa nfa;
  std::size_t end;
  std::size_t start;
};

} // namespace

StateMachine determinised(const Pool& pool, const StateMachine& machine, const CharSet& letters) {
  const Subsets of(pool, machine, letters);
  std::map<StateSet, std::size_t> numbers;
  std::vector<const StateSet*> subsets;
  std::size_t entries = 0;
  const auto numberOf = [&](StateSet subset) {
    entries += 1 + subset.size();
    const auto [entry, isNew] = numbers.emplace(std::move(subset), subsets.size());
    if (isNew) subsets.push_back(&entry->first);
    of.nfa.requireRoomFor(subsets.size(), entries);
    return entry->second;
  };

  const std::vector<CharSet> classes = of.nfa.classes();
  std::vector<char32_t> examples(classes.size());
  std::ranges::transform(classes, examples.begin(), &CharSet::example);
  numberOf(of.first());
  StateMachine result;
  // Numbering a target may add a subset, so this runs until no new one appears.
  while (result.size() < subsets.size()) {
    const StateSet& subset = *subsets[result.size()];
    std::vector<StateSet> targets = of.nfa.steps(subset, examples);
    std::vector<Transition> transitions;
    std::map<std::size_t, std::vector<CharRange>> lettersTo;
    for (std::size_t c = 0; c < classes.size(); ++c) {
      const auto [entry, isNew] = lettersTo.try_emplace(numberOf(of.tidied(std::move(targets[c]))));
      if (isNew) transitions.push_back({{}, entry->first});
      std::ranges::copy(classes[c].ranges(), std::back_inserter(entry->second));
    }
    for (Transition& transition : transitions)
      transition.on = CharSet(std::move(lettersTo[transition.to]));
    result.push_back({"Q" + std::to_string(result.size()), of.accepts(subset),
                      std::move(transitions), of.describe(subset)});
  }
  return result;
}

bool accepts(const Pool& pool, const StateMachine& machine, const CharSet& letters,
             std::u32string_view subject, const std::function<void(const std::string&)>& onSet) {
  const Subsets of(pool, machine, letters);
  StateSet states = of.first();
  onSet(of.describe(states));
  for (const char32_t c : subject) {
    states = of.tidied(of.nfa.steps(states, {c})[0]);
    onSet(of.describe(states));
  }
  return of.accepts(states);
}

} // namespace whilec::regex
