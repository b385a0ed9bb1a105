// Counts the tokens and statements of a While program.
#include <iostream>

#include "lexer/lexer.h"
#include "lexer/regex/pattern.h" // a header that forwards to a subfolder
#include "parser/check.h"
#include "parser/parser.h"

int main() {
  const whilec::Source source("example", "x := 1; write x");
  const whilec::Tokens tokens = whilec::tokenize(source);
  whilec::Diagnostics diagnostics;
  const whilec::Ast ast = whilec::parse(source, tokens, diagnostics);
  whilec::check(source, ast, whilec::IntMode::Checked, diagnostics);
  std::cout << tokens.size() << " tokens, " << ast.statementsOf(ast.program).size()
            << " statements\n";
  return diagnostics.hasErrors() ? 1 : 0;
}
