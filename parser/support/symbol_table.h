// Which keyword or operator a token is. This is only for speed: comparing its text with each
// spelling would do, but the processor cannot predict those branches, and they take longer than the
// lexing.
//
// No two spellings agree in their first two bytes and their length: `while` is (w, h, 5), and
// `write` is (w, r, 5). So those three are hashed, by a "perfect" hash, under which none collide.
#pragma once

#include "parser/word.h"

namespace whilec {

inline constexpr unsigned slotBits = 8;

// The top bits of a product depend on all the bits of its factors.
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
inline constexpr SymbolTable symbolTable = [] {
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
inline constexpr std::array<Symbol, indexOf(TokenKind::Error) + 1> symbolOfKind = {
    Symbol::End, Symbol::Name,  Symbol::End,    Symbol::Number, Symbol::End, Symbol::End,
    Symbol::End, Symbol::Blank, Symbol::String, Symbol::Blank,  Symbol::Junk};

[[gnu::always_inline]] inline Symbol lookUpSymbol(TokenKind kind, std::string_view text) {
  const Symbol byText = symbolTable.symbols[slotOf(text, symbolTable.multiplier)];
  // To the lexer, these two are names.
  if ((byText == Symbol::True || byText == Symbol::False) && text == spelling(byText))
    return byText;
  // `textDecides ? byText : byKind`, as arithmetic, which needs no branch.
  const std::size_t byKind = indexOf(symbolOfKind[indexOf(kind)]);
  const std::size_t textDecides = byKind == indexOf(Symbol::End) ? 1 : 0;
  return static_cast<Symbol>(byKind + (indexOf(byText) - byKind) * textDecides);
}

} // namespace whilec
