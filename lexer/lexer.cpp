#include "lexer/lexer.h"

#include "lexer/cached/fast_scan.h"
#include "lexer/textbook.h"

namespace whilec {

Tokens tokenize(const Source& source, Engine engine) {
  if (engine == Engine::Textbook) return textbookTokens(source.text());
  Tokens tokens;
  cached::scanFast(cached::whileTables(), source.text(), tokens);
  return tokens;
}

} // namespace whilec
