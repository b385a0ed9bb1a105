// Undoes what lexer/encoding.h does to a file, so that a formatted text is saved as its source was.
// `saved` is the source's bytes, and `text` is UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace whilec::driver {

// Each line gets the end, LF, CRLF or CR, that the line of the same number had.
std::string withLineEndsOf(const std::string& saved, std::string_view text);
// With a byte-order mark, if there was one.
std::string markedLike(std::string_view saved, std::string_view text);
// The same, and in the same encoding. The text has no character that the source had not.
std::string encodedLike(const std::string& saved, std::string_view text);

} // namespace whilec::driver
