#include "parser/margins.h"

#include <algorithm>
#include <utility>

#include "lexer/lexer.h"
#include "lexer/support/unicode.h"

namespace whilec {
namespace {

// The last two are the bytes of a no-break space.
bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\xC2' || c == '\xA0'; }

bool isIndentedOnlyWithTabs(std::string_view text) {
  bool isInMargin = true;
  for (const char c : text) {
    if (isInMargin && c != '\t' && isBlank(c)) return false;
    isInMargin = c == '\n' || (isInMargin && c == '\t');
  }
  return true;
}

} // namespace

Margins::Margins(const Source& source) : source(source) {
  const std::string_view text = source.text();
  // The search lexes the whole text again, and the width matters only where tabs meet blanks.
  if (text.find('\t') == std::string_view::npos || isIndentedOnlyWithTabs(text)) return;
  const auto misfitsWith = [&](std::size_t width) {
    tabWidth_ = width;
    std::size_t misfits = 0;
    bool wasBareBody = false;
    std::string_view above;
    std::string_view last;
    for (std::uint32_t word = 0; (word = wordAfter(text, word)) < text.size();
         word += last.size()) {
      const Token token = tokenAt(text, word);
      if (before(word) && token.kind != TokenKind::Operator) { // or it goes on with the line above
        const std::string_view margin = textAround(word);
        const bool isBareBody = last == "then" || last == "do" || last == "else";
        const bool followsHeader = isBareBody || last == "{" || last == ":";
        misfits += (widthOf(margin) > widthOf(above)) != followsHeader ? 2 : 0;
        // To break ties: a line steps out at a `}`, and after a body that has none.
        const bool endsBody = std::exchange(wasBareBody, isBareBody) || text[word] == '}';
        misfits += !followsHeader && (widthOf(margin) < widthOf(above)) != endsBody ? 1 : 0;
        isGuessed |= !margin.starts_with(above) && !above.starts_with(margin);
        above = margin;
      }
      last = source.text(token.range);
    }
    return misfits;
  };
  if (misfitsWith(4) > 0 && isGuessed) tabWidth_ = std::ranges::min({4U, 8U, 2U}, {}, misfitsWith);
}

std::string_view Margins::textAround(std::uint32_t offset) const {
  constexpr std::size_t widest = 20'000;
  const std::string_view line = source.text(source.lineAround(offset)).substr(0, widest);
  return {line.begin(), std::ranges::find_if_not(line, isBlank)};
}

// Most words that are asked about start their line, and then the line need not be looked up.
std::size_t Margins::around(std::uint32_t offset) const {
  const std::optional<std::size_t> margin = before(offset);
  return margin && offset < source.size() && source.text()[offset] > ' '
             ? *margin
             : widthOf(textAround(offset));
}

std::optional<std::size_t> Margins::before(std::uint32_t word) const {
  std::uint32_t begin = word;
  while (begin > 0 && isBlank(source.text()[begin - 1])) --begin;
  if (begin > 0 && source.text()[begin - 1] != '\n') return std::nullopt;
  return widthOf(source.text({begin, word}));
}

std::size_t Margins::widthOf(std::string_view text) const {
  std::size_t width = 0;
  for (const char c : text) {
    if (c == '\t') width += tabWidth_ - width % tabWidth_;
    else if (!unicode::isContinuationByte(c)) ++width;
  }
  return width;
}

} // namespace whilec
