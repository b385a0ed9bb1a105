// A token's symbol is looked up in a perfect hash table. Tests of its kind and its text would be
// branches that the processor cannot predict, and would take longer than lexing it.
#include "parser/word.h"

#include "lexer/cached/scan.h"

namespace whilec {
namespace {

constexpr unsigned slotBits = 8;

constexpr std::size_t slotOf(std::string_view text, std::uint32_t multiplier) {
  const auto byte = [&](std::size_t i) -> std::uint32_t {
    return static_cast<std::uint8_t>(text[i]);
  };
  const auto length = static_cast<std::uint32_t>(text.size());
  return (byte(0) | byte(length > 1 ? 1 : 0) << 8U | length << 16U) * multiplier >> (32 - slotBits);
}

struct SymbolTable {
  std::uint32_t multiplier;
  std::array<Symbol, 1U << slotBits> symbols;
};

// Tries multipliers until no two spellings share a slot.
constexpr SymbolTable symbolTable = [] {
  for (SymbolTable table = {1, {}};; table.multiplier += 0x9E3779B8U) {
    table.symbols.fill(Symbol::Junk);
    std::size_t placed = 0;
    for (; placed < symbolSpellings.size(); ++placed) {
      Symbol& slot = table.symbols[slotOf(symbolSpellings[placed], table.multiplier)];
      if (slot != Symbol::Junk) break;
      slot = static_cast<Symbol>(placed);
    }
    if (placed == symbolSpellings.size()) return table;
  }
}();

// By TokenKind. End stands for the kinds whose text decides.
constexpr std::array<Symbol, indexOf(TokenKind::Error) + 1> symbolOfKind = {
    Symbol::End, Symbol::Name,  Symbol::End,    Symbol::Number, Symbol::End, Symbol::End,
    Symbol::End, Symbol::Blank, Symbol::String, Symbol::Blank,  Symbol::Junk};

[[gnu::always_inline]] inline Symbol lookUp(TokenKind kind, std::string_view text) {
  const Symbol byText = symbolTable.symbols[slotOf(text, symbolTable.multiplier)];
  // To the lexer, these two are names.
  if ((byText == Symbol::True || byText == Symbol::False) && text == spelling(byText))
    return byText;
  const std::size_t byKind = indexOf(symbolOfKind[indexOf(kind)]);
  const std::size_t textDecides = byKind == indexOf(Symbol::End) ? 1 : 0;
  return static_cast<Symbol>(byKind + (indexOf(byText) - byKind) * textDecides);
}

} // namespace

Symbol symbolOf(TokenKind kind, std::string_view text) { return lookUp(kind, text); }

std::vector<Lexeme> lexemesIn(std::string_view text) {
  Tokens tokens;
  cached::scan(cached::whileTables(), text, text.size(), tokens);
  std::vector<Lexeme> lexemes;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const auto [kind, range] = tokens[i];
    const std::string_view word = text.substr(range.begin, range.end - range.begin);
    if (!tokens[i].isBlank()) lexemes.push_back({lookUp(kind, word), word});
  }
  return lexemes;
}

Word* makeWords(const Source& source, std::span<const Token> tokens, Word* words) {
  const char* const text = source.text().data();
  for (const Token& token : tokens) {
    const Symbol symbol =
        lookUp(token.kind, {text + token.range.begin, token.range.end - token.range.begin});
    words->range = token.range;
    words->symbol = symbol;
    words += symbol != Symbol::Blank ? 1 : 0;
  }
  return words;
}

} // namespace whilec
