#include "driver/whilec/dump_tokens.h"

#include <llvm/Support/JSON.h>

#include "lexer/regex/unicode.h"
#include "lexer/while_regs.h"

namespace whilec::driver {

void dumpTokens(const Source& source, const Tokens& tokens, Format format, bool withBlanks,
                llvm::raw_ostream& out) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token token = tokens[i];
    if (token.isBlank() && !withBlanks) continue;
    const TokenRule& rule = ruleOf(token.kind);
    const std::string_view text = source.text(token.range);
    const Position position = source.position(token.range.begin);
    if (format == Format::Json) {
      llvm::json::OStream json(out);
      json.object([&] {
        json.attribute("record", llvm::StringRef(rule.record));
        json.attribute("text", llvm::StringRef(text));
        json.attribute("line", position.line);
        json.attribute("column", position.column);
      });
    } else if (format == Format::Env) {
      out << '(' << rule.record << ", "
          << (token.kind == TokenKind::Whitespace ? regex::inQuotes(text) : regex::escaped(text))
          << ')';
    } else {
      out << position.line << ':' << position.column << ' ' << rule.dumpName << '('
          << regex::escaped(text) << ')';
    }
    out << '\n';
  }
}

} // namespace whilec::driver
