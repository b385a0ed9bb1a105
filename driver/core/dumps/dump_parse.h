// --emit=parse
#pragma once

#include <functional>
#include <string>

#include "driver/core/text/text_stream.h"
#include "lexer/source.h"

namespace whilec::driver {

// A rule's name, a word in quotes, or the error.
struct ParseLine {
  std::size_t depth;
  std::string text;
  Range range;
};

// The parse tree, in the order of the source.
void listParse(const Source& source, const std::function<void(const ParseLine&)>& visit);

void dumpParse(const Source& source, TextStream& out);

} // namespace whilec::driver
