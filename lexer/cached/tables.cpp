#include "lexer/cached/tables.h"

#include <algorithm>
#include <map>

#include "lexer/cached/fast_scan.h"
#include "lexer/regex/automata/scanner.h"

namespace whilec::cached {

std::size_t Tables::columnOf(char32_t c) const {
  const auto after = std::ranges::upper_bound(columnStarts, std::uint32_t{c});
  return static_cast<std::size_t>(after - columnStarts.begin()) - 1;
}

ComputedTables computeTables(regex::Pool& pool, const std::vector<regex::Regex>& rules) {
  regex::RuleAutomaton automaton(pool, rules);
  ComputedTables tables;
  for (std::uint32_t charClass = 0; charClass < automaton.alphabet().size(); ++charClass)
    for (const regex::CharRange range : automaton.alphabet().members(charClass).ranges())
      tables.columnStarts.push_back(range.first);
  std::ranges::sort(tables.columnStarts);

  tables.nextStates.assign(tables.columnStarts.size(), deadState);
  tables.tokenKinds = {noToken};
  std::vector<regex::State> found = {automaton.initial(false)};
  std::map<regex::State, std::uint32_t> rowOf = {{found[0], startState}};
  for (std::size_t done = 0; done < found.size(); ++done) {
    const regex::State state = found[done];
    tables.tokenKinds.push_back(
        static_cast<std::uint32_t>(automaton.rule(state).value_or(noToken)));
    for (const char32_t c : tables.columnStarts) {
      const regex::State next = automaton.step(state, c).next;
      // After `*/` a comment's derivative is not 0, but it is zeroable.
      if (automaton.isDead(next)) {
        tables.nextStates.push_back(deadState);
        continue;
      }
      const auto [entry, isNew] = rowOf.emplace(next, startState + found.size());
      if (isNew) found.push_back(next);
      tables.nextStates.push_back(entry->second);
    }
    automaton.requireRoomForWhole();
  }
  tables.byteSteps = computeByteSteps(tables.view());
  return tables;
}

} // namespace whilec::cached
