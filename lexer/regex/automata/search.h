// POSIX search: the leftmost match, the longest one there, and its groups.
//
// Trying each start in turn would be quadratic. Unless the first one matches, one scan from right
// to left, with the regex reversed, finds the leftmost start. One scan from there finds the longest
// end. The groups are then read off the value that `lex` gives for that part of the subject.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lexer/regex/notation/pattern.h"

namespace whilec::regex {

// Half-open, in characters.
struct Span {
  std::size_t begin;
  std::size_t end;
};

// The whole match, then each group. A group that took no part is nullopt.
using Groups = std::vector<std::optional<Span>>;

// The pattern must have been parsed with numberGroups.
std::optional<Groups> search(const Pool& pool, Pattern pattern, std::u32string_view subject);

// As `(0,3)(1,2)(?,?)`, or `NOMATCH`.
std::string show(const std::optional<Groups>& groups);

} // namespace whilec::regex
