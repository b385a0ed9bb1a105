// The classic worked examples of the algorithm, and its known traps.
#include "lexer/regex/automata/language.h"
#include "lexer/regex/automata/scanner.h"
#include "lexer/regex/derivative.h"
#include "lexer/regex/lecture/arden.h"
#include "lexer/regex/lecture/trace.h"
#include "lexer/textbook.h"
#include "tests/unit/support.h"

using namespace whilec::regex;

namespace {

std::string envOf(std::string_view pattern, std::string_view text) {
  Pool pool;
  const Match match = lex(pool, parsed(pool, pattern), toCharacters(text)).value();
  CHECK(flatten(match.values, match.value) == text);
  std::string shown;
  for (const Binding& binding : env(match.values, match.value))
    shown += match.values.name(binding.label) + ":" + binding.text + " ";
  return shown;
}

bool equivalent(std::string_view a, std::string_view b) {
  Pool pool;
  return !difference(pool, parsed(pool, a), parsed(pool, b));
}

} // namespace

TEST_SUITE_BEGIN("regex");

TEST_CASE("the derivatives and values of a(bc) on abc") {
  Pool pool;
  const Regex r = parsed(pool, "a(bc)");
  const Trace traced = trace(pool, r, U"abc", Simp::None);
  REQUIRE(traced.outcome == TraceOutcome::Matched);
  CHECK(show(pool, r) == "a·(b·c)");
  CHECK(traced.value == "Seq(Char(a), Seq(Char(b), Char(c)))");
  CHECK(show(pool, traced.steps[0].derivative) == "1·(b·c)");
  CHECK(traced.steps[0].derivativeValue == "Seq(Empty, Seq(Char(b), Char(c)))");
  CHECK(show(pool, traced.steps[1].derivative) == "(0·(b·c)) + (1·c)");
  CHECK(traced.steps[1].derivativeValue == "Right(Seq(Empty, Char(c)))");
  CHECK(show(pool, traced.steps[2].derivative) == "(0·(b·c)) + ((0·c) + 1)");
  CHECK(traced.steps[2].derivativeValue == "Right(Right(Empty))");
}

TEST_CASE("a rectification undoes its simplification") {
  for (const Simp level : {Simp::Basic, Simp::Full}) {
    Pool pool;
    Simplifier simplifier(pool, level);
    Values values(pool);

    const auto [one, f] = simplifier.simp(parsed(pool, "(?!)(bc)|(?!)c|()"));
    CHECK(one == pool.one());
    CHECK(show(values, simplifier.rectify(values, f, values.empty())) == "Right(Right(Empty))");
    CHECK(simplifier.rectifications().describe(f, 8) ==
          std::vector<std::string>{"v ↦ Right(Right(v))"});

    const auto [smaller, g] = simplifier.simp(parsed(pool, "bc|(?!)|()"));
    CHECK(show(pool, smaller) == "(b·c) + 1");
    CHECK(show(values, simplifier.rectify(values, g, values.right(values.empty()))) ==
          "Right(Right(Empty))");
  }
}

TEST_CASE("the first part takes as much as it can") {
  Pool pool;
  CHECK(valueOf(pool, parsed(pool, "ab|ac"), "ac") == "Right(Seq(Char(a), Char(c)))");
  CHECK(valueOf(pool, parsed(pool, "(ab|a)(c|bc)"), "abc") ==
        "Seq(Left(Seq(Char(a), Char(b))), Left(Char(c)))");
}

TEST_CASE("env lists records in order, outer ones first") {
  CHECK(envOf("(a(?<x>b)|a(?<y>c))*", "ababacabacab") == "x:b x:b y:c x:b y:c x:b ");
  CHECK(envOf("(?<outer>a(?<inner>é))(?<last>)", "aé") == "outer:aé inner:é last: ");
}

TEST_CASE("an e-mail address") {
  CHECK(envOf(R"((?<name>[a-z0-9_.-]+)@(?<domain>[a-z0-9-]+)\.(?<top_level>[a-z.]{2,6}))",
              "first.last@uni.ac.uk") == "name:first.last domain:uni top_level:ac.uk ");
  CHECK(envOf(R"((?<name>[a-z0-9_.-]+)@(?<domain>[a-z0-9.-]+)\.(?<top_level>[a-z.]{2,6}))",
              "first.last@uni.ac.uk") == "name:first.last domain:uni.ac top_level:uk ");
}

TEST_CASE("if is a keyword and iffoo an identifier") {
  const whilec::Tokens tokens = whilec::textbookTokens("if iffoo");
  REQUIRE(tokens.size() == 3);
  CHECK(tokens[0].kind == whilec::TokenKind::Keyword);
  CHECK(tokens[2].kind == whilec::TokenKind::Identifier);
}

TEST_CASE("the patterns that defeat backtracking") {
  CHECK(envOf("(?<optional>(a?){100})(?<needed>a{100})", std::string(100, 'a')) ==
        "optional: needed:" + std::string(100, 'a') + " ");
  Pool pool;
  CHECK(valueOf(pool, parsed(pool, "(a*)*b"), std::string(10'000, 'a')) == "no match");
}

TEST_CASE("equivalences") {
  CHECK(equivalent("(a|b)|c", "a|(b|c)"));
  CHECK(equivalent("c(a|b)", "ca|cb"));
  CHECK(equivalent("(?!)*", "()"));
  CHECK(equivalent("~(~a|~a*)", "a"));
  Pool pool;
  CHECK(toUtf8(difference(pool, parsed(pool, "aa"), parsed(pool, "a")).value().text) == "a");
  const Difference found =
      difference(pool, parsed(pool, "a|bc"), parsed(pool, "(a|b)(a|c)")).value();
  CHECK(toUtf8(found.text) == "a");
  CHECK(found.matchedByFirst);
}

TEST_CASE("Arden's lemma") {
  const CharSet a = CharSet::of('a');
  const CharSet b = CharSet::of('b');
  for (const auto& [accepting, answer] :
       {std::pair{0, "(b + ab + aaa*b)*"}, {2, "(b + ab + aaa*b)*aaa*"}}) {
    Pool pool;
    const StateMachine machine = {{"Q0", accepting == 0, {{a, 1}, {b, 0}}, ""},
                                  {"Q1", false, {{a, 2}, {b, 0}}, ""},
                                  {"Q2", accepting == 2, {{a, 2}, {b, 0}}, ""}};
    CHECK(show(pool, arden(pool, machine).regex, Notation::Compact) == answer);
  }
}

TEST_CASE("only full simplification bounds the derivatives of (a+aa)*") {
  for (const Simp level : {Simp::Basic, Simp::Full}) {
    Pool pool;
    Simplifier simplifier(pool, level);
    Regex r = parsed(pool, "(a|aa)*");
    for (int i = 0; i < 23; ++i) r = simplifier.simp(der(pool, 'a', r)).regex;
    CHECK((level == Simp::Full ? size(r) == 17 : size(r) > 400'000));
  }
}

TEST_CASE("after a block comment the derivative is zeroable, though not 0") {
  Pool pool;
  Simplifier simplifier(pool, Simp::Full);
  Regex r = parsed(pool, R"(/\*~(.*\*/.*)\*/)");
  for (const char c : std::string_view("/* a */ ")) {
    CHECK_FALSE(zeroable(pool, r));
    r = simplifier.simp(der(pool, c, r)).regex;
  }
  CHECK(r != pool.zero());
  CHECK(zeroable(pool, r));
}

TEST_CASE("without an error rule, longest match gets stuck where the star does not") {
  CHECK(envOf("((?<a>a)|(?<ab>ab)|(?<bc>bc))*", "abc") == "a:a bc:bc ");
  Pool pool;
  const auto tokens =
      scan(pool, {parsed(pool, "a"), parsed(pool, "ab"), parsed(pool, "bc")}, "abc");
  REQUIRE(tokens.size() == 1);
  CHECK(tokens[0].end == 2);
}

TEST_SUITE_END();
