// Some habits can be translated exactly only in some programs.
//
//   [lines]   `print` ends its line, and `write` does so unless some string has a `\n`.
//   [steady]  Python, Scala and Pascal work out a loop's values before it starts. While's `for`
//             works out its bound before each iteration, and leaves its counter one past the end.
//   [local]   C's loop is just like ours, but a counter that it declares ends with the loop.
#pragma once

#include "parser/repair/pattern.h"

namespace whilec::repair {

// Why the translation may not be exact here, or "" if it is. A loop's counter is the hole N, and
// its bound is V.
std::string doubtAbout(const Draft& draft, const KnownNames& names, std::string_view proviso,
                       const PatternMatch& match);

} // namespace whilec::repair
