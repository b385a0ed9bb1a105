// The course's notation, the steps of a lecture, and the bit-coded lexer.
#include <algorithm>
#include <array>

#include "lexer/regex/automata/dfa.h"
#include "lexer/regex/automata/language.h"
#include "lexer/regex/bitcoded/bit_table.h"
#include "lexer/regex/bitcoded/bitcoded.h"
#include "lexer/regex/derivative.h"
#include "lexer/regex/lecture/growth.h"
#include "lexer/regex/lecture/rewriting.h"
#include "tests/unit/support.h"

using namespace whilec::regex;

namespace {

Regex fromSlides(Pool& pool, std::string_view text) {
  return parsePattern(pool, text, {.syntax = Syntax::Course}).regex;
}

std::string shownMatch(const std::optional<Match>& match) {
  return match ? show(match->values, match->value) : "no match";
}

} // namespace

TEST_SUITE_BEGIN("course");

TEST_CASE("each form of the slides is the POSIX pattern that it should be") {
  Pool pool;
  for (const auto& [course, posix] : std::vector<std::pair<std::string, std::string>>{
           {"a + b·c d", "a|bcd"},
           {"0 + ∅ + 1 + ε", "(?!)|(?!)|()|()"},
           {"𝟎 + 𝟏 + a•b", "(?!)|()|ab"},
           {"a∗ b* c⁺ d^+ e?", "a*b*c+d+e?"},
           {"~a* ∼b ¬(c)", "~a*~b~c"},
           {"a{2, 3} b^{4}", "a{2,3}b{4}"},
           {"( x1 : [a-z ] )", "(?<x1>[a-z ])"},
           {R"('0' "wh+ 1"* '\'' '\n')", R"(0(wh\+ 1)*'\n)"},
           {"a b & c + d", "~(~(ab)|~c)|d"},
           {"(a b)", "ab"}}) {
    INFO(course);
    CHECK(fromSlides(pool, course) == parsed(pool, posix));
  }
  for (const char* wrong : {"a +", "+ a", "a·", "(a", "'a", "*", "", "a + + b", "()"})
    CHECK_THROWS_AS(fromSlides(pool, wrong), PatternError);
  CHECK(show(pool, parsed(pool, "[a-z0-9_.-]+")) == "[a-z0-9_.-]⁺");
}

TEST_CASE("whatever is printed reads back as the same regex") {
  Random random(12);
  const std::u32string awkward = U"ax01 +|&·•𝟏∗⁺?~¬ε∅()[]{}.:^$\\'\"’“-_,\n\u00a0\u2009é";
  for (int round = 0; round < scaled(6000); ++round) {
    Pool pool;
    std::vector<Regex> parts;
    for (int i = 0; i < 2; ++i) {
      CharSet set;
      for (std::size_t more = random.below(2) == 0 ? 1 : random.below(5); more > 0; --more) {
        const char32_t first = random.pick(awkward);
        set = set.unite(CharSet(
            {{first,
              static_cast<char32_t>(first + (random.below(3) == 0 ? random.below(5) : 0))}}));
      }
      parts.push_back(pool.chars(random.below(5) == 0 ? set.complement() : set));
    }
    const Regex small = random.regex(pool, 1 + random.below(9), true);
    const Regex r =
        random.pick(std::array{pool.seq(pool.seq(parts[0], parts[1]), small),
                               pool.alt(pool.seq(small, pool.start()), parts[0]),
                               pool.intersection(pool.intersection(small, parts[0]), parts[1]),
                               pool.record("x", pool.seq(parts[0], parts[1]))});
    INFO(show(pool, r), "   ", show(pool, r, Notation::Compact), "   ",
         show(pool, r, Notation::Pattern));
    REQUIRE(fromSlides(pool, show(pool, r, Notation::Exact)) == r);
    REQUIRE(fromSlides(pool, show(pool, r, Notation::Compact)) == r);
    REQUIRE(parsed(pool, show(pool, r, Notation::Pattern)) == r);
  }
}

TEST_CASE("rewriting rule by rule ends where der and simp do") {
  Random random(13);
  for (int round = 0; round < scaled(2000); ++round) {
    Pool pool;
    const Regex r = random.regex(pool, 1 + random.below(14), true);
    const Place at = {.atStart = round % 2 == 0};
    INFO(show(pool, r));
    Regex term = pendingDerivative(pool, 'a', r);
    while (const auto rewrite = derStep(pool, 'a', term, at)) term = rewrite->result;
    REQUIRE(term == der(pool, 'a', r, at));
    for (const Simp level : {Simp::Basic, Simp::Full}) {
      Regex simpler = term;
      while (const auto rewrite = simpStep(pool, simpler, level)) simpler = rewrite->result;
      REQUIRE(simpler == Simplifier(pool, level).simp(term).regex);
    }
  }
}

TEST_CASE("the bit-coded values, plain and tabulated, are the textbook's") {
  Random random(14);
  const std::vector<std::string> texts = allStrings("ab", 4);
  for (int round = 0; round < scaled(1200); ++round) {
    Pool pool;
    const Regex r = random.regex(pool, 1 + random.below(14), round % 3 == 0);
    for (const std::string& text : texts) {
      INFO(show(pool, r), " on '", text, "'");
      const std::u32string characters = toCharacters(text);
      const std::string expected = valueOf(pool, r, text);
      REQUIRE(shownMatch(blex(pool, r, characters)) == expected);
      const std::optional<std::string> bits = matchingBits(pool, r, characters);
      REQUIRE(shownMatch(bits ? std::optional(decode(pool, r, *bits, characters)) : std::nullopt) ==
              expected);
    }
  }
}

TEST_CASE("a long text's iterations are shared, and the value is still the textbook's") {
  Random random(16);
  Pool pool;
  const Regex r = parsed(pool, "((?<word>(?<a>a|ab)+c?)|(?<other>~(.*[ac].*)x)|b|c)*");
  std::string text;
  while (text.size() < 30'000)
    text += random.pick(std::array{"a", "ab", "b", "c", "x", "bbx", "aaaaaaaaaaaa"});
  const std::u32string characters = toCharacters(text);
  CHECK(shownMatch(decode(pool, r, matchingBits(pool, r, characters).value(), characters)) ==
        valueOf(pool, r, text));
}

TEST_CASE("a minimised automaton has one state for each language") {
  Random random(15);
  for (int round = 0; round < scaled(200); ++round) {
    Pool pool;
    const Regex r = random.regex(pool, 2 + random.below(6), false);
    const StateMachine machine = minimised(dfa(pool, r));
    INFO(show(pool, r));
    std::vector<Regex> languages;
    for (const NamedState& state : machine)
      if (!state.description.ends_with("…"))
        languages.push_back(fromSlides(pool, state.description));
    for (std::size_t i = 0; i < languages.size(); ++i)
      for (std::size_t j = 0; j < i; ++j) REQUIRE(difference(pool, languages[i], languages[j]));
    for (const std::string& text : allStrings("abc", 3)) {
      std::size_t state = 0;
      for (const char c : text)
        state = std::ranges::find_if(machine[state].transitions, [&](const Transition& t) {
                  return t.on.contains(c);
                })->to;
      REQUIRE(machine[state].accepting == (valueOf(pool, r, text) != "no match"));
    }
  }
}

TEST_CASE("backtracking doubles with each character, where derivatives stay small") {
  Pool pool;
  const Regex r = parsed(pool, "(a*)*b");
  const auto steps = [&](std::size_t n) {
    return backtrackingSteps(r, std::u32string(n, 'a'), 1'000'000);
  };
  CHECK(*steps(15) / *steps(14) >= 2);
  CHECK(!steps(30));
  CHECK(largestDerivative(pool, r, std::u32string(30, 'a'), Simp::Full, 100) ==
        largestDerivative(pool, r, U"aaa", Simp::Full, 100));
  CHECK(backtrackingSteps(parsed(pool, "ab"), U"ab", 100) == 3);
}

TEST_SUITE_END();
