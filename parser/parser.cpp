#include "parser/parser.h"

#include "parser/fast_words.h"
#include "parser/grammar.h"
#include "parser/layout.h"
#include "parser/repair/recover.h"

namespace whilec {
namespace {

void warnAboutEscapes(const Source& source, const Parse& parse, Diagnostics& diagnostics) {
  for (const Range escape : parse.unknownEscapes)
    diagnostics.add(
        makeWarning("unknown-escape", escape,
                    "unknown escape " + code(source.text(escape)) + ", which is printed as typed",
                    R"(the escapes are `\n`, `\t`, `\"` and `\\`)"));
}

} // namespace

Ast parse(TokenReader tokens, Diagnostics& diagnostics) {
  const Source& source = tokens.source();
  Parse result = parseUpToError(cursorOver(std::move(tokens)));
  if (result.failure) {
    result = {}; // frees the first tree before the second is made
    result = repair::recover(source, diagnostics);
  } else {
    warnAboutLayout(Margins(source), result.ast, {}, diagnostics);
  }
  warnAboutEscapes(source, result, diagnostics);
  return std::move(result.ast);
}

Ast parse(const Source& source, const Tokens& tokens, Diagnostics& diagnostics) {
  return parse(TokenReader(source, tokens), diagnostics);
}

} // namespace whilec
