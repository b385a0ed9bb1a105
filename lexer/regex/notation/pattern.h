// The parser of patterns: POSIX extended regular expressions, with `(?<name>r)` for a record,
// `~r` for the complement, `()` for 1 and `(?!)` for 0. It reads the course's notation too.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "lexer/regex/regex.h"

namespace whilec::regex {

inline constexpr std::uint32_t maxPatternNesting = 256;
inline constexpr std::uint32_t maxRepeatCount = 1'000'000'000;

enum class Syntax : std::uint8_t {
  Posix,  // (a|b)*c+
  Course, // (a + b)*·c⁺
};

// Something in a pattern that is allowed, but was probably meant in another way.
struct PatternDoubt {
  std::size_t offset; // in bytes from the start of the pattern
  std::string message;
  std::string help;
  bool isAboutDigits = false; // 0 and 1 seem to be meant as letters
};

struct PatternOptions {
  bool ignoreCase = false;
  // Makes each group a record named by its number, counted by its `(` from 1.
  bool numberGroups = false;
  Syntax syntax = Syntax::Posix;
  // What `{NAME}` stands for.
  const std::map<std::string, Regex>* parts = nullptr;
  // More of those, which are never written without their braces.
  const std::map<std::string, Regex>* tokens = nullptr;
  // If set, the parser adds its doubts to it.
  std::vector<PatternDoubt>* doubts = nullptr;
  // The text that will be matched, in UTF-8. It is evidence of what the pattern's characters mean.
  std::string_view subject = {};
};

struct Pattern {
  Regex regex;
  std::size_t groups;
};

class PatternError : public std::runtime_error {
public:
  PatternError(const std::string& message, std::size_t offset)
      : std::runtime_error(message), offset_(offset) {}
  // In bytes from the start of the pattern.
  [[nodiscard]] std::size_t offset() const { return offset_; }

private:
  std::size_t offset_;
};

// Throws a PatternError for a bad pattern. It is defined in any_pattern.cpp.
Pattern parsePattern(Pool& pool, std::string_view text, PatternOptions options = {});

} // namespace whilec::regex
