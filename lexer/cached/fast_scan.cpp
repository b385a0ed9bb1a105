#include "lexer/cached/fast_scan.h"

#include <algorithm>
#include <array>
#include <memory>

#include "lexer/cached/scan.h"
#include "lexer/support/large_memory.h"
#include "lexer/support/unicode.h"

namespace whilec::cached {
namespace {

// An entry of byteSteps is, from its highest bit to its lowest:
//
//     24 bits: the next state     7 bits: the kind of the token that ends here     1 bit: one does
//
// A state's row has 256 entries. So with its low 8 bits cleared, an entry is the index of the next
// row, and `row | byte` is that of the next entry.
constexpr unsigned stateShift = 8;
constexpr std::uint32_t rowMask = ~std::uint32_t{0} << stateShift;
constexpr std::uint32_t endsToken = 1;
constexpr unsigned kindShift = 1;

constexpr std::size_t lanes = 4; // each takes two registers, and x86-64 has sixteen
// Long enough for a guess to cost little, and short enough for the lanes to stay in the cache.
constexpr std::size_t stretchBytes = 2000;

std::uint32_t entryFor(const Tables& tables, std::uint32_t state, std::size_t column) {
  if (const std::uint32_t next = tables.next(state, column); next != deadState)
    return next << stateShift;
  if (tables.tokenKinds[state] == noToken) return deadState;
  return tables.next(startState, column) << stateShift | tables.tokenKinds[state] << kindShift |
         endsToken;
}

// The characters whose UTF-8 starts with this byte, and a few that no byte starts.
regex::CharRange charactersStartingWith(char32_t byte) {
  if (byte < 0x80) return {byte, byte};
  // 110xxxxx has one byte after it, 1110xxxx two and 11110xxx three. Each of those gives six bits.
  const unsigned laterBytes = 1 + (byte >= 0xE0 ? 1 : 0) + (byte >= 0xF0 ? 1 : 0);
  const unsigned laterBits = 6 * laterBytes;
  const char32_t first = (byte & (0x3FU >> laterBytes)) << laterBits;
  return {std::max<char32_t>(first, 0x80), std::max<char32_t>(first + (1U << laterBits) - 1, 0x80)};
}

// The tokens that end in one stretch, each as the place and the entry of the byte that follows it.
using Found = std::array<std::uint32_t, stretchBytes + 1>;

struct Lane {
  std::uint32_t row;
  std::uint32_t* next;
};

// Always writes a token, and keeps it only if one did end.
[[gnu::always_inline]] inline void step(const std::uint32_t* steps, Lane& lane, char byte,
                                        std::uint32_t place) {
  const std::uint32_t entry = steps[lane.row | static_cast<unsigned char>(byte)];
  lane.row = entry & rowMask;
  *lane.next = place | static_cast<std::uint8_t>(entry);
  lane.next += entry & endsToken;
}

Lane walkOne(const std::uint32_t* steps, std::string_view stretch, Lane lane) {
  for (std::uint32_t i = 0; i < stretch.size(); ++i) step(steps, lane, stretch[i], i << stateShift);
  return lane;
}

[[gnu::noinline]] std::array<Lane, lanes> walkAll(const std::uint32_t* steps, const char* text,
                                                  std::array<Lane, lanes> start) {
  auto [a, b, c, d] = start;
  for (std::uint32_t place = 0; place < stretchBytes << stateShift;
       place += 1U << stateShift, ++text) {
    step(steps, a, text[0], place);
    step(steps, b, text[stretchBytes], place);
    step(steps, c, text[2 * stretchBytes], place);
    step(steps, d, text[3 * stretchBytes], place);
  }
  return {a, b, c, d};
}

// Outside a block comment, the state depends only on the line so far.
std::uint32_t guessRow(const std::uint32_t* steps, std::string_view before) {
  constexpr std::size_t longestLookBack = 200;
  static_assert(longestLookBack <= stretchBytes);
  before.remove_prefix(before.size() - longestLookBack);
  if (const std::size_t lineEnd = before.rfind('\n'); lineEnd != std::string_view::npos)
    before.remove_prefix(lineEnd);
  std::uint32_t row = startState << stateShift;
  for (const char byte : before) row = steps[row | static_cast<unsigned char>(byte)] & rowMask;
  return row;
}

// Tokens has the same two facts in another form: the offset of the last byte, above the kind.
void keep(std::span<const std::uint32_t> found, std::size_t stretchStart, Tokens& tokens) {
  std::vector<std::uint32_t>& words = tokens.words();
  const auto before = static_cast<std::uint32_t>(stretchStart - 1);
  const auto added = words.insert(words.end(), found.begin(), found.end());
  std::transform(added, words.end(), added, [before](std::uint32_t word) {
    return (before + (word >> stateShift)) << Tokens::kindBits |
           (word >> kindShift & Tokens::kindMask);
  });
}

// Adds tokens as far as the table goes, and returns the offset that scan() must then reach.
std::size_t scanByTable(const std::uint32_t* steps, std::string_view text, std::size_t until,
                        std::array<Found, lanes>& found, Tokens& tokens) {
  std::uint32_t row = startState << stateShift;
  for (std::size_t offset = tokens.textEnd(); offset < text.size();) {
    if (tokens.textEnd() >= until) return until;
    const bool together = text.size() - offset >= lanes * stretchBytes;
    std::array<Lane, lanes> guessed = {Lane{row, found[0].data()}};
    std::array<Lane, lanes> walked{};
    if (together) {
      for (std::size_t i = 1; i < lanes; ++i)
        guessed[i] = {guessRow(steps, text.substr(0, offset + i * stretchBytes)), found[i].data()};
      walked = walkAll(steps, text.data() + offset, guessed);
    }
    for (std::size_t i = 0; i < lanes && offset < text.size(); ++i) {
      const std::string_view stretch = text.substr(offset, stretchBytes);
      if (!together || guessed[i].row != row)
        walked[i] = walkOne(steps, stretch, {row, found[i].data()});
      row = walked[i].row;
      if (row == deadState) return offset + stretch.size();
      keep({found[i].data(), walked[i].next}, offset, tokens);
      offset += stretch.size();
    }
  }
  return text.size(); // no byte follows the last token to end it
}

} // namespace

std::vector<std::uint32_t> computeByteSteps(const Tables& tables) {
  std::vector<std::uint32_t> steps;
  for (std::uint32_t state = 0; state < tables.tokenKinds.size(); ++state)
    for (char32_t byte = 0; byte < 1U << stateShift; ++byte) {
      // A character's first byte makes the step, if it is the same for all that start so.
      if (unicode::isContinuationByte(static_cast<char>(byte))) {
        steps.push_back(state << stateShift);
        continue;
      }
      const auto [first, last] = charactersStartingWith(byte);
      std::uint32_t entry = entryFor(tables, state, tables.columnOf(first));
      for (std::size_t column = tables.columnOf(first); column <= tables.columnOf(last); ++column)
        if (entryFor(tables, state, column) != entry) entry = deadState;
      steps.push_back(entry);
    }
  return steps;
}

void scanFast(const Tables& tables, std::string_view text, Tokens& tokens) {
  tokens.words().clear();
  reserveLarge(tokens.words(), text.size() / 2);
  scanMore(tables, text, text.size(), tokens);
}

void scanMore(const Tables& tables, std::string_view text, std::size_t until, Tokens& tokens) {
  const auto found = std::make_unique_for_overwrite<std::array<Found, lanes>>();
  while (tokens.textEnd() < until)
    scan(tables, text, scanByTable(tables.byteSteps.data(), text, until, *found, tokens), tokens);
}

Token scanOne(const Tables& tables, std::string_view text, std::uint32_t offset) {
  std::uint32_t entry = startState << stateShift;
  for (std::uint32_t end = offset; end < text.size() && entry != deadState; ++end) {
    entry = tables.byteSteps[(entry & rowMask) | static_cast<unsigned char>(text[end])];
    if ((entry & endsToken) != 0)
      return {static_cast<TokenKind>((entry & ~rowMask) >> kindShift), {offset, end}};
  }
  Tokens plain;
  scan(tables, text.substr(offset), 1, plain);
  return {plain[0].kind, {offset, offset + plain.textEnd()}};
}

} // namespace whilec::cached
