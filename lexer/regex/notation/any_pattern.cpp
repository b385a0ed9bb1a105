// `parsePattern`, of pattern.h.
#include "lexer/regex/notation/course_pattern.h"
#include "lexer/regex/notation/posix_pattern.h"

namespace whilec::regex {

Pattern parsePattern(Pool& pool, std::string_view text, PatternOptions options) {
  switch (options.syntax) {
  case Syntax::Posix: return parsePosixPattern(pool, text, options);
  case Syntax::Course: return parseCoursePattern(pool, text, options);
  }
  __builtin_unreachable();
}

} // namespace whilec::regex
