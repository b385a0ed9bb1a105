// Values: parse trees that say how a regex matched a string.
//
// The value of a whole file has millions of nodes, so they are 8 bytes each in one store, and
// nothing here recurses. A value has one owner: take() opens a node and frees it for reuse, which
// lets `inj` read like the functional definition and still run in constant space.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "lexer/regex/regex.h"

namespace whilec::regex {

enum class Value : std::uint32_t {};

enum class ValueKind : std::uint8_t {
  Empty,
  Char,    // Char(character)
  Left,    // Left(v1)
  Right,   // Right(v1)
  Seq,     // Seq(v1, v2)
  Stars,   // Stars(v1 :: v2), where v2 is the Stars of the other iterations
  NoStars, // Stars[]
  Rec,     // Rec(label, v1)
  Not,     // Not(character :: v1), where v1 is the Not of the other characters
  NoChars, // Not("")
};

struct ValueNode {
  ValueKind kind;
  Value v1;
  Value v2;
  [[nodiscard]] char32_t character() const { return static_cast<char32_t>(v2); }
  [[nodiscard]] Label label() const { return static_cast<Label>(v2); }
};

class Values {
public:
  // For values of the regexes that are in the pool now.
  explicit Values(const Pool& pool);

  Value empty() { return make(ValueKind::Empty); }
  Value character(char32_t c) { return make(ValueKind::Char, {}, Value{c}); }
  Value left(Value v) { return make(ValueKind::Left, v); }
  Value right(Value v) { return make(ValueKind::Right, v); }
  Value seq(Value v1, Value v2) { return make(ValueKind::Seq, v1, v2); }
  Value stars() { return make(ValueKind::NoStars); }
  Value stars(Value first, Value others) { return make(ValueKind::Stars, first, others); }
  Value rec(Label label, Value v) { return make(ValueKind::Rec, v, Value{label}); }
  Value complement() { return make(ValueKind::NoChars); }
  Value complement(char32_t c, Value others) { return make(ValueKind::Not, others, Value{c}); }

  // A node is 64 bits. From the lowest, 4 are its kind, 30 are v1 and 30 are v2.
  ValueNode operator[](Value v) const {
    const std::uint64_t bits = cell(v);
    return {static_cast<ValueKind>(bits & 0xFU), static_cast<Value>(bits >> 4U & handleMask),
            static_cast<Value>(bits >> 34U)};
  }

  ValueNode take(Value v) {
    const ValueNode node = (*this)[v];
    cell(v) = static_cast<std::uint64_t>(firstFree_);
    firstFree_ = v;
    return node;
  }
  // For a value that is known to be Left or Right, or known to be a Seq.
  ValueNode takeSide(Value v) { return take(v); }
  ValueNode takeSeq(Value v) { return take(v); }

  // Throws a LimitError if a value of so many nodes could not be made.
  void requireRoomFor(std::size_t nodes) const {
    if (nodes > nodeLimit_) failTooLarge();
  }

  [[nodiscard]] const std::string& name(Label label) const { return labels_[label]; }

private:
  static constexpr std::uint32_t handleMask = (1U << 30U) - 1;
  static constexpr Value none{handleMask};
  using Block = std::array<std::uint64_t, 1024>;

  [[nodiscard]] std::uint64_t& cell(Value v) const {
    const auto index = static_cast<std::size_t>(v);
    return (*blocks_[index / Block().size()])[index % Block().size()];
  }

  Value make(ValueKind kind, Value v1 = {}, Value v2 = {}) {
    if (firstFree_ == none) addBlock();
    const Value v = firstFree_;
    std::uint64_t& bits = cell(v);
    firstFree_ = static_cast<Value>(bits);
    bits = static_cast<std::uint64_t>(kind) | static_cast<std::uint64_t>(v1) << 4U |
           static_cast<std::uint64_t>(v2) << 34U;
    return v;
  }

  void addBlock();
  [[noreturn]] void failTooLarge() const;

  std::vector<std::string> labels_;
  std::size_t nodeLimit_;
  std::vector<std::unique_ptr<std::vector<Block>>> slabs_; // none grows, so no block moves
  std::vector<Block*> blocks_;
  Value firstFree_ = none; // each free cell holds the next one
};

// The string that a value matched, in UTF-8.
std::string flatten(const Values& values, Value v);

struct Binding {
  Label label;
  std::string text;
};

// The value's records in order, an outer one before those inside it.
std::vector<Binding> env(const Values& values, Value v);

// As `Seq(Char(a), Stars[Left(Char(b)), Right(Empty)])`. Cut with "…" past about `maxBytes`.
// It is defined in notation/show_value.cpp.
std::string show(const Values& values, Value v, std::size_t maxBytes = std::string::npos);

} // namespace whilec::regex
