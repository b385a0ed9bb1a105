// What the two notations for patterns share: characters, sets, counts and named parts.
#pragma once

#include <optional>

#include "lexer/regex/notation/pattern.h"
#include "lexer/regex/support/properties.h"

namespace whilec::regex {

inline constexpr std::string_view nameCharacters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

class PatternReader {
public:
  PatternReader(Pool& pool, std::string_view text, PatternOptions options)
      : pool_(pool), text_(text), options_(options) {}
  virtual ~PatternReader() = default;

  Pattern pattern();

protected:
  virtual Regex alternatives() = 0;

  // From after the `(`, and any name, to after the `)`.
  Regex groupBody(std::size_t opener, std::string name);
  Regex bounds(Regex r);
  static std::uint32_t countOf(std::string_view digits, std::size_t offset);
  void doubt(PatternDoubt found) const;
  // Is there evidence that the character is a letter here: is it in the alphabet, or the subject?
  [[nodiscard]] bool isMeant(char32_t c) const;
  [[nodiscard]] bool atPart() const;
  Regex part();
  CharSet bracket();
  // A character, with any `\` before it.
  Regex literal();
  std::optional<char32_t> namedEscape();
  Regex character(char32_t c) { return pool_.chars(inWantedCases(CharSet::of(c))); }

  [[nodiscard]] bool atEnd() const { return next_ == text_.size(); }
  [[nodiscard]] bool at(std::string_view s) const { return text_.substr(next_).starts_with(s); }
  bool accept(std::string_view s);
  char32_t takeCharacter();
  std::string_view takeWhile(std::string_view allowed);
  // Most patterns never need the locale, which takes a while to load.
  const UnicodeProperties& properties() {
    return properties_ ? *properties_ : properties_.emplace();
  }

  Pool& pool_;
  std::string_view text_;
  PatternOptions options_;
  std::size_t next_ = 0;
  bool hasDigitInSet_ = false;

private:
  std::optional<std::uint32_t> count();
  void doubtSeparators(std::size_t opener, const CharSet& members) const;
  char32_t member(std::size_t opener);
  const CharSet& namedClass();
  std::string_view delimited();
  CharSet inWantedCases(const CharSet& set) {
    return options_.ignoreCase ? properties().withBothCases(set) : set;
  }

  std::size_t groups_ = 0;
  std::uint32_t nesting_ = 0;
  std::optional<UnicodeProperties> properties_;
  std::map<std::string, CharSet> classes_;
};

} // namespace whilec::regex
