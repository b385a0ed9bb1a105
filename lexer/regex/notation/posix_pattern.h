// Reads a pattern in the POSIX notation, in which WhileRegs is written.
#pragma once

#include "lexer/regex/notation/pattern.h"

namespace whilec::regex {

Pattern parsePosixPattern(Pool& pool, std::string_view text, PatternOptions options = {});

} // namespace whilec::regex
