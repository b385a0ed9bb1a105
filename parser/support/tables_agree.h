// A keyword or an operator is named in the lexer's rules and in the parser's tables. These checks
// stop the build if one has it and another does not, or if a table is not what its `switch` says.
#pragma once

#include <algorithm>
#include <utility>

#include "lexer/while_regs.h"
#include "parser/symbol.h"

namespace whilec {

template <typename Enum, typename Row>
constexpr bool isTabulated(const std::array<Row, 256>& table) {
  for (std::size_t i = 0; i < table.size(); ++i)
    if (table[i] != rowOf(static_cast<Enum>(i))) return false;
  return true;
}
static_assert(isTabulated<BinaryOp>(operatorTable) && isTabulated<Symbol>(symbolTable));

// Calls `visit(word)` for each word of a rule such as `a|\+|cd`.
template <typename Visit>
constexpr void forEachWordOf(TokenKind kind, Visit visit) {
  const std::string_view pattern = ruleOf(kind).pattern;
  std::array<char, 64> word = {};
  std::size_t length = 0;
  for (std::size_t i = 0; i <= pattern.size(); ++i) {
    if (i == pattern.size() || pattern[i] == '|')
      visit(std::string_view(word.data(), std::exchange(length, 0)));
    else word[length++] = pattern[pattern[i] == '\\' ? ++i : i];
  }
}

constexpr bool isInLexer(Symbol symbol) {
  bool isFound = !isKeyword(symbol) && !isSign(symbol); // the others have rules of their own
  forEachWordOf(isKeyword(symbol) ? TokenKind::Keyword : TokenKind::Operator,
                [&](std::string_view word) { isFound |= word == spelling(symbol); });
  return isFound;
}

constexpr bool hasEachWordASymbol(TokenKind kind) {
  bool haveAll = true;
  forEachWordOf(kind, [&](std::string_view word) {
    haveAll &= std::ranges::count(symbolTable, word, &SymbolRow::spelling) == 1;
  });
  return haveAll;
}

constexpr Symbol symbolNotInLexer() {
  Symbol found = Symbol::End;
  forEachSpelledSymbol([&](Symbol symbol) { found = isInLexer(symbol) ? found : symbol; });
  return found;
}

constexpr bool hasEachOperatorASymbol() {
  return std::ranges::count(symbolTable, SymbolKind::Binary, &SymbolRow::kind) ==
         std::ranges::count_if(operatorTable,
                               [](const Operator& row) { return !row.spelling.empty(); });
}

// As a template, so that the compiler's message names the symbol.
template <Symbol Missing>
struct LexerLacks {
  static_assert(Missing == Symbol::End, "add its spelling to lexer/while_regs.h");
};
inline constexpr LexerLacks<symbolNotInLexer()> nothingMissing;

static_assert(hasEachWordASymbol(TokenKind::Keyword),
              "a keyword in lexer/while_regs.h needs a row in parser/symbol.h");
static_assert(hasEachWordASymbol(TokenKind::Operator),
              "an operator in lexer/while_regs.h needs a row in parser/symbol.h");
static_assert(hasEachOperatorASymbol(), "each BinaryOp needs one row in parser/symbol.h");

} // namespace whilec
