// Walks the original regex, and takes the next bit at each choice. Most of the time would go on
// fresh memory, but a text repeats itself, and so a part that was made lately is used again.
#include <array>

#include "lexer/regex/bitcoded.h"
#include "lexer/regex/injection.h"

namespace whilec::regex {
namespace {

constexpr std::size_t longestShared = 100; // of the lists of iterations

class Decoder {
public:
  Decoder(Values& values, std::string_view bits, std::u32string_view text,
          std::vector<RecordEnd>* records)
      : values_(values), bit_(bits.data()), text_(text), records_(records), empty_(values.empty()),
        noStars_(values.stars()), recentShift_(text.size() < 10'000 ? 58 : 50),
        recent_(std::size_t{1} << (64 - recentShift_)) {
    for (char32_t c = 0; c < ascii_.size(); ++c) ascii_[c] = values.character(c);
  }

  Value decode(Regex r) {
    switch (r->kind) {
    case Kind::Chars: return character();
    case Kind::Alt: return alternative(r);
    case Kind::Seq: {
      const Value first = part(r->r1);
      const Value second = part(r->r2);
      return shared(Maker::Seq, first, second, [&] { return values_.seq(first, second); });
    }
    case Kind::Repeat: return repetition(r);
    case Kind::Record: {
      const Value inside = part(r->r1);
      if (records_ != nullptr)
        records_->push_back({r->label, static_cast<std::uint32_t>(position_)});
      return shared(Maker::Rec, inside, Value{r->label},
                    [&] { return values_.rec(r->label, inside); });
    }
    case Kind::Not: return complement();
    default: return empty_;
    }
  }

private:
  enum class Maker : std::uint8_t { Seq = 1, Rec, Stars, Choice };
  struct Recent {
    std::uint64_t key;
    Value value;
  };

  template <typename Make>
  Value shared(Maker maker, Value a, Value b, Make make) {
    const std::uint64_t key = std::uint64_t{static_cast<std::uint8_t>(maker)} << 60U |
                              std::uint64_t{static_cast<std::uint32_t>(a)} << 30U |
                              static_cast<std::uint32_t>(b);
    Recent& recent = recent_[(key ^ key >> 27U) * 0x9E3779B97F4A7C15U >> recentShift_];
    if (recent.key != key) recent = {key, make()};
    return recent.value;
  }

  bool takeZero() { return *bit_++ == '0'; }
  Value part(Regex r) { return r->kind == Kind::Chars ? character() : decode(r); }

  Value character() {
    const char32_t c = text_[position_++];
    return c < ascii_.size() ? ascii_[c] : values_.character(c);
  }

  // A long list of alternatives is walked in a loop.
  Value alternative(Regex r) {
    std::uint32_t rights = 0;
    for (; r->kind == Kind::Alt && !takeZero(); r = r->r2) ++rights;
    const bool isLeft = r->kind == Kind::Alt;
    const Value inside = part(isLeft ? r->r1 : r);
    return shared(Maker::Choice, inside, Value{2 * rights + (isLeft ? 1 : 0)}, [&] {
      Value v = isLeft ? values_.left(inside) : inside;
      for (; rights > 0; --rights) v = values_.right(v);
      return v;
    });
  }

  Value repetition(Regex r) {
    const std::size_t outer = iterations_.size();
    while (takeZero()) {
      const Value iteration = part(r->r1);
      iterations_.push_back(iteration);
    }
    std::size_t count = iterations_.size() - outer;
    Value stars = noStars_;
    for (; iterations_.size() > outer; iterations_.pop_back()) {
      const auto make = [&] { return values_.stars(iterations_.back(), stars); };
      stars =
          count > longestShared ? make() : shared(Maker::Stars, iterations_.back(), stars, make);
    }
    // Only where an anchor let the first iterations be empty: see mayNeedEmptyIterationsFirst.
    for (; count < r->min; ++count)
      stars = values_.stars(mkeps(values_, r->r1, {.atStart = true}), stars);
    return stars;
  }

  Value complement() {
    const std::size_t start = position_;
    while (takeZero()) ++position_;
    Value v = values_.complement();
    for (std::size_t i = position_; i > start; --i) v = values_.complement(text_[i - 1], v);
    return v;
  }

  Values& values_;
  const char* bit_;
  std::u32string_view text_;
  std::size_t position_ = 0;
  std::vector<RecordEnd>* records_;
  std::vector<Value> iterations_; // of the repetitions that are open
  Value empty_;
  Value noStars_;
  std::array<Value, 128> ascii_{};
  unsigned recentShift_;
  std::vector<Recent> recent_; // a hash table in which a new entry takes the place of an old one
};

} // namespace

Match decode(const Pool& pool, Regex r, std::string_view bits, std::u32string_view text,
             std::vector<RecordEnd>* records) {
  Values values(pool);
  const Value value = Decoder(values, bits, text, records).decode(r);
  return {std::move(values), value};
}

} // namespace whilec::regex
