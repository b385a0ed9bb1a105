// Words are what the parser reads: the tokens without the blanks, each with a symbol that says
// which keyword or operator it is.
#pragma once

#include <array>
#include <string_view>

#include "lexer/token.h"
#include "parser/ast.h"

namespace whilec {

// clang-format off
enum class Symbol : std::uint8_t {
  Or, And, Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, // in the order of BinaryOp
  Plus, Minus, Times, Divide, Remainder,
  Not, Assign, PlusAssign, MinusAssign, TimesAssign,
  Semicolon, OpenParen, CloseParen, OpenBracket, CloseBracket, OpenBrace, CloseBrace,
  Then, Else, Do, Upto,
  If, While, For, Skip, Break, Read, Write,
  True, False,
  Name, Number, String, Junk, Blank, End,
};

inline constexpr std::array<std::string_view, indexOf(Symbol::Name)> symbolSpellings = {
  "||", "&&", "==", "!=", "<", "<=", ">", ">=",
  "+", "-", "*", "/", "%",
  "!", ":=", "+=", "-=", "*=",
  ";", "(", ")", "[", "]", "{", "}",
  "then", "else", "do", "upto",
  "if", "while", "for", "skip", "break", "read", "write",
  "true", "false",
};
// clang-format on

// Empty for the symbols that have many spellings.
constexpr std::string_view spelling(Symbol symbol) {
  return symbol < Symbol::Name ? symbolSpellings[indexOf(symbol)] : "";
}

constexpr bool isBinaryOperator(Symbol s) { return s <= Symbol::Remainder; }
constexpr bool isAssignment(Symbol s) { return s >= Symbol::Assign && s <= Symbol::TimesAssign; }
constexpr bool isKeyword(Symbol s) { return s >= Symbol::Then && s < Symbol::True; }
constexpr bool isStatementKeyword(Symbol s) { return s >= Symbol::If && s < Symbol::True; }
constexpr bool isOperand(Symbol s) { return s >= Symbol::True && s <= Symbol::String; }
constexpr bool endsOperand(Symbol s) {
  return isOperand(s) || s == Symbol::CloseParen || s == Symbol::CloseBracket;
}

// 1 for a bracket of any kind that opens, and -1 for one that closes.
constexpr int bracketChange(Symbol s) {
  if (s < Symbol::OpenParen || s > Symbol::CloseBrace) return 0;
  return (indexOf(s) - indexOf(Symbol::OpenParen)) % 2 == 0 ? 1 : -1;
}

// The operator in `+=`, `-=` or `*=`.
constexpr std::optional<BinaryOp> operatorIn(Symbol assignment) {
  if (assignment == Symbol::PlusAssign) return BinaryOp::Add;
  if (assignment == Symbol::MinusAssign) return BinaryOp::Subtract;
  return assignment == Symbol::TimesAssign ? std::optional(BinaryOp::Multiply) : std::nullopt;
}

struct Word {
  Range range;
  Symbol symbol = Symbol::End;
  // These two are for repairs.
  bool startsLine = false;
  bool isMade = false; // its range is where it stands, and not its text

  [[nodiscard]] std::string_view text(const Source& source) const {
    return isMade ? spelling(symbol) : source.text(range);
  }
};

// Of a token of this kind and text.
Symbol symbolOf(TokenKind kind, std::string_view text);

struct Lexeme {
  Symbol symbol;
  std::string_view text;
};

// The words of a short text that is not the source, such as a comment or a fix.
std::vector<Lexeme> lexemesIn(std::string_view text);

// Writes the words of these tokens, for which there must be room, and returns their end.
Word* makeWords(const Source& source, std::span<const Token> tokens, Word* words);

} // namespace whilec
