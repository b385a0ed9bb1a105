// Any bytes as a pattern. One that parses must print as one that parses, and match the same way.
#include "lexer/regex/notation/pattern.h"

#include <cstdlib>

#include "lexer/regex/automata/search.h"
#include "lexer/regex/lex.h"
#include "lexer/regex/notation/notation.h"

using namespace whilec::regex;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  Pool pool({.depth = 400, .valueNodes = 100'000});
  Pattern pattern{};
  try {
    pattern = parsePattern(pool, text, {.ignoreCase = size % 8 == 0, .numberGroups = true});
  } catch (const PatternError& error) {
    if (error.offset() > size) std::abort();
    return 0;
  }

  Pool roomier({.depth = 2000, .valueNodes = 100'000});
  const Regex reread = parsePattern(roomier, show(pool, pattern.regex, Notation::Pattern)).regex;
  try {
    constexpr std::u32string_view subject = U"aabé";
    const bool matches = lex(pool, pattern.regex, subject).has_value();
    if (matches != lex(roomier, reread, subject).has_value()) std::abort();
    if (!search(pool, pattern, subject) && matches) std::abort();
    return 0;
  } catch (const LimitError&) {
    return 0;
  }
}
