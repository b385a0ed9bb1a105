// The cached engine's automaton, as tables. A state is a simplified derivative of the token
// rules, and its token is the record that `mkeps` picks. No table is written by hand.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lexer/regex/regex.h"
#include "lexer/token.h"

namespace whilec::cached {

inline constexpr std::uint32_t deadState = 0; // stands for every zeroable derivative
inline constexpr std::uint32_t startState = 1;
inline constexpr std::uint32_t noToken = Tokens::kindMask;

struct Tables {
  // The first character of each run of characters that the rules treat alike.
  std::span<const std::uint32_t> columnStarts;
  // A row for each state and a column for each run.
  std::span<const std::uint32_t> nextStates;
  // Each state's TokenKind, or noToken.
  std::span<const std::uint32_t> tokenKinds;
  // The same automaton in the form that scanFast wants.
  std::span<const std::uint32_t> byteSteps;

  [[nodiscard]] std::size_t columnOf(char32_t c) const;
  [[nodiscard]] std::uint32_t next(std::uint32_t state, std::size_t column) const {
    return nextStates[state * columnStarts.size() + column];
  }
};

struct ComputedTables {
  std::vector<std::uint32_t> columnStarts;
  std::vector<std::uint32_t> nextStates;
  std::vector<std::uint32_t> tokenKinds;
  std::vector<std::uint32_t> byteSteps;

  [[nodiscard]] Tables view() const { return {columnStarts, nextStates, tokenKinds, byteSteps}; }
};

// The rules come in the order of TokenKind.
ComputedTables computeTables(regex::Pool& pool, const std::vector<regex::Regex>& rules);

// The tables of WhileRegs. write_tables.cpp computes them during the build.
Tables whileTables();

} // namespace whilec::cached
