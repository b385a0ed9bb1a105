#include "driver/core/dumps/dump_tokens.h"

#include "lexer/while_regs.h"

namespace whilec::driver {

void dumpTokens(TokenReader tokens, TokenFormat format, bool withBlanks, TextStream& out) {
  TokenPrinter printer(tokens.source(), format, out);
  for (const TokenRule& rule : tokenRules) printer.addKind(rule.record, rule.dumpName);
  std::vector<Token> shown;
  for (std::span<const Token> batch; !(batch = tokens.read()).empty();) {
    // Blanks come at random, so they are dropped without a branch.
    shown.resize(std::max(shown.size(), batch.size()));
    std::size_t count = 0;
    for (const Token token : batch) {
      shown[count] = token;
      count += static_cast<std::size_t>(withBlanks) | static_cast<std::size_t>(!token.isBlank());
    }
    for (const Token token : std::span(shown).first(count))
      printer.print(static_cast<std::size_t>(token.kind), token.range);
  }
}

} // namespace whilec::driver
