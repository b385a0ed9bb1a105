// The binary operators, in one table: how each is written, how it groups, and what kind of
// operation it is. Whatever gives an operation a meaning is a `switch` with no `default`, so the
// build stops wherever a new one has been forgotten.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <variant>

#include "parser/support/tabulate.h"

namespace whilec {

// As the tree has them.
enum class BinaryOp : std::uint8_t {
  Or,
  And,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
};

// The kind of operation is the operator's type.

// Two conditions give a condition.
enum class LogicalOp : std::uint8_t { Or, And };
// Two numbers give a condition.
enum class ComparisonOp : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };
// Two numbers give a number.
enum class ArithmeticOp : std::uint8_t { Add, Subtract, Multiply, Divide, Remainder };

// A scale, from the loosest to the tightest. Not and Negation are the two prefix operators.
enum class Precedence : std::uint8_t { Or, And, Not, Comparison, Sum, Product, Negation };

enum class Associativity : std::uint8_t {
  Left,  // a - b - c is (a - b) - c
  Right, // the other way round
  None,  // a < b < c is an error
};

struct Operator {
  std::string_view spelling;
  Precedence precedence = {};
  Associativity associativity = {};
  std::variant<LogicalOp, ComparisonOp, ArithmeticOp> operation = {};
  bool operator==(const Operator&) const = default;
};

constexpr Operator rowOf(BinaryOp op) {
  using enum Precedence;
  using enum Associativity;
  // clang-format off
  switch (op) {
  case BinaryOp::Or:           return {"||", Or,         Left, LogicalOp::Or};
  case BinaryOp::And:          return {"&&", And,        Left, LogicalOp::And};
  case BinaryOp::Equal:        return {"==", Comparison, None, ComparisonOp::Equal};
  case BinaryOp::NotEqual:     return {"!=", Comparison, None, ComparisonOp::NotEqual};
  case BinaryOp::Less:         return {"<",  Comparison, None, ComparisonOp::Less};
  case BinaryOp::LessEqual:    return {"<=", Comparison, None, ComparisonOp::LessEqual};
  case BinaryOp::Greater:      return {">",  Comparison, None, ComparisonOp::Greater};
  case BinaryOp::GreaterEqual: return {">=", Comparison, None, ComparisonOp::GreaterEqual};
  case BinaryOp::Add:          return {"+",  Sum,        Left, ArithmeticOp::Add};
  case BinaryOp::Subtract:     return {"-",  Sum,        Left, ArithmeticOp::Subtract};
  case BinaryOp::Multiply:     return {"*",  Product,    Left, ArithmeticOp::Multiply};
  case BinaryOp::Divide:       return {"/",  Product,    Left, ArithmeticOp::Divide};
  case BinaryOp::Remainder:    return {"%",  Product,    Left, ArithmeticOp::Remainder};
  }
  // clang-format on
  return {};
}

inline constexpr auto operatorTable = tabulate<BinaryOp>(); // all the rows, in an array

constexpr const Operator& operatorOf(BinaryOp op) {
  return operatorTable[static_cast<std::size_t>(op)];
}
constexpr std::string_view spelling(BinaryOp op) { return operatorOf(op).spelling; }

constexpr bool isLogical(BinaryOp op) {
  return std::holds_alternative<LogicalOp>(operatorOf(op).operation);
}
constexpr bool isComparison(BinaryOp op) {
  return std::holds_alternative<ComparisonOp>(operatorOf(op).operation);
}
constexpr bool isArithmetic(BinaryOp op) {
  return std::holds_alternative<ArithmeticOp>(operatorOf(op).operation);
}

// Each is for an operator of that type.
constexpr LogicalOp logicalOf(BinaryOp op) { return std::get<LogicalOp>(operatorOf(op).operation); }
constexpr ComparisonOp comparisonOf(BinaryOp op) {
  return std::get<ComparisonOp>(operatorOf(op).operation);
}
constexpr ArithmeticOp arithmeticOf(BinaryOp op) {
  return std::get<ArithmeticOp>(operatorOf(op).operation);
}

// For a run-time error.
constexpr std::string_view spelling(ArithmeticOp op) {
  for (const Operator& row : operatorTable)
    if (const auto* own = std::get_if<ArithmeticOp>(&row.operation); own != nullptr && *own == op)
      return row.spelling;
  return "";
}

// Is a right side of 0 an error?
constexpr bool divides(ArithmeticOp op) {
  switch (op) {
  case ArithmeticOp::Divide:
  case ArithmeticOp::Remainder: return true;
  case ArithmeticOp::Add:
  case ArithmeticOp::Subtract:
  case ArithmeticOp::Multiply: break;
  }
  return false;
}

// The value of a left side that is the answer too, so that the right side is not evaluated.
constexpr bool decisiveValue(LogicalOp op) {
  switch (op) {
  case LogicalOp::Or: return true;
  case LogicalOp::And: return false;
  }
  __builtin_unreachable();
}

// `a op b` is `b mirrored(op) a`.
constexpr ComparisonOp mirrored(ComparisonOp op) {
  switch (op) {
  case ComparisonOp::Equal: return ComparisonOp::Equal;
  case ComparisonOp::NotEqual: return ComparisonOp::NotEqual;
  case ComparisonOp::Less: return ComparisonOp::Greater;
  case ComparisonOp::LessEqual: return ComparisonOp::GreaterEqual;
  case ComparisonOp::Greater: return ComparisonOp::Less;
  case ComparisonOp::GreaterEqual: return ComparisonOp::LessEqual;
  }
  __builtin_unreachable();
}

// `a op b` is `!(a negated(op) b)`.
constexpr ComparisonOp negated(ComparisonOp op) {
  switch (op) {
  case ComparisonOp::Equal: return ComparisonOp::NotEqual;
  case ComparisonOp::NotEqual: return ComparisonOp::Equal;
  case ComparisonOp::Less: return ComparisonOp::GreaterEqual;
  case ComparisonOp::LessEqual: return ComparisonOp::Greater;
  case ComparisonOp::Greater: return ComparisonOp::LessEqual;
  case ComparisonOp::GreaterEqual: return ComparisonOp::Less;
  }
  __builtin_unreachable();
}

} // namespace whilec
