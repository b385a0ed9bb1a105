#include "driver/rexp/input.h"

#include <algorithm>

#include <fmt/format.h>

#include "lexer/regex/unicode.h"

namespace whilec::driver {

void failAt(const Context& context, const Source& source, Range range, std::string message,
            std::string help) {
  context.reporter.report(
      source, {Severity::Error, range, std::move(message), std::move(help), std::nullopt});
  throw AlreadyReported{};
}

regex::Pattern patternArgument(Context& context, const std::string& text,
                               regex::PatternOptions options) {
  try {
    return parsePattern(context.pool, text, options);
  } catch (const regex::PatternError& error) {
    // Escaped first, so that the pattern is one line of valid text.
    const Source shown("pattern", regex::escaped(text));
    const auto offset =
        static_cast<std::uint32_t>(regex::escaped(text.substr(0, error.offset())).size());
    failAt(context, shown, {offset, offset}, error.what());
  }
}

regex::Regex patternInFile(Context& context, const Source& source, Range range) {
  try {
    return parsePattern(context.pool, source.text(range)).regex;
  } catch (const regex::PatternError& error) {
    const auto offset = static_cast<std::uint32_t>(range.begin + error.offset());
    failAt(context, source, {offset, offset}, error.what());
  }
}

std::u32string subjectArgument(const std::string& text) {
  if (const std::optional<std::size_t> offset = regex::firstInvalidByte(text))
    throw std::runtime_error(fmt::format("the string is not valid UTF-8 at byte {}", *offset + 1));
  return regex::toCharacters(text);
}

std::u32string subjectInFile(const std::string& path) {
  try {
    const DecodedText decoded = decode(readBytes(path));
    if (decoded.firstGuess)
      printToStandardError(
          fmt::format("rexp: warning: '{}' is not valid UTF-8, so it is read as Windows-1252\n",
                      regex::escaped(path)));
    return regex::toCharacters(decoded.text);
  } catch (const SourceError& cause) {
    failReading(path, cause);
  }
}

Source readFile(const Context& context, const std::string& path) {
  Source source = readSource(path);
  Diagnostics diagnostics;
  checkEncoding(source, diagnostics);
  context.reporter.report(source, diagnostics);
  return source;
}

std::vector<Range> significantLines(const Source& source) {
  std::vector<Range> lines;
  for (std::uint32_t offset = 0; offset < source.size();
       offset = source.lineAround(offset).end + 1) {
    const Range line = trimmed(source, source.lineAround(offset));
    if (line.begin < line.end && source.text()[line.begin] != '#') lines.push_back(line);
  }
  return lines;
}

Range trimmed(const Source& source, Range range) {
  const auto isBlank = [&](std::uint32_t offset) {
    return source.text()[offset] == ' ' || source.text()[offset] == '\t';
  };
  while (range.begin < range.end && isBlank(range.begin)) ++range.begin;
  while (range.begin < range.end && isBlank(range.end - 1)) --range.end;
  return range;
}

} // namespace whilec::driver
