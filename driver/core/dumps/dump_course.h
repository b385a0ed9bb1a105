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

} // namespace whilec::driver
