// Walks the original regex, and takes the next bit at each choice. For (a + b)* on "ba":
//
//     0 another iteration   1 Right(Char(b))   0 another   0 Left(Char(a))   1 no more
//
// The rest of this file is a cache. A program has the same tokens again and again, and the same
// bits and characters always give the same value. So an iteration that was seen lately is used
// again, which saves its time and its memory. A short text has too few repeats to pay for the
// table.
#include "lexer/regex/bitcoded/decode.h"

#include <array>
#include <bit>
#include <cstring>

#include "lexer/regex/injection.h"
#include "lexer/support/large_memory.h"

namespace whilec::regex {
namespace {

class Decoder {
public:
  Decoder(Values& values, std::string_view bits, std::u32string_view text,
          std::vector<RecordEnd>* records)
      : values_(values), bits_(bits), text_(text), records_(records),
        recent_(text.size() < 10'000 ? 0 : std::size_t{1} << slotBits) {
    reserveLarge(iterations_, text.size());
  }

  Value decode(Regex r) {
    switch (r->kind) {
    case Kind::Chars: return values_.character(text_[at_.character++]);
    case Kind::Alt: return alternative(r);
    case Kind::Seq: {
      const Value first = decode(r->r1);
      return values_.seq(first, decode(r->r2));
    }
    case Kind::Repeat: return repetition(r);
    case Kind::Record: {
      const Value inside = decode(r->r1);
      addRecord({r->label, static_cast<std::uint32_t>(at_.character)});
      return values_.rec(r->label, inside);
    }
    case Kind::Not: return complement();
    case Kind::Zero:
    case Kind::One:
    case Kind::Start:
    case Kind::End: break;
    }
    return values_.empty();
  }

private:
  static constexpr unsigned slotBits = 13;
  struct Progress {
    std::size_t bit = 0;
    std::size_t character = 0;
    std::size_t record = 0;
  };
  struct Recent {
    Regex regex = nullptr;
    Progress from;
    std::uint32_t bits = 0;
    std::uint32_t characters = 0;
    std::uint32_t records = 0;
    Value value{};
  };

  bool takeZero() { return bits_[at_.bit++] == '0'; }

  void addRecord(RecordEnd record) {
    if (records_ == nullptr) return;
    records_->push_back(record);
    ++at_.record;
  }

  // A long list of alternatives is walked in a loop.
  Value alternative(Regex r) {
    std::size_t rights = 0;
    for (; r->kind == Kind::Alt && !takeZero(); r = r->r2) ++rights;
    Value v = r->kind == Kind::Alt ? values_.left(decode(r->r1)) : decode(r);
    for (; rights > 0; --rights) v = values_.right(v);
    return v;
  }

  Value repetition(Regex r) {
    const std::size_t outer = iterations_.size();
    while (takeZero()) {
      const Value next = iteration(r->r1);
      iterations_.push_back(next);
    }
    std::size_t count = iterations_.size() - outer;
    Value stars = values_.stars();
    for (; iterations_.size() > outer; iterations_.pop_back())
      stars = values_.stars(iterations_.back(), stars);
    // Only where an anchor let the first iterations be empty: see mayNeedEmptyIterationsFirst.
    for (; count < r->min; ++count)
      stars = values_.stars(mkeps(values_, r->r1, {.atStart = true}), stars);
    return stars;
  }

  // Where it ends is not known yet, so it is looked up by a hash of its first 16 bits and its first
  // two characters. What is found there is used only if all its bits and characters are the same.
  Value iteration(Regex r) {
    std::array<std::uint64_t, 3> start{};
    if (recent_.empty() || r->kind == Kind::Chars || bits_.size() - at_.bit < 16 ||
        text_.size() - at_.character < 2)
      return decode(r);
    std::memcpy(start.data(), &bits_[at_.bit], 16);
    std::memcpy(&start[2], &text_[at_.character], 8);
    constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15U; // Fibonacci hashing: 2^64 / golden ratio
    std::uint64_t hash = 0;
    for (const std::uint64_t part : start) hash = (std::rotl(hash, 5) ^ part) * mixer;
    Recent& recent = recent_[hash >> (64 - slotBits)];

    const Progress from = at_;
    if (recent.regex != r || !repeats(bits_, recent.from.bit, from.bit, recent.bits) ||
        !repeats(text_, recent.from.character, from.character, recent.characters)) {
      const Value value = decode(r);
      if (at_.bit - from.bit <= UINT32_MAX)
        recent = {r,
                  from,
                  static_cast<std::uint32_t>(at_.bit - from.bit),
                  static_cast<std::uint32_t>(at_.character - from.character),
                  static_cast<std::uint32_t>(at_.record - from.record),
                  value};
      return value;
    }
    for (std::size_t i = 0; i < recent.records; ++i) {
      const auto [label, end] = (*records_)[recent.from.record + i];
      addRecord({label, static_cast<std::uint32_t>(end + from.character - recent.from.character)});
    }
    at_.bit += recent.bits;
    at_.character += recent.characters;
    return recent.value;
  }

  template <typename View>
  static bool repeats(View all, std::size_t earlier, std::size_t here, std::size_t length) {
    return length <= all.size() - here &&
           std::memcmp(all.data() + earlier, all.data() + here, length * sizeof all[0]) == 0;
  }

  Value complement() {
    const std::size_t start = at_.character;
    while (takeZero()) ++at_.character;
    Value v = values_.complement();
    for (std::size_t i = at_.character; i > start; --i) v = values_.complement(text_[i - 1], v);
    return v;
  }

  Values& values_;
  std::string_view bits_;
  std::u32string_view text_;
  std::vector<RecordEnd>* records_;
  Progress at_ = {.record = records_ != nullptr ? records_->size() : 0};
  std::vector<Value> iterations_; // of the repetitions that are open
  std::vector<Recent> recent_;    // a hash table in which a new entry takes the place of an old one
};

} // namespace

Match decode(const Pool& pool, Regex r, std::string_view bits, std::u32string_view text,
             std::vector<RecordEnd>* records) {
  Values values(pool);
  const Value value = Decoder(values, bits, text, records).decode(r);
  return {std::move(values), value};
}

} // namespace whilec::regex
