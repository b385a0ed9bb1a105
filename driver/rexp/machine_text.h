// An automaton while its file is being read: what the readers of transitions and of equations
// share.
#pragma once

#include <algorithm>
#include <map>

#include "lexer/regex/automata/dfa.h"
#include "lexer/source.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {

using Words = std::vector<Range>; // of one line

struct MachineText {
  // The number of the state with that name. It is made if it is new.
  std::size_t state(Range name) {
    const auto [entry, isNew] = numbers.emplace(source.text(name), machine.size());
    if (isNew) {
      machine.push_back({unicode::escaped(source.text(name)), false, {}, ""});
      places.push_back(name);
    }
    return entry->second;
  }

  [[nodiscard]] bool isState(Range name) const { return numbers.contains(source.text(name)); }

  // `#` is a character and a name too, so a comment starts only after the words that a line needs.
  [[nodiscard]] Words withoutComment(const Words& words, std::size_t needed) const {
    const auto start = words.begin() + static_cast<std::ptrdiff_t>(std::min(needed, words.size()));
    return {words.begin(), std::find_if(start, words.end(),
                                        [&](Range word) { return source.text(word)[0] == '#'; })};
  }

  const Source& source;
  regex::StateMachine machine = {};
  std::map<std::string_view, std::size_t> numbers = {};
  std::vector<Range> places = {}; // where each state is named
};

} // namespace whilec::driver
