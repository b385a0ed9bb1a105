#include "driver/core/dumps/dump_parse.h"

#include <fmt/format.h>

#include "lexer/support/escapes.h"
#include "parser/fast_words.h"
#include "parser/grammar.h"

namespace whilec::driver {

// A word belongs to the innermost rule that was open when it was taken.
void listParse(const Source& source, const std::function<void(const ParseLine&)>& visit) {
  const ParseTree tree = parseTreeOf(cursorOver(TokenReader(source)));
  Cursor words = cursorOver(TokenReader(source));
  const auto quoted = [&](const Word& word) {
    return fmt::format("'{}'", unicode::escaped(word.text(source)));
  };
  std::vector<Range> open;
  const auto takeWordsBefore = [&](std::uint32_t end) {
    for (; !words.at(Symbol::End) && words.peek().range.end <= end; words.take())
      visit({open.size(), quoted(words.peek()), words.peek().range});
  };
  const auto closeDownTo = [&](std::size_t depth) {
    for (; open.size() > depth; open.pop_back()) takeWordsBefore(open.back().end);
  };
  for (const RuleUse& rule : tree.rules) {
    closeDownTo(rule.depth);
    takeWordsBefore(rule.range.begin);
    visit({open.size(), std::string(rule.name), rule.range});
    open.push_back(rule.range);
  }
  closeDownTo(0);
  if (!tree.failure) return;

  const auto [index, expected, symbol, isTooDeep] = *tree.failure;
  std::string wanted(expected);
  if (expected.empty())
    wanted = symbol == Symbol::Name ? "a name" : fmt::format("'{}'", spelling(symbol));
  const std::string found = words.at(Symbol::End) ? "the end" : quoted(words.peek());
  visit({0,
         isTooDeep ? fmt::format("error: {} are nested too deep at {}", expected, found)
                   : fmt::format("error: expected {}, but found {}", wanted, found),
         words.peek().range});
}

void dumpParse(const Source& source, TextStream& out) {
  listParse(source, [&](const ParseLine& line) {
    out << std::string(2 * line.depth, ' ') << line.text << '\n';
  });
}

} // namespace whilec::driver
