// Bit-coded derivatives: the second algorithm in Sulzmann and Lu's paper, as Tan and Urban
// corrected it. Each node carries the choices that were made on the way to it, so the last
// derivative holds the whole value, and nothing need be injected or rectified.
//
//   blex r s = decode r (bmkeps (bders s (intern r)))
//
// A 0 is the left side or another iteration, and a 1 is the right side or the end of a repetition.
// A complement counts its characters as a repetition does. For a + a·b on "ab", with bits in ⟨ ⟩:
//
//   intern         ⟨0⟩a + ⟨1⟩(a·b)    each side is marked with the way to it
//   bder a, bsimp  ⟨0⟩1 + ⟨1⟩b
//   bder b, bsimp  ⟨1⟩1               the left side has died, and the right keeps its mark
//   bmkeps         1
//   decode         Right(Seq(Char(a), Char(b)))
//
// The bits grow with the text, so no two derivatives are equal, and no step can be looked up as it
// stands. This file is therefore for short texts, and bit_table.h is the fast version.
#pragma once

#include <unordered_map>

#include "lexer/regex/bitcoded/decode.h"

namespace whilec::regex {

// Of the characters 0 and 1.
using Bits = std::u32string;

struct BitNode;
using BitRegex = std::shared_ptr<const BitNode>;

struct BitNode {
  Bits bits;
  Regex shape; // with the bits and the records erased
  // Any number of alternatives, both sides of a sequence, or the body of a repetition.
  std::vector<BitRegex> parts;
};

class BitCoder {
public:
  explicit BitCoder(Pool& pool) : pool_(pool), simplifier_(pool, Simp::Full) {}

  static BitRegex fuse(const Bits& bits, const BitRegex& r);
  BitRegex intern(Regex r);
  BitRegex bder(char32_t c, const BitRegex& r, Place at = {});
  // r must be nullable.
  [[nodiscard]] Bits bmkeps(const BitRegex& r, Place at = {}) const;
  BitRegex bsimp(const BitRegex& r);

  BitRegex alts(Bits bits, std::vector<BitRegex> parts);
  BitRegex seq(Bits bits, BitRegex first, BitRegex second);

private:
  static BitRegex make(Bits bits, Regex shape, std::vector<BitRegex> parts = {});
  // The simplified derivative of a part that is still as intern made it, which is worked out once.
  BitRegex enter(char32_t c, const BitRegex& r, Place at);
  BitRegex repeat(const BitRegex& body, std::uint32_t min, std::uint32_t max);

  Pool& pool_;
  Simplifier simplifier_;
  std::unordered_map<Regex, BitRegex> interned_;
  std::map<std::tuple<Regex, char32_t, bool>, BitRegex> entered_;
};

std::optional<Match> blex(Pool& pool, Regex r, std::u32string_view text);

// With each node's bits before it, as in `⟨0⟩b + ⟨1⟩(⟨01⟩a·c)`. Cut past about `maxBytes`.
std::string show(const Pool& pool, const BitRegex& r, std::size_t maxBytes = std::string::npos);

} // namespace whilec::regex
