// What Unicode says about characters: classes, case and width. The answers come from the C
// library's C.UTF-8 locale, or else its en_US.UTF-8, so they do not change with the user's own. On
// a system with neither, they cover ASCII alone.
#pragma once

#include <optional>
#include <string>

#include "lexer/regex/support/char_set.h"
#include "lexer/support/system.h"

namespace whilec::regex {

class UnicodeProperties {
public:
  UnicodeProperties();
  ~UnicodeProperties();
  UnicodeProperties(const UnicodeProperties&) = delete;
  UnicodeProperties& operator=(const UnicodeProperties&) = delete;

  // The members of a POSIX class such as `alpha`, if there is one of that name.
  [[nodiscard]] std::optional<CharSet> namedClass(const std::string& name) const;
  [[nodiscard]] CharSet withBothCases(const CharSet& set) const;
  [[nodiscard]] bool isLetter(char32_t c) const;
  // The columns that a visible character takes on a terminal: 0, 1 or 2.
  [[nodiscard]] unsigned width(char32_t c) const;

private:
  locale_t locale_ = nullptr;
};

} // namespace whilec::regex
