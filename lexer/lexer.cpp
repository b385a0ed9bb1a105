#include "lexer/lexer.h"

#include "lexer/bitcoded.h"
#include "lexer/cached/fast_scan.h"
#include "lexer/textbook.h"

namespace whilec {

Tokens tokenize(const Source& source, Engine engine) {
  if (engine == Engine::Textbook) return textbookTokens(source.text());
  if (engine == Engine::Bitcoded) return bitcodedTokens(source.text());
  Tokens tokens;
  cached::scanFast(cached::whileTables(), source.text(), tokens);
  return tokens;
}

Token tokenAt(std::string_view text, std::uint32_t offset) {
  return cached::scanOne(cached::whileTables(), text, offset);
}

std::uint32_t wordAfter(std::string_view text, std::uint32_t offset) {
  while (offset < text.size()) {
    const Token token = tokenAt(text, offset);
    if (!token.isBlank()) return offset;
    offset = token.range.end;
  }
  return static_cast<std::uint32_t>(text.size());
}

std::optional<std::uint32_t> endOfBlankRest(std::string_view text, std::uint32_t offset) {
  while (offset < text.size()) {
    const Token token = tokenAt(text, offset);
    if (!token.isBlank()) return std::nullopt;
    const std::size_t end = text.substr(0, token.range.end).find('\n', offset);
    if (token.kind == TokenKind::Whitespace && end != std::string_view::npos)
      return static_cast<std::uint32_t>(end);
    offset = token.range.end;
  }
  return offset;
}

TokenReader::TokenReader(const Source& source, std::uint32_t offset) : source_(&source) {
  if (offset > 0) lexed_.add(TokenKind::Whitespace, offset);
}

std::span<const Token> TokenReader::read() {
  constexpr std::size_t batchSize = 4000;
  if (given_ == nullptr) {
    // The last token stays, since it says where the next one begins.
    std::vector<std::uint32_t>& words = lexed_.words();
    if (!words.empty()) words = {words.back()};
    next_ = words.size();
    cached::scanMore(cached::whileTables(), source_->text(),
                     std::min<std::size_t>(lexed_.textEnd() + batchSize, source_->size()), lexed_);
  }
  const Tokens& tokens = given_ != nullptr ? *given_ : lexed_;
  const std::size_t first = next_;
  next_ = given_ != nullptr ? std::min(first + batchSize, tokens.size()) : tokens.size();
  if (batch_.size() < next_ - first) batch_.resize(next_ - first);
  for (std::size_t i = first; i < next_; ++i) batch_[i - first] = tokens[i];
  return std::span(batch_).first(next_ - first);
}

} // namespace whilec
