// Names and types: what makes a well-formed tree a valid program.
#pragma once

#include <vector>

#include "lexer/diagnostic.h"
#include "parser/ast.h"
#include "parser/int_mode.h"

namespace whilec {

// A literal's sign and decimal digits, from its token, in a program with no syntax errors.
std::string digitsOf(const Source& source, Range literal);

enum class NameKind : std::uint8_t {
  Unassigned, // only in a program with errors
  Number,
  Array,
};

// By NameId.
using NameKinds = std::vector<NameKind>;

// Works on a tree with syntax errors too, and does not add to them.
NameKinds check(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics);

} // namespace whilec
