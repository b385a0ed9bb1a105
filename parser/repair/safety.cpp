#include "parser/repair/safety.h"

#include <algorithm>

#include "parser/grammar.h"

namespace whilec::repair {
namespace {

bool isSeparator(Symbol symbol) {
  return symbol == Symbol::Semicolon || bracketChange(symbol) != 0;
}

// `if` forces `then`, and so on. A first keyword or a `:=` would decide the kind of statement.
bool isForced(Symbol symbol) {
  return isSeparator(symbol) || symbol == Symbol::Then || symbol == Symbol::Do ||
         symbol == Symbol::Upto;
}

} // namespace

void checkSafety(const Source& source, std::vector<Diagnostic>& errors) {
  std::vector<Diagnostic> inOrder = errors;
  std::ranges::stable_sort(inOrder, {}, [](const Diagnostic& error) { return error.range.begin; });
  const Source fixed("", withEdits(source, {0, source.size()}, editsOf(inOrder)));
  const Parse parse = parseUpToError(cursorOver(TokenReader(fixed)));
  const Margins margins(fixed);
  const std::vector<LayoutConflict> conflicts = findLayoutConflicts(margins, parse.ast);
  const bool agrees = !parse.failure && !margins.isGuessed &&
                      std::ranges::all_of(conflicts, [](const LayoutConflict& c) {
                        return c.kind == LayoutConflict::Kind::Untidy;
                      });
  for (Diagnostic& error : errors)
    if (!error.edits.empty() && (!agrees || (!conflicts.empty() && changesBraces(source, error))))
      error = asGuess(std::move(error));
}

Fix safetyOf(const Draft& draft, const std::vector<Splice>& splices) {
  const Splice& splice = splices[0];
  const Symbol old = draft[splice.first].symbol;
  bool isSafe = false;
  if (splice.moved) {
    // To move a bracket past an operand changes what is computed.
    const auto mayMove = [](Symbol moving, Symbol past) {
      return isForced(moving) && (bracketChange(moving) == braceChange(moving) || !isOperand(past));
    };
    isSafe = mayMove(old, splice.moved->symbol) || mayMove(splice.moved->symbol, old);
  } else if (splice.text.empty()) {
    const bool isDoubled = draft[splice.first - 1].symbol == old;
    isSafe = isSeparator(old) || (isDoubled && (isKeyword(old) || old == Symbol::Assign));
  } else {
    isSafe = !isKeyword(old) || splice.count == 0;
    isSafe &= std::ranges::all_of(lexemesIn(splice.text), isForced, &Lexeme::symbol);
  }
  return isSafe ? Fix::Safe : Fix::Guess;
}

} // namespace whilec::repair
