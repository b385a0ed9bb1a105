// The symbols of the course's notation in all their spellings, and what only looks like them.
#pragma once

#include <optional>
#include <string_view>

#include "lexer/regex/notation/pattern.h"

namespace whilec::regex {

// The characters that mean something in the notation, and those that it passes over.
inline constexpr std::u32string_view superscriptDigits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
inline constexpr std::u32string_view courseSymbols =
    U"01𝟎𝟏∅εϵ+|∪&∩·⋅∙•*∗⁺?~∼¬()[]{}.:^$\\'\"‘’“”⁰¹²³⁴⁵⁶⁷⁸⁹";
inline constexpr std::u32string_view courseBlanks = U" \t\n\r\u00A0\u2009\u202F";

struct CourseSymbol {
  char32_t character;
  std::size_t length; // in bytes
};

// The character that the text starts with. LaTeX such as `\cdot` counts as the character that it
// prints, and `\left` and `\right` as blanks.
CourseSymbol firstSymbolOf(std::string_view text);

// Is it no operator here, though it looks like one, or like ε or ∅? Unicode calls some of these
// letters, such as `ⁿ` and `λ`. They are printed in quotes.
bool looksLikeSymbol(char32_t c);

// The pattern has a character at this offset that is no letter, digit or operator, and nothing
// shows that it is meant. The help goes by what it looks like.
PatternDoubt doubtAboutSymbol(std::string_view pattern, std::size_t offset, bool followsOperand);

// The pattern has a letter at this offset. Does it start a name, such as `ALL` or `r1`?
std::optional<PatternDoubt> doubtAboutName(std::string_view pattern, std::size_t offset);

} // namespace whilec::regex
