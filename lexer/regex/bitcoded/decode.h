// From the bits that bmkeps has gathered to the value that they stand for.
#pragma once

#include "lexer/regex/lex.h"

namespace whilec::regex {

// Where a record's text ends, in characters.
struct RecordEnd {
  Label label;
  std::uint32_t end;
};

// The value of r that the bits stand for. Equal parts may be one node, so
// it is for reading, and not for take(). `records`, unless it is null, gets each as it ends.
Match decode(const Pool& pool, Regex r, std::string_view bits, std::u32string_view text,
             std::vector<RecordEnd>* records = nullptr);

} // namespace whilec::regex
