#include "parser/check.h"

#include "parser/analysis/analyse.h"
#include "parser/analysis/suggestions.h"
#include "parser/lowering/lower.h"

namespace whilec {

NameKinds check(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics) {
  NameKinds kinds = analysis::checkNamesAndTypes(source, ast, mode, diagnostics,
                                                 analysis::Suggestions(source, ast));
  if (diagnostics.hasErrors()) return kinds; // around an error, what the program does is a guess
  Ast grown = ast;
  const lowered::Lowered program = lowered::lower(grown);
  analysis::Ranges unwanted;
  analysis::analyse({source, grown, program, kinds, mode}, unwanted, diagnostics);
  return kinds;
}

std::string digitsOf(const Source& source, Range literal) {
  const std::string_view text = source.text(literal);
  return (text[0] == '-' ? "-" : "") +
         std::string(text.substr(text.find_last_not_of("0123456789") + 1));
}

} // namespace whilec
