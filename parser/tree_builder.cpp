#include "parser/tree_builder.h"

#include <limits>
#include <utility>

#include "lexer/literal.h"
#include "lexer/support/unicode.h"

namespace whilec {

ast::Number TreeBuilder::number(const Word& digits, bool negative) const {
  const std::string text = decimalOf(digits.text(source_));
  std::uint64_t magnitude = 0;
  for (const char digit : text)
    magnitude = magnitude * 10 + static_cast<std::uint64_t>(digit - '0');
  const std::uint64_t largest = std::numeric_limits<std::int64_t>::max();
  if (text.size() > std::numeric_limits<std::uint64_t>::digits10 ||
      magnitude > largest + (negative ? 1 : 0))
    return {negative ? INT64_MIN : INT64_MAX, false};
  return {static_cast<std::int64_t>(negative ? -magnitude : magnitude), true};
}

ast::WriteString TreeBuilder::string(const Word& literal) {
  if (literal.isMade) return {"", literal.range};
  const std::string_view inside = source_.text({literal.range.begin + 1, literal.range.end - 1});
  std::string text;
  for (std::uint32_t i = 0; i < inside.size(); ++i) {
    if (inside[i] != '\\') {
      text += inside[i];
    } else if (const std::optional<char> meant = escapeFor(inside[i + 1])) {
      text += *meant;
      parse_.ast.hasNewlineEscape |= inside[++i] == 'n';
    } else {
      text += '\\';
      const std::uint32_t begin = literal.range.begin + 1 + i;
      parse_.unknownEscapes.push_back({begin, begin + 1 + unicode::decodeAt(inside, i + 1).length});
    }
  }
  return {std::move(text), literal.range};
}

Parse TreeBuilder::finish(ast::Block program) && {
  parse_.ast.program =
      append<StmtId>(parse_.ast.statements, std::move(program), Range{0, source_.size()});
  parse_.failure = cursor_.failure();
  return std::move(parse_);
}

} // namespace whilec
