// A dump has a line such as `12:7 NUM(42)` for every few bytes of source, so printing takes longer
// than lexing. Most of that time would go on copying short texts of unknown length, since each copy
// is a call and a branch that the processor guesses wrongly.
//
// So a line is made of few parts: `12:`, which is made once for each line of the source; the
// column; ` NUM(`, which is made once for each kind; and the token. A part is copied with a fixed
// length, 32 or 8 bytes, and then only its true length is kept. The next part overwrites the rest.
//
// A token of more than 8 bytes, or one that needs an escape, takes the plain way.
// docs/performance.md compares the result with flex and printf.
#include "driver/core/text/token_printer.h"

#include <algorithm>
#include <bit>

#include "driver/core/text/json.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

// Are the first `length` bytes of these eight all printable ASCII, and none of them `"` or `\`?
//
// All eight are tested together, as one number. `ones * c` has c in every byte, and each term below
// sets the top bit of a byte b that is special in one way:
//
//     b                  b is 128 or more, so not ASCII
//     b + 1              b is 127, which is DEL
//     b - '!'            b is below '!', so a blank or a control character: the result wraps round
//     (b ^ '"') - 1      b is '"', since only then is b ^ '"' zero; and likewise for '\'
//
// A carry or a borrow may spoil the next byte, but it comes only from one that is special itself.
// The first byte is the lowest, so the shift drops those after the token.
bool startsPlainly(const char* text, std::size_t length) {
  constexpr std::uint64_t ones = 0x0101'0101'0101'0101U;
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  const std::uint64_t special = bytes | (bytes + ones) | (bytes - ones * '!') |
                                ((bytes ^ ones * '"') - ones) | ((bytes ^ ones * '\\') - ones);
  return std::endian::native == std::endian::little &&
         (special & ones * 0x80) << (64 - 8 * length) == 0;
}

} // namespace

void TokenPrinter::addKind(std::string_view record, std::string_view name) {
  kinds_.emplace_back(toText([&](TextStream& out) {
    switch (format_) {
    case TokenFormat::Text: out << ' ' << name << '('; break;
    case TokenFormat::Env: out << '(' << record << ", "; break;
    case TokenFormat::Json: writeJsonString(out << "{\"record\":", record); out << ",\"text\":";
    }
  }));
}

void TokenPrinter::print(std::size_t kind, Range range) {
  if (range.begin >= nextLineStart_) moveTo(range.begin);
  const std::uint32_t column = asciiLineStart_ ? range.begin - *asciiLineStart_ + 1
                                               : source_.positionNear(range.begin, line_).column;
  if (format_ == TokenFormat::Text) {
    write(lineLabel_);
    out_ << column;
  }
  write(kinds_[kind]);
  writeText(range);
  if (format_ == TokenFormat::Json) {
    write(lineLabel_);
    out_ << column << "}\n";
  } else {
    out_ << ")\n";
  }
}

inline void TokenPrinter::write(const Label& label) {
  if (label.length > Label::paddedSize) out_ << label.padded;
  else
    out_.keepUpTo(static_cast<char*>(std::memcpy(out_.room(Label::paddedSize), label.padded.data(),
                                                 Label::paddedSize)) +
                  label.length);
}

inline void TokenPrinter::writeText(Range range) {
  const std::string_view text = source_.text(range);
  if (text.size() <= 8 && source_.size() - range.begin >= 8 &&
      startsPlainly(text.data(), text.size())) {
    const std::size_t quote = format_ == TokenFormat::Json ? 1 : 0;
    char* const start = out_.room(10);
    start[0] = '"';
    std::memcpy(start + quote, text.data(), 8);
    start[quote + text.size()] = '"';
    out_.keepUpTo(start + text.size() + 2 * quote);
  } else if (format_ == TokenFormat::Json) {
    writeJsonString(out_, text);
  } else {
    const bool isBlank = std::ranges::all_of(unicode::toCharacters(text), [](char32_t c) {
      return unicode::isOneOf(c, U" \t\f\n\r\u00A0\u2007\u202F");
    });
    out_ << (format_ == TokenFormat::Env && isBlank ? unicode::inQuotes(text)
                                                    : unicode::escaped(text));
  }
}

void TokenPrinter::moveTo(std::uint32_t offset) {
  const Position position = source_.positionNear(offset, std::max(line_, 1U));
  const std::size_t lineEnd =
      std::min<std::size_t>(source_.text().find('\n', offset), source_.size());
  const std::uint32_t start = offset - (position.column - 1);
  const std::string_view line = source_.text().substr(start, lineEnd - start);
  const bool isAscii = unicode::asciiPrefix(line) == line.size() &&
                       (start == 0 || source_.text()[start - 1] == '\n');
  asciiLineStart_ = isAscii ? std::optional(start) : std::nullopt;
  nextLineStart_ = static_cast<std::uint32_t>(lineEnd) + 1;
  line_ = position.line;

  char* end = lineLabel_.padded.data();
  const auto append = [&](std::string_view text) { end = std::ranges::copy(text, end).out; };
  if (format_ == TokenFormat::Json) append(",\"line\":");
  end = std::to_chars(end, end + 10, line_).ptr;
  append(format_ == TokenFormat::Json ? ",\"column\":" : ":");
  lineLabel_.length = static_cast<std::size_t>(end - lineLabel_.padded.data());
}

} // namespace whilec::driver
