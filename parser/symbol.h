// Symbols are the words of the grammar: one for each keyword, operator and bracket, and one for
// each kind of word that has many spellings. Their table says what part each one plays.
#pragma once

#include <optional>

#include "parser/operators.h"

namespace whilec {

// clang-format off
enum class Symbol : std::uint8_t {
  Or, And, Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
  Plus, Minus, Times, Divide, Remainder,
  Not, Assign, PlusAssign, MinusAssign, TimesAssign,
  Semicolon, OpenParen, CloseParen, OpenBracket, CloseBracket, OpenBrace, CloseBrace,
  Then, Else, Do, Upto,
  If, While, For, Skip, Break, Read, Write,
  True, False,
  Name, Number, String, Junk, Blank, End,
};
// clang-format on

enum class SymbolKind : std::uint8_t {
  Other,
  Binary,
  Prefix,
  Assignment,
  Separator,
  Opener,
  Closer,
  InnerKeyword,   // stands inside a statement
  FirstKeyword,   // starts a statement
  WholeStatement, // a keyword that is a statement by itself
  Operand,
};

struct SymbolRow {
  std::string_view spelling; // empty if it has many
  SymbolKind kind = SymbolKind::Other;
  std::optional<BinaryOp> op = {}; // that it is, or that an assignment applies
  bool operator==(const SymbolRow&) const = default;
};

constexpr SymbolRow rowOf(Symbol symbol) {
  using enum SymbolKind;
  const auto binary = [](BinaryOp op) { return SymbolRow{spelling(op), Binary, op}; };
  switch (symbol) {
  case Symbol::Or: return binary(BinaryOp::Or);
  case Symbol::And: return binary(BinaryOp::And);
  case Symbol::Equal: return binary(BinaryOp::Equal);
  case Symbol::NotEqual: return binary(BinaryOp::NotEqual);
  case Symbol::Less: return binary(BinaryOp::Less);
  case Symbol::LessEqual: return binary(BinaryOp::LessEqual);
  case Symbol::Greater: return binary(BinaryOp::Greater);
  case Symbol::GreaterEqual: return binary(BinaryOp::GreaterEqual);
  case Symbol::Plus: return binary(BinaryOp::Add);
  case Symbol::Minus: return binary(BinaryOp::Subtract);
  case Symbol::Times: return binary(BinaryOp::Multiply);
  case Symbol::Divide: return binary(BinaryOp::Divide);
  case Symbol::Remainder: return binary(BinaryOp::Remainder);
  case Symbol::Not: return {"!", Prefix};
  case Symbol::Assign: return {":=", Assignment};
  case Symbol::PlusAssign: return {"+=", Assignment, BinaryOp::Add};
  case Symbol::MinusAssign: return {"-=", Assignment, BinaryOp::Subtract};
  case Symbol::TimesAssign: return {"*=", Assignment, BinaryOp::Multiply};
  case Symbol::Semicolon: return {";", Separator};
  case Symbol::OpenParen: return {"(", Opener};
  case Symbol::CloseParen: return {")", Closer};
  case Symbol::OpenBracket: return {"[", Opener};
  case Symbol::CloseBracket: return {"]", Closer};
  case Symbol::OpenBrace: return {"{", Opener};
  case Symbol::CloseBrace: return {"}", Closer};
  case Symbol::Then: return {"then", InnerKeyword};
  case Symbol::Else: return {"else", InnerKeyword};
  case Symbol::Do: return {"do", InnerKeyword};
  case Symbol::Upto: return {"upto", InnerKeyword};
  case Symbol::If: return {"if", FirstKeyword};
  case Symbol::While: return {"while", FirstKeyword};
  case Symbol::For: return {"for", FirstKeyword};
  case Symbol::Skip: return {"skip", WholeStatement};
  case Symbol::Break: return {"break", WholeStatement};
  case Symbol::Read: return {"read", FirstKeyword};
  case Symbol::Write: return {"write", FirstKeyword};
  case Symbol::True: return {"true", Operand};
  case Symbol::False: return {"false", Operand};
  case Symbol::Name:
  case Symbol::Number:
  case Symbol::String: return {"", Operand};
  case Symbol::Junk:
  case Symbol::Blank:
  case Symbol::End: break;
  }
  return {};
}

inline constexpr auto symbolTable = tabulate<Symbol>(); // all the rows, in an array

constexpr std::string_view spelling(Symbol s) {
  return symbolTable[static_cast<std::size_t>(s)].spelling;
}
constexpr SymbolKind kindOf(Symbol s) { return symbolTable[static_cast<std::size_t>(s)].kind; }
// The operator that it is, or the one in `+=`, `-=` or `*=`.
constexpr std::optional<BinaryOp> operatorIn(Symbol s) {
  return symbolTable[static_cast<std::size_t>(s)].op;
}

constexpr bool isBinaryOperator(Symbol s) { return kindOf(s) == SymbolKind::Binary; }
constexpr bool isArithmetic(Symbol s) {
  return isBinaryOperator(s) && isArithmetic(*operatorIn(s));
}
constexpr bool isComparison(Symbol s) {
  return isBinaryOperator(s) && isComparison(*operatorIn(s));
}
constexpr bool isLogical(Symbol s) { return isBinaryOperator(s) && isLogical(*operatorIn(s)); }
constexpr bool isAssignment(Symbol s) { return kindOf(s) == SymbolKind::Assignment; }
// What the lexer calls an operator.
constexpr bool isSign(Symbol s) {
  return isBinaryOperator(s) || isAssignment(s) || kindOf(s) == SymbolKind::Prefix;
}
constexpr bool isStatementKeyword(Symbol s) {
  return kindOf(s) == SymbolKind::FirstKeyword || kindOf(s) == SymbolKind::WholeStatement;
}
constexpr bool isKeyword(Symbol s) {
  return isStatementKeyword(s) || kindOf(s) == SymbolKind::InnerKeyword;
}
constexpr bool isOperand(Symbol s) { return kindOf(s) == SymbolKind::Operand; }
constexpr bool endsOperand(Symbol s) {
  return isOperand(s) || s == Symbol::CloseParen || s == Symbol::CloseBracket;
}

// 1 for a bracket of any kind that opens, and -1 for one that closes.
constexpr int bracketChange(Symbol s) {
  if (kindOf(s) == SymbolKind::Opener) return 1;
  return kindOf(s) == SymbolKind::Closer ? -1 : 0;
}

// Calls `visit(symbol)` for each that has one spelling.
template <typename Visit>
constexpr void forEachSpelledSymbol(Visit visit) {
  for (std::size_t i = 0; i < symbolTable.size(); ++i)
    if (!symbolTable[i].spelling.empty()) visit(static_cast<Symbol>(i));
}

} // namespace whilec
