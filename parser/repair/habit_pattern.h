// Matches the patterns of habit_table.cpp against the words of a draft.
//
// `for N in range ( V )` matches `for i in range(n - 1)`. The words in lower case match themselves,
// and the capitals are holes: N takes the name `i`, and V the expression `n - 1`. The table
// `holeKinds` in habit_pattern.cpp says what each hole takes. A hole that comes again must match
// the same text, and a 2 tells two of a kind apart, as in ANY2.
#pragma once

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
  std::map<std::string_view, Span> holes;
  [[nodiscard]] Span hole(std::string_view name) const {
    return holes.contains(name) ? holes.at(name) : Span{};
  }
};

// A match that starts at this word and reaches the error.
std::optional<PatternMatch> matchPattern(const Draft& draft, const KnownNames& names,
                                         std::string_view pattern, std::size_t start,
                                         std::size_t error);

// The parts of a list, between commas or a stream's `<<` or `>>`, or on either side of a string.
std::vector<Span> listItems(const Draft& draft, Span list);

// How many words the binary operator at i has, in While or in another language; 0 if there is none.
std::size_t operatorLength(const Draft& draft, std::size_t i, bool withConditions);

std::string_view textOf(const Draft& draft, Span span);

} // namespace whilec::repair
