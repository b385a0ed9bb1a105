#include "lexer/lexer.h"
#include "lexer/literal.h"

#include "lexer/cached/fast_scan.h"
#include "lexer/cached/scan.h"
#include "lexer/textbook.h"
#include "lexer/while_regs.h"
#include "tests/unit/support.h"

using namespace whilec;
using regex::Random;

namespace {

std::string tokensOf(const std::string& text) {
  const Source source("test", text);
  const Tokens tokens = tokenize(source, Engine::Cached);
  CHECK(tokens == lexAsInTheHandout(source.text()));
  CHECK(tokens == tokenize(source, Engine::Textbook));
  CHECK(tokens == tokenize(source, Engine::Bitcoded));
  std::string shown;
  for (std::size_t i = 0; i < tokens.size(); ++i)
    if (tokens[i].kind != TokenKind::Whitespace)
      shown += std::string(ruleOf(tokens[i].kind).record) + "<" +
               std::string(source.text(tokens[i].range)) + ">";
  return shown;
}

std::string soup(Random& random, const std::vector<std::string>& pieces, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += random.pick(pieces);
  return text;
}

std::vector<std::string> asciiPieces() {
  return {"while", "if", "do", "upto", "wri", "te", "x",  "_",  "0",  "17", ":", "=",
          "+",     "-",  "*",  "/",    "<",   "!",  "&",  "|",  ";",  "(",  "]", "{",
          " ",     " ",  "\n", "\n",   "\t",  "\"", "\\", "//", "/*", "*/", "#", "."};
}

Tokens plainTokens(const cached::Tables& tables, const std::string& text) {
  Tokens tokens;
  cached::scan(tables, text, text.size(), tokens);
  return tokens;
}

Tokens fastTokens(const cached::Tables& tables, const std::string& text) {
  Tokens tokens;
  cached::scanFast(tables, text, tokens);
  return tokens;
}

} // namespace

TEST_SUITE_BEGIN("lexer");

TEST_CASE("longest match, then the earlier record") {
  CHECK(tokensOf("if true then then 42 else +") == "k<if>i<true>k<then>k<then>n<42>k<else>o<+>");
  CHECK(tokensOf("iffoo If new x_1") == "i<iffoo>i<If>i<new>i<x_1>");
  CHECK(tokensOf("x-3<=007") == "i<x>o<->n<3>o<<=>n<0>n<0>n<7>");
  CHECK(tokensOf("a[1]:={};") == "i<a>p<[>n<1>p<]>o<:=>b<{>b<}>s<;>");
  CHECK(tokensOf("").empty());
}

TEST_CASE("strings and comments") {
  CHECK(tokensOf(R"("a\"é" "\\")") == R"(str<"a\"é">str<"\\">)");
  CHECK(tokensOf("/* a */ b /***/ // c") == "c</* a */>i<b>c</***/>c<// c>");
  CHECK(tokensOf("/* /* */ */") == "c</* /* */>o<*>o</>");
}

TEST_CASE("errors are tokens too") {
  CHECK(tokensOf("\"abc\\\nx") == "err<\"abc\\>i<x>");
  CHECK(tokensOf("x /*/ y\nz") == "i<x>err</*/ y\nz>");
  CHECK(tokensOf("= & 😀\u00A0é") == "err<=>err<&>err<😀>err<é>");
}

TEST_CASE("the engines agree on random input") {
  Random random(1);
  std::vector<std::string> pieces = asciiPieces();
  pieces.insert(pieces.end(),
                {"\r", "é", "¡", "\u00A0", "\u202F", "−", "😀", std::string(1, '\0')});
  for (int round = 0; round < scaled(600); ++round) {
    const std::string text = soup(random, pieces, random.below(round % 50 == 0 ? 3000 : 40));
    INFO(text);
    const Tokens expected = textbookTokens(text);
    REQUIRE(plainTokens(cached::whileTables(), text) == expected);
    REQUIRE(fastTokens(cached::whileTables(), text) == expected);
  }
}

TEST_CASE("the tuned scanner agrees with the plain one across its stretches") {
  Random random(2);
  for (int round = 0; round < scaled(200); ++round) {
    std::vector<std::string> pieces = asciiPieces();
    if (round % 2 == 0)
      pieces.insert(pieces.end(), {"é", "😀", std::string(3000, 'x'), std::string(300, ' ')});
    const std::string text = soup(random, pieces, round % 2 == 0 ? 600 : 20'000) +
                             (round % 3 == 0 ? "\u00A0" : "") +
                             soup(random, pieces, random.below(500));
    REQUIRE(fastTokens(cached::whileTables(), text) == plainTokens(cached::whileTables(), text));
  }
}

TEST_CASE("a new operator needs only its rule, even one that makes the scanner back up") {
  regex::Pool pool;
  std::vector<regex::Regex> rules = tokenRegexes(pool);
  regex::Regex& operators = rules[static_cast<std::size_t>(TokenKind::Operator)];
  operators = pool.alt(operators, regex::parsed(pool, R"(\.\.\.|<-\*|≤)"));
  const cached::ComputedTables tables = cached::computeTables(pool, rules);
  CHECK(fastTokens(tables.view(), "...").size() == 1);
  CHECK(fastTokens(tables.view(), "..").size() == 2);
  CHECK(fastTokens(tables.view(), "≤")[0].kind == TokenKind::Operator);
  Random random(3);
  for (int round = 0; round < scaled(100); ++round) {
    const std::string text = soup(random, asciiPieces(), random.below(10'000));
    REQUIRE(fastTokens(tables.view(), text) == plainTokens(tables.view(), text));
  }
}

TEST_CASE("the textbook engine does not recurse over the input") {
  const std::string text = "/*" + std::string(300'000, 'x') + "*/" + std::string(300'000, ';');
  const regex::Match match = textbookValue(text);
  CHECK(flatten(match.values, match.value) == text);
  CHECK(env(match.values, match.value).size() == 300'001);
  CHECK(show(match.values, match.value).ends_with("Rec(s, Char(;)))))))]"));
}

TEST_SUITE_END();

TEST_CASE("the words and line ends between tokens are found by the lexer") {
  const std::string_view text = "x /* a\n b */ // c \"\n\u00a0/ y";
  CHECK(whilec::wordAfter(text, 1) == text.rfind('/'));
  CHECK(whilec::endOfBlankRest(text, 1) == text.rfind('\n'));
  CHECK(!whilec::endOfBlankRest(text, 0));
}

TEST_CASE("a literal whose spelling is not known is refused") {
  CHECK(whilec::decimalOf("120") == "120");
  for (const char* spelling : {"0x10", "010", "1_000", "'a'"})
    CHECK_THROWS_AS(whilec::decimalOf(spelling), std::logic_error);
}
