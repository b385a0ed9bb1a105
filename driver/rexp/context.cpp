#include "driver/rexp/context.h"

#include <algorithm>

namespace whilec::driver {

void failAt(const Context& context, const Source& source, Range range, std::string message,
            std::string help) {
  context.report(source, makeError("", range, std::move(message), std::move(help)));
  throw AlreadyReported{};
}

void warnAt(const Context& context, const Source& source, Range range, std::string message,
            std::string help) {
  context.report(source, makeWarning("", range, std::move(message), std::move(help)));
}

regex::Pattern parseOrFail(Context& context, std::string_view text, regex::PatternOptions options,
                           std::function<void(const regex::PatternError&)> fail) {
  context.onPatternError = std::move(fail);
  try {
    return parsePattern(context.pool, text, options);
  } catch (const regex::PatternError& error) {
    context.onPatternError(error);
    throw;
  }
}

regex::Pattern patternInFile(Context& context, const Source& source, Range range,
                             regex::PatternOptions options) {
  return parseOrFail(context, source.text(range), options, [&](const regex::PatternError& error) {
    const auto offset = static_cast<std::uint32_t>(range.begin + error.offset());
    failAt(context, source, {offset, offset}, error.what());
  });
}

std::vector<Range> wordsOf(const Source& source, Range line) {
  std::vector<Range> words;
  for (; line.begin < line.end; line = trimmed(source, {words.back().end, line.end})) {
    const std::string_view text = source.text(line);
    words.push_back({line.begin, line.begin + static_cast<std::uint32_t>(std::min(
                                                  text.find_first_of(" \t"), text.size()))});
  }
  return words;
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
