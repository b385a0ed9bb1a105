// Names and types: what makes a well-formed tree a valid program.
#pragma once

#include <vector>

#include "lexer/diagnostic.h"
#include "parser/ast.h"

namespace whilec {

enum class IntMode : std::uint8_t {
  Checked, // 64 bits, and overflow is a run-time error
  Wrap32,
  Wrap64,
  Big, // integers of any size
};

// Of the word that holds a number.
constexpr unsigned bitsOf(IntMode mode) { return mode == IntMode::Wrap32 ? 32 : 64; }

// A literal's sign and digits, from its token.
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
