#include "parser/word.h"

namespace whilec {

std::vector<Word> wordsOf(const Source& source, const Tokens& tokens) {
  std::vector<Word> words;
  for (std::size_t i = 0; i < tokens.size(); ++i)
    if (const Token token = tokens[i]; !token.isBlank())
      words.push_back({token.range, symbolBySpelling(token.kind, source.text(token.range))});
  return words;
}

} // namespace whilec
