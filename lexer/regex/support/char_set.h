// A set of characters, kept as sorted ranges so that `[^a]` is as small as `a`.
#pragma once

#include <compare>
#include <vector>

namespace whilec::regex {

struct CharRange {
  char32_t first;
  char32_t last;
  auto operator<=>(const CharRange&) const = default;
};

class CharSet {
public:
  CharSet() = default;
  // The ranges may overlap and come in any order. Surrogates are left out.
  explicit CharSet(std::vector<CharRange> ranges);
  static CharSet of(char32_t c) { return CharSet({{c, c}}); }
  static CharSet all() { return CharSet().complement(); }

  [[nodiscard]] bool contains(char32_t c) const;
  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] bool isSingle() const {
    return ranges_.size() == 1 && ranges_[0].first == ranges_[0].last;
  }
  [[nodiscard]] const std::vector<CharRange>& ranges() const { return ranges_; }

  [[nodiscard]] CharSet complement() const;
  [[nodiscard]] CharSet unite(const CharSet& other) const;
  [[nodiscard]] CharSet intersect(const CharSet& other) const {
    return complement().unite(other.complement()).complement();
  }
  // A member to show to people: a letter, a digit or something visible if there is one.
  [[nodiscard]] char32_t example() const;

  auto operator<=>(const CharSet&) const = default;

private:
  std::vector<CharRange> ranges_;
};

} // namespace whilec::regex
