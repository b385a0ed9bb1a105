// Sulzmann and Lu's `lex`: the POSIX value of a regex for a whole string.
//
//   lex r []       = mkeps r, if r is nullable
//   lex r (c :: s) = inj r c (rectify (lex r' s)), where (r', rectify) = simp (der c r)
//
// The recursion is unrolled into two loops, one forwards through the derivatives and one
// backwards through the injections. With the steps cached, time and memory are linear.
#pragma once

#include <optional>
#include <string_view>

#include "lexer/regex/simplify.h"
#include "lexer/regex/value.h"

namespace whilec::regex {

struct Match {
  Values values;
  Value value;
};

// `ends` says whether the text starts and ends where the subject does, for the anchors.
std::optional<Match> lex(const Pool& pool, Regex r, std::u32string_view text,
                         Simp level = Simp::Full, Place ends = {true, true});

// How many characters can be read before the derivative dies: text.size() if it never does.
std::size_t viablePrefix(const Pool& pool, Regex r, std::u32string_view text);

} // namespace whilec::regex
