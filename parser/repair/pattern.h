// Matches the patterns that habits.h describes against the words of a draft.
#pragma once

#include <array>
#include <optional>

#include "parser/repair/known_names.h"

namespace whilec::repair {

// Of words in the draft, half-open.
struct Span {
  std::size_t first = 0;
  std::size_t end = 0;
  [[nodiscard]] std::size_t size() const { return end - first; }
};

struct PatternMatch {
  Span whole;
  std::array<Span, 26> holes; // by letter; empty if the pattern has no such hole
  [[nodiscard]] Span hole(char letter) const {
    return holes[static_cast<std::size_t>((letter | ' ') - 'a')];
  }
};

// A match that starts at this word and reaches the error.
std::optional<PatternMatch> matchPattern(const Draft& draft, const KnownNames& names,
                                         std::string_view pattern, std::size_t start,
                                         std::size_t error);

// The parts of a list, between commas, `<<` or `>>`, or on either side of a string.
std::vector<Span> listItems(const Draft& draft, Span list);

std::string_view textOf(const Draft& draft, Span span);

} // namespace whilec::repair
