#include "parser/fast_words.h"

#include "lexer/cached/scan.h"
#include "parser/support/symbol_table.h"

namespace whilec {

Symbol symbolOf(TokenKind kind, std::string_view text) { return lookUpSymbol(kind, text); }

Cursor cursorOver(TokenReader tokens) {
  const Source& source = tokens.source();
  const auto addWords = [text = source.text().data(),
                         reader = std::move(tokens)](std::vector<Word>& words) mutable {
    const std::span<const Token> batch = reader.read();
    const std::size_t before = words.size();
    words.resize(before + batch.size());
    Word* next = words.data() + before;
    for (const auto& [kind, range] : batch) {
      const Symbol symbol = lookUpSymbol(kind, {text + range.begin, range.end - range.begin});
      next->range = range;
      next->symbol = symbol;
      next += symbol != Symbol::Blank ? 1 : 0; // the next word takes the place of a blank
    }
    words.resize(static_cast<std::size_t>(next - words.data()));
    return !batch.empty();
  };
  return {source, {}, addWords};
}

std::vector<Lexeme> lexemesIn(std::string_view text) {
  Tokens tokens;
  cached::scan(cached::whileTables(), text, text.size(), tokens);
  std::vector<Lexeme> lexemes;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const auto [kind, range] = tokens[i];
    const std::string_view word = text.substr(range.begin, range.end - range.begin);
    if (!tokens[i].isBlank()) lexemes.push_back({lookUpSymbol(kind, word), word});
  }
  return lexemes;
}

} // namespace whilec
