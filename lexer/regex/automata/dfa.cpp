#include "lexer/regex/automata/dfa.h"

#include <algorithm>

#include "lexer/regex/automata/automaton.h"
#include "lexer/regex/notation/notation.h"

namespace whilec::regex {

StateMachine dfa(const Pool& pool, Regex r) { return dfa(pool, r, CharSet::all()); }

StateMachine dfa(const Pool& pool, Regex r, const CharSet& letters) {
  constexpr std::size_t descriptionBytes = 200;
  Automaton automaton(pool, r);
  const Alphabet& alphabet = automaton.alphabet();
  std::vector<CharSet> classes;
  for (std::uint32_t i = 0; i < alphabet.size(); ++i)
    if (const CharSet both = alphabet.members(i).intersect(letters); !both.empty())
      classes.push_back(both);

  StateMachine machine;
  // Taking a step makes its target, so this runs until no new state appears.
  for (State state = automaton.initial(); state < automaton.stateCount(); ++state) {
    std::vector<Transition> transitions;
    for (const CharSet& members : classes) {
      const std::size_t to = automaton.step(state, members.example()).next;
      automaton.requireRoomForWhole();
      const auto same = std::ranges::find(transitions, to, &Transition::to);
      if (same == transitions.end()) transitions.push_back({members, to});
      else same->on = same->on.unite(members);
    }
    machine.push_back({"Q" + std::to_string(state), automaton.accepts(state),
                       std::move(transitions),
                       show(pool, automaton.regex(state), Notation::Compact, descriptionBytes)});
  }
  return machine;
}

} // namespace whilec::regex
