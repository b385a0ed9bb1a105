// A source line made safe for a terminal, and where on the screen a range of it falls.
#pragma once

#include <string>

#include "lexer/source.h"

namespace whilec::driver {

struct Excerpt {
  std::string line; // tabs are spaces, control characters are escaped, and a long line is cut
  std::size_t columnsBefore = 0;
  std::size_t columnsMarked = 0;
};

// Of the line on which the range begins.
Excerpt excerpt(const Source& source, Range range);

} // namespace whilec::driver
