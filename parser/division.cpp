#include "parser/division.h"

#include "parser/fast_words.h"

namespace whilec {

bool commentLooksLikeDivision(const Source& source, std::uint32_t end,
                              const std::function<bool(std::string_view)>& isVariable) {
  std::string_view rest = source.text({end, source.lineAround(end).end});
  // People set a remark off with several blanks, but an operator with one.
  if (rest.starts_with(' ')) rest.remove_prefix(1);
  if (!rest.starts_with("//")) return false;
  const bool assigns = rest.starts_with("//=");
  const std::vector<Lexeme> words = lexemesIn(rest.substr(assigns ? 3 : 2));
  if (words.empty() || (!isOperand(words[0].symbol) && words[0].symbol != Symbol::OpenParen))
    return false;

  bool isArithmetic = true;
  int openBrackets = 0;
  Symbol last = Symbol::Divide;
  for (const auto& [symbol, text] : words) {
    if (text == "#") break;
    if (text == "and" || text == "or") {
      last = Symbol::And;
      continue;
    }
    const bool isProse = endsOperand(last) && isOperand(symbol);
    if (isProse || symbol == Symbol::String || (symbol == Symbol::Name && !isVariable(text)))
      return false;
    openBrackets += bracketChange(symbol);
    isArithmetic &= isOperand(symbol) || bracketChange(symbol) != 0 ||
                    symbol == Symbol::Semicolon || whilec::isArithmetic(symbol);
    last = symbol;
  }
  const bool endsHeader = last == Symbol::Then || last == Symbol::Do || last == Symbol::OpenBrace ||
                          words.back().text == ":";
  return (isArithmetic && !isBinaryOperator(last)) || openBrackets < 0 || endsHeader;
}

} // namespace whilec
