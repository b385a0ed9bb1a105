// The backward half of the algorithm, which is Sulzmann and Lu's.
//
// `mkeps` says how the last derivative matches the empty string. `inj` undoes one derivative: it
// turns a value of `der c r` into a value of r by putting c back at the front.
#pragma once

#include "lexer/regex/regex.h"
#include "lexer/regex/value.h"

namespace whilec::regex {

// r must be nullable.
Value mkeps(Values& values, Regex r, Place at = {});

// Uses up v, which must be a value of `der c r`.
Value inj(Values& values, Regex r, char32_t c, Value v, Place at = {});

} // namespace whilec::regex
