// Splits the million Unicode characters into the few classes that a regex can tell apart. All
// characters of a class have the same derivative, so an automaton needs one column a class.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "lexer/regex/regex.h"

namespace whilec::regex {

class Alphabet {
public:
  explicit Alphabet(Regex r);

  [[nodiscard]] std::uint32_t classOf(char32_t c) const {
    return c < asciiClasses_.size() ? asciiClasses_[c] : searchClass(c);
  }
  [[nodiscard]] std::size_t size() const { return members_.size(); }
  [[nodiscard]] const CharSet& members(std::uint32_t charClass) const {
    return members_[charClass];
  }
  // One character of each class, in the order of the classes, which is also ascending.
  [[nodiscard]] const std::vector<char32_t>& examples() const { return examples_; }

private:
  [[nodiscard]] std::uint32_t searchClass(char32_t c) const;

  std::vector<char32_t> intervalStarts_;
  std::vector<std::uint32_t> intervalClasses_;
  std::array<std::uint32_t, 128> asciiClasses_{};
  std::vector<CharSet> members_;
  std::vector<char32_t> examples_;
};

} // namespace whilec::regex
