// The words that the parser reads: the lexer's tokens without the blanks, and with mistakes in
// their spelling reported and mended. A pasted “string” becomes a string and a − becomes a minus,
// so that the parser goes on as if the program had been typed right.
#pragma once

#include <string_view>
#include <vector>

#include "lexer/diagnostic.h"
#include "lexer/token.h"

namespace whilec {

// Errors past the first few are not shown, but the rest of the file still says which names exist.
// After this many, it is no While program, and reading on would only take time.
inline constexpr std::size_t mostErrorsToReadPast = 1000;

enum class WordKind : std::uint8_t {
  Keyword,
  Name,
  Number,
  String,
  Symbol, // an operator, a bracket, `;`, or a lone `=`, whose meaning only the parser can guess
  Junk,   // reported already
  End,
};

struct Word {
  std::string_view text; // as it should have been spelt
  Range range;
  WordKind kind;
  bool startsLine = false;
  // An unclosed string or comment has swallowed what came after it, so that is not missing.
  bool swallowedRest = false;
};

// The last word is an End. The words refer to the source's text.
std::vector<Word> readWords(const Source& source, const Tokens& tokens, Diagnostics& diagnostics);

} // namespace whilec
