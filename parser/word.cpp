#include "parser/word.h"

#include "lexer/cached/scan.h"
#include "parser/support/symbol_table.h"

namespace whilec {

Symbol symbolOf(TokenKind kind, std::string_view text) { return lookUpSymbol(kind, text); }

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

Word* makeWords(const Source& source, std::span<const Token> tokens, Word* words) {
  const char* const text = source.text().data();
  for (const Token& token : tokens) {
    const Symbol symbol =
        lookUpSymbol(token.kind, {text + token.range.begin, token.range.end - token.range.begin});
    words->range = token.range;
    words->symbol = symbol;
    words += symbol != Symbol::Blank ? 1 : 0; // the next word takes the place of a blank
  }
  return words;
}

} // namespace whilec
