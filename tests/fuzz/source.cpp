// Any bytes, through the source reader, both lexer engines, the parser and the checks.
#include <cstdlib>

#include "lexer/lexer.h"
#include "parser/check.h"
#include "parser/parser.h"

using namespace whilec;

namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  const Source source("fuzz", std::string(data, data + size));
  const Tokens tokens = tokenize(source);
  require(tokens.textEnd() == source.size());
  if (size % 16 == 0) require(tokens == tokenize(source, Engine::Textbook)); // it is slow to start
  if (size % 16 == 8) require(tokens == tokenize(source, Engine::Bitcoded));

  Diagnostics diagnostics;
  checkEncoding(source, diagnostics);
  const Ast ast = parse(source, tokens, diagnostics);
  // Code generation relies on this.
  for (const Expr& expr : ast.expressions)
    require(diagnostics.hasErrors() || !std::holds_alternative<ast::Invalid>(expr.node));
  for (const Stmt& stmt : ast.statements)
    require(diagnostics.hasErrors() || !std::holds_alternative<ast::Invalid>(stmt.node));

  for (const NameKind kind : check(source, ast, IntMode::Wrap32, diagnostics))
    require(diagnostics.hasErrors() || kind != NameKind::Unassigned);
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    require(diagnostic.range.begin <= diagnostic.range.end &&
            diagnostic.range.end <= source.size());
    require(diagnostic.message.find('\n') == std::string::npos);
  }
  return 0;
} catch (const SourceError&) {
  return 0;
}
