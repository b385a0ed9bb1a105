// How tightly each operator holds its operands.
#pragma once

#include "parser/ast.h"

namespace whilec {

// From the loosest to the tightest.
enum class Precedence : std::uint8_t { Or, And, Not, Comparison, Sum, Product, Negation };

constexpr Precedence precedenceOf(BinaryOp op) {
  if (isLogical(op)) return op == BinaryOp::Or ? Precedence::Or : Precedence::And;
  if (isComparison(op)) return Precedence::Comparison;
  return op == BinaryOp::Add || op == BinaryOp::Subtract ? Precedence::Sum : Precedence::Product;
}

} // namespace whilec
