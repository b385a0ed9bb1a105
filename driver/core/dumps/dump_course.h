// --format=course: the tokens and the tree as the Scala of the course's assignments prints them,
// so that students can compare their own lexer and parser with ours. Scala puts a blank after each
// comma of a list, and none after those of a constructor.
#pragma once

#include "driver/core/text/text_stream.h"
#include "lexer/lexer.h"
#include "parser/ast.h"

namespace whilec::driver {

void dumpCourseTokens(TokenReader tokens, bool withBlanks, TextStream& out);
void dumpCourseTree(const Source& source, const Ast& ast, TextStream& out);

// For --compare. Each node has its place before it, as in `@5-6:Var(x)`, with `!` for the `:` if it
// stands in parentheses.
std::string courseTreeWithPlaces(const Source& source, const Ast& ast);
std::string_view courseNameOf(TokenKind kind);

} // namespace whilec::driver
