// Sulzmann and Lu's `lex`: the POSIX value of a regex for a whole string.
//
//   lex r []       = mkeps r, if r is nullable
//   lex r (c :: s) = inj r c (lex (der c r) s)
//
// The recursion is written as two loops, since a text may be longer than the stack is deep:
//
//   r1 ──der a──▶ r2 ──der b──▶ r3
//                               │ mkeps
//   v1 ◀──inj a── v2 ◀──inj b── v3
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

// Is told of each step, for character i of the text. `rexp trace` is one.
class LexObserver {
public:
  virtual ~LexObserver() = default;
  // Returns whether to go on. Without simplification, `next` is the derivative itself.
  virtual bool derived(std::size_t /*i*/, Regex /*derivative*/, Simplified /*next*/) {
    return true;
  }
  virtual void beforeRectify(std::size_t /*i*/, const Values& /*values*/, Value /*v*/) {}
  virtual void beforeInj(std::size_t /*i*/, const Values& /*values*/, Value /*v*/) {}
};

// The handout's two lexers. They keep every derivative, which suits only a short text.
std::optional<Match> lexWithoutSimp(Pool& pool, Regex r, std::u32string_view text,
                                    LexObserver& observer);
std::optional<Match> lexWithSimp(Pool& pool, Simplifier& simplifier, Regex r,
                                 std::u32string_view text, LexObserver& observer);

// The last two are for a text of any length, and are defined in automata/cached_lex.cpp.

// The same value, in linear time and memory. `ends` says whether the text starts and ends where
// the subject does, for the anchors.
std::optional<Match> lex(const Pool& pool, Regex r, std::u32string_view text,
                         Simp level = Simp::Full, Place ends = {true, true});

// How many characters can be read before the derivative dies: text.size() if it never does.
std::size_t viablePrefix(const Pool& pool, Regex r, std::u32string_view text);

} // namespace whilec::regex
