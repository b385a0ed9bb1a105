#include "parser/repair/safety.h"

#include <algorithm>

namespace whilec::repair {
namespace {

bool isSeparator(Symbol symbol) {
  return symbol == Symbol::Semicolon || symbol == Symbol::Assign || bracketChange(symbol) != 0;
}

// `if` and `then` each force the other, as do `while` and `do`, and `for` and `upto`.
bool isForcedKeyword(Symbol symbol) {
  using enum Symbol;
  return symbol == If || symbol == Then || symbol == While || symbol == Do || symbol == For ||
         symbol == Upto;
}

bool isForced(Symbol symbol) { return isSeparator(symbol) || isForcedKeyword(symbol); }

} // namespace

Fix safetyOf(const Draft& draft, const std::vector<Splice>& splices) {
  const Splice& splice = splices[0];
  const Symbol old = draft[splice.first].symbol;
  bool isSafe = false;
  if (splice.moved) {
    isSafe = isForced(old) || isForced(splice.moved->symbol);
  } else if (splice.text.empty()) {
    const bool isDoubled = draft[splice.first - 1].symbol == old;
    isSafe = isSeparator(old) || (isDoubled && isKeyword(old));
  } else {
    isSafe = std::ranges::all_of(lexemesIn(splice.text), isForced, &Lexeme::symbol);
  }
  return isSafe ? Fix::Safe : Fix::Guess;
}

} // namespace whilec::repair
