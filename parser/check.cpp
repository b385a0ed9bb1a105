#include "parser/check.h"

#include "lexer/literal.h"
#include "parser/analysis/analyse.h"
#include "parser/fast_words.h"

namespace whilec {

NameKinds check(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics) {
  return checkLowerAndAnalyse(source, ast, mode, analysis::KeepRanges::No, diagnostics).kinds;
}

std::string digitsOf(const Source& source, Range literal) {
  const std::vector<Lexeme> words = lexemesIn(source.text(literal));
  return (words.size() > 1 ? "-" : "") + decimalOf(words.back().text);
}

} // namespace whilec
