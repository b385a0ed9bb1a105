// Whether `write` ends its line.
#pragma once

#include "parser/ast.h"

namespace whilec {

enum class Newline : std::uint8_t { Auto, Always, Never };

inline bool writeEndsLine(const Ast& ast, Newline setting) {
  return setting == Newline::Auto ? !ast.hasNewlineEscape : setting == Newline::Always;
}

} // namespace whilec
