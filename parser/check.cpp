#include "parser/check.h"

#include "parser/analysis/analyse.h"

namespace whilec {

NameKinds check(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics) {
  return checkLowerAndAnalyse(source, ast, mode, analysis::KeepRanges::No, diagnostics).kinds;
}

std::string digitsOf(const Source& source, Range literal) {
  const std::string_view text = source.text(literal);
  return (text[0] == '-' ? "-" : "") +
         std::string(text.substr(text.find_last_not_of("0123456789") + 1));
}

} // namespace whilec
