#include "driver/core/text/json.h"

#include <fmt/format.h>

#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {

void writeJsonString(TextStream& out, std::string_view text) {
  out << '"';
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [c, length, valid] = unicode::decodeAt(text, offset);
    if (c == '"' || c == '\\') out << '\\' << text[offset];
    else if (c == '\n' || c == '\t' || c == '\r') out << unicode::escaped(c);
    else if (c < ' ') out << fmt::format("\\u{:04x}", std::uint32_t{c});
    else if (c < 0x80) out << text[offset];
    else out << (valid ? text.substr(offset, length) : "\uFFFD");
    offset += length;
  }
  out << '"';
}

} // namespace whilec::driver
