// Which keyword or operator a token is. This is only for speed: comparing its text with each
// spelling would do, but the processor cannot predict those branches, and they take longer than the
// lexing.
//
// It is a hash table on a word's first two bytes and its length: `while` is (w, h, 5), and `write`
// is (w, r, 5). The lexer has already said that the token is some keyword or operator, so one that
// has a slot to itself needs no comparing. Those that share a slot, as `else` would with `elif`,
// are chained and compared.
#pragma once

#include "parser/support/tables_agree.h"
#include "parser/word.h"

namespace whilec {

// The top bits of a product depend on all the bits of its factors. Any odd multiplier would do, and
// this one gives each of While's own words a slot to itself.
constexpr std::uint8_t slotOf(std::string_view text) {
  const auto byte = [&](std::size_t i) -> std::uint32_t {
    return static_cast<std::uint8_t>(text[i]);
  };
  const auto length = static_cast<std::uint32_t>(text.size());
  return (byte(0) | byte(length > 1 ? 1 : 0) << 8U | length << 16U) * 0xCC623AE9U >> 24U;
}

struct SymbolHash {
  struct Slot {
    Symbol first = Symbol::Junk; // which ends a chain
    bool needsComparing = false;
  };
  std::array<Slot, 256> slots = {};
  std::array<Symbol, symbolTable.size()> next = {}; // in the same slot, by Symbol
};

inline constexpr SymbolHash symbolHash = [] {
  SymbolHash hash;
  hash.slots.fill({}); // they are empty already, but without this GCC 13 to 15 get them wrong
  forEachSpelledSymbol([&](Symbol symbol) {
    SymbolHash::Slot& slot = hash.slots[slotOf(spelling(symbol))];
    hash.next[static_cast<std::size_t>(symbol)] = slot.first;
    // To the lexer, `true` and `false` are names.
    slot = {symbol, slot.first != Symbol::Junk || isOperand(symbol)};
  });
  return hash;
}();

inline constexpr std::array<Symbol, 256> symbolOfKind = tabulate<TokenKind>();

[[gnu::always_inline]] constexpr Symbol lookUpSymbol(TokenKind kind, std::string_view text) {
  const SymbolHash::Slot slot = symbolHash.slots[slotOf(text)];
  if (slot.needsComparing)
    for (Symbol s = slot.first; s != Symbol::Junk; s = symbolHash.next[static_cast<std::size_t>(s)])
      if (text == spelling(s)) return s;
  // `textDecides ? byText : byKind`, as arithmetic, which needs no branch.
  const auto byText = static_cast<std::size_t>(slot.first);
  const auto byKind = static_cast<std::size_t>(symbolOfKind[static_cast<std::size_t>(kind)]);
  const std::size_t textDecides = byKind == static_cast<std::size_t>(Symbol::End) ? 1 : 0;
  return static_cast<Symbol>(byKind + (byText - byKind) * textDecides);
}

// Against the plain way. A compiler that works one of the tables out wrongly must stop the build.
constexpr bool findsEachSymbol() {
  bool findsAll = true;
  forEachSpelledSymbol([&](Symbol symbol) {
    const TokenKind kind = isOperand(symbol) ? TokenKind::Identifier : TokenKind::Keyword;
    findsAll &= lookUpSymbol(kind, spelling(symbol)) == symbolBySpelling(kind, spelling(symbol));
  });
  return findsAll && lookUpSymbol(TokenKind::Identifier, "tree") == Symbol::Name;
}
static_assert(findsEachSymbol() && isTabulated<TokenKind>(symbolOfKind));

} // namespace whilec
