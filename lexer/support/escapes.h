// Text as it is shown to a person, in whose terminal nothing in it may hide or act.
#pragma once

#include <string>
#include <string_view>

namespace whilec::unicode {

// Control characters, and those that have no width or reorder their neighbours.
bool isInvisible(char32_t c);

// As `\u{1b}`.
std::string byCode(char32_t c);

// The character itself, or `\n`, `\t`, `\r`, `\f` or `\u{1b}` if it is invisible.
std::string escaped(char32_t c);
std::string escaped(std::string_view text);

// The text itself, or about that many bytes of it and "…".
std::string shortened(std::string_view text, std::size_t maxBytes);

// In double quotes, with invisible characters, `"` and `\` escaped.
std::string inQuotes(std::string_view text);

} // namespace whilec::unicode
