#include "lexer/bitcoded.h"

#include "lexer/regex/bitcoded/bit_table.h"
#include "lexer/support/large_memory.h"
#include "lexer/support/unicode.h"
#include "lexer/textbook.h"

namespace whilec {
namespace {

regex::Match decodedValue(std::string_view text, std::vector<regex::RecordEnd>* records) {
  regex::Pool pool;
  const regex::Regex r = whileRegs(pool);
  const std::u32string characters = unicode::toCharacters(text);
  return decode(pool, r, matchingBits(pool, r, characters).value(), characters,
                records); // `err` makes every text match
}

} // namespace

regex::Match bitcodedValue(std::string_view text) { return decodedValue(text, nullptr); }

// The records are the pool's only ones, and were made in the order of TokenKind.
Tokens bitcodedTokens(std::string_view text) {
  std::vector<regex::RecordEnd> records;
  reserveLarge(records, text.size());
  decodedValue(text, &records);
  Tokens tokens;
  reserveLarge(tokens.words(), records.size());
  const bool isAscii = records.empty() || records.back().end == text.size();
  std::size_t bytes = 0;
  std::size_t characters = 0;
  for (const auto [label, end] : records) {
    for (; !isAscii && characters < end; ++characters)
      bytes += unicode::decodeAt(text, bytes).length;
    tokens.add(static_cast<TokenKind>(label), isAscii ? end : bytes);
  }
  return tokens;
}

} // namespace whilec
