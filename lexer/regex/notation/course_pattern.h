// The notation of the course's slides, as in `(a + b)*·(x : c⁺)`. Blanks mean nothing.
#pragma once

#include "lexer/regex/notation/pattern.h"

namespace whilec::regex {

Pattern parseCoursePattern(Pool& pool, std::string_view text, PatternOptions options);

} // namespace whilec::regex
