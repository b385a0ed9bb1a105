#include "lexer/regex/automata/compare.h"
#include "lexer/regex/automata/language.h"
#include "lexer/regex/automata/lengths.h"
#include "lexer/regex/automata/scanner.h"
#include "lexer/regex/automata/search.h"
#include "lexer/regex/automata/subsets.h"
#include "lexer/regex/lecture/all_values.h"
#include "lexer/regex/lecture/arden.h"
#include "tests/unit/posix_definition.h"
#include "tests/unit/support.h"

using namespace whilec::regex;

namespace {

std::vector<Regex> allRegexes(Pool& pool, std::size_t mostNodes) {
  std::vector<std::vector<Regex>> bySize = {
      {}, {pool.zero(), pool.one(), pool.character('a'), pool.character('b')}};
  std::vector<Regex> all = bySize[1];
  for (std::size_t nodes = 2; nodes <= mostNodes; ++nodes) {
    std::vector<Regex> made;
    for (const Regex r : bySize[nodes - 1])
      made.insert(made.end(),
                  {pool.star(r), pool.repeat(r, 2, 3), pool.complement(r), pool.record("x", r)});
    for (std::size_t left = 1; left + 1 < nodes; ++left)
      for (const Regex r1 : bySize[left])
        for (const Regex r2 : bySize[nodes - 1 - left])
          made.insert(made.end(), {pool.alt(r1, r2), pool.seq(r1, r2)});
    all.insert(all.end(), made.begin(), made.end());
    bySize.push_back(made);
  }
  return all;
}

bool matches(const Pool& pool, Regex r, const std::string& text) {
  return PosixDefinition(pool, text).value(r, 0, text.size()).has_value();
}

void checkValue(const Pool& pool, Regex r, const std::string& text) {
  INFO(show(pool, r), " on '", text, "'");
  const std::string expected =
      PosixDefinition(pool, text).value(r, 0, text.size()).value_or("no match");
  for (const Simp level : {Simp::None, Simp::Basic, Simp::Full})
    REQUIRE(valueOf(pool, r, text, level) == expected);
}

// By the definition of a value, with no derivatives.
std::size_t countValues(Pool& pool, Regex r, const std::string& text) {
  if (r->kind == Kind::Alt) return countValues(pool, r->r1, text) + countValues(pool, r->r2, text);
  if (r->kind == Kind::Record) return countValues(pool, r->r1, text);
  if (r->kind != Kind::Seq && r->kind != Kind::Repeat) return matches(pool, r, text) ? 1 : 0;
  const bool isRepeat = r->kind == Kind::Repeat;
  if (isRepeat && text.empty() && r->min == 0) return 1;
  if (isRepeat && r->max == 0) return 0;
  const Regex rest = isRepeat ? pool.repeat(r->r1, std::max(r->min, 1U) - 1, r->max - 1) : r->r2;
  std::size_t count = 0;
  for (std::size_t cut = isRepeat && !text.empty() ? 1 : 0; cut <= text.size(); ++cut)
    count +=
        countValues(pool, r->r1, text.substr(0, cut)) * countValues(pool, rest, text.substr(cut));
  return count;
}

// So small that the cache is dropped every few characters.
constexpr Budget tinyCache = {.cacheEntries = 0};

} // namespace

TEST_SUITE_BEGIN("properties");

TEST_CASE("every simplification gives the POSIX value, on all small regexes and strings") {
  Pool pool;
  for (const Regex r : allRegexes(pool, 5))
    for (const std::string& text : allStrings("ab", 4)) checkValue(pool, r, text);
}

TEST_CASE("the same on larger random regexes, with and without a cache") {
  Random random(1);
  for (int round = 0; round < scaled(6000); ++round) {
    Pool pool(round % 2 == 0 ? Budget{} : tinyCache);
    const Regex r = random.regex(pool, 6 + random.below(10), false);
    for (int i = 0; i < 6; ++i) checkValue(pool, r, random.text("ab", 7));
  }
}

TEST_CASE("the list of all values has each once, and the POSIX one first") {
  constexpr std::size_t most = 50;
  Random random(29);
  for (int round = 0; round < scaled(3000); ++round) {
    Pool pool;
    const Regex r = random.regex(pool, 4 + random.below(9), false);
    const std::string text = random.text("ab", 4);
    INFO(show(pool, r), " on '", text, "'");
    const AllValues all = allValues(pool, r, std::u32string(text.begin(), text.end()), most);
    std::set<std::string> shown;
    for (const auto& [value, loss] : all.ranked) {
      REQUIRE(flatten(all.values, value) == text);
      REQUIRE((loss == Loss::None) == shown.empty());
      if (shown.empty()) REQUIRE(show(all.values, value) == valueOf(pool, r, text, Simp::Full));
      REQUIRE(shown.insert(show(all.values, value)).second);
    }
    REQUIRE(shown.size() == std::min(most, countValues(pool, r, text)));
  }
}

TEST_CASE("the subsets of a random automaton are distinct, and accept its strings") {
  Random random(30);
  const CharSet letters({{'a', 'b'}});
  for (int round = 0; round < scaled(300); ++round) {
    Pool pool;
    StateMachine machine(1 + random.below(5));
    for (std::size_t i = 0; i < machine.size(); ++i) {
      machine[i] = {std::to_string(i), random.below(3) == 0, {}, ""};
      for (std::size_t left = random.below(4); left > 0; --left)
        machine[i].transitions.push_back({CharSet::of(random.below(2) == 0 ? 'a' : 'b'),
                                          random.below(machine.size()),
                                          random.below(4) == 0 ? pool.one() : nullptr});
    }
    const StateMachine subsets = determinised(pool, machine, letters);
    std::set<std::string> descriptions;
    for (const NamedState& state : subsets) REQUIRE(descriptions.insert(state.description).second);
    REQUIRE_FALSE(difference(pool, machine, minimised(subsets), letters));
  }
}

TEST_CASE("the cached lex gives the values of the handout's two") {
  const auto shown = [](const std::optional<Match>& match) {
    return match ? show(match->values, match->value) : "no match";
  };
  Random random(11);
  LexObserver nobody;
  int matched = 0;
  for (int round = 0; round < scaled(4000); ++round) {
    Pool pool(round % 2 == 0 ? Budget{} : tinyCache);
    const Regex r = random.regex(pool, 2 + random.below(12), true);
    const std::u32string text = toCharacters(random.text("ab", 6));
    INFO(show(pool, r), " on '", toUtf8(text), "'");
    const std::string cached = shown(lex(pool, r, text));
    matched += cached != "no match" ? 1 : 0;
    REQUIRE(shown(lexWithoutSimp(pool, r, text, nobody)) == cached);
    for (const Simp level : {Simp::Basic, Simp::Full}) {
      Simplifier simplifier(pool, level);
      REQUIRE(shown(lexWithSimp(pool, simplifier, r, text, nobody)) == cached);
    }
  }
  CHECK(matched > 200);
}

TEST_CASE("pruning by length keeps the value") {
  Random random(9);
  for (int round = 0; round < 20'000; ++round) {
    Pool pool;
    const Regex r = random.regex(pool, 3 + random.below(12), false);
    const std::string text = random.text("ab", 4);
    INFO(show(pool, r), " on '", text, "'");
    REQUIRE(valueOf(pool, prunedCopy(pool, r, {text.size(), text.size()}), text) ==
            valueOf(pool, r, text));
  }
  Pool pool;
  CHECK(prunedCopy(pool, parsed(pool, "(a|a{2}|a{3,})b"), {3, 3}) ==
        parsed(pool, "((?!)|a{2}|(?!))b"));
}

TEST_CASE("a value that spans many dropped caches is the same") {
  Random random(2);
  const std::string text = random.text("ab", 5000) + "a" + std::string(12, 'b');
  Pool roomy;
  Pool tight(tinyCache);
  const std::string value = valueOf(roomy, parsed(roomy, "[ab]*a[ab]{12}"), text);
  CHECK(value.starts_with("Seq(Stars["));
  CHECK(valueOf(tight, parsed(tight, "[ab]*a[ab]{12}"), text) == value);
}

TEST_CASE("with anchors, lex matches what the definition does, and its value spells the text") {
  Random random(3);
  for (int round = 0; round < scaled(4000); ++round) {
    Pool pool;
    const Regex r = random.regex(pool, 2 + random.below(8), true);
    for (const std::string& text : allStrings("ab", 3)) {
      INFO(show(pool, r), " on '", text, "'");
      const auto match = lex(pool, r, toCharacters(text));
      REQUIRE(match.has_value() == matches(pool, r, text));
      if (match) REQUIRE(flatten(match->values, match->value) == text);
      REQUIRE(valueOf(pool, r, text, Simp::None) == valueOf(pool, r, text));
    }
  }
}

TEST_CASE("search finds the leftmost longest match") {
  Random random(4);
  for (int round = 0; round < 10'000; ++round) {
    Pool pool(round % 2 == 0 ? Budget{} : tinyCache);
    const Regex r = random.regex(pool, 1 + random.below(9), true);
    const std::string text = random.text("abc", 7);
    std::optional<Groups> expected;
    for (std::size_t begin = text.size() + 1; begin-- > 0;)
      for (std::size_t end = begin; end <= text.size(); ++end)
        if (PosixDefinition(pool, text).value(r, begin, end)) expected = Groups{Span{begin, end}};
    INFO(show(pool, r), " on '", text, "'");
    REQUIRE(show(search(pool, {r, 0}, toCharacters(text))) == show(expected));
  }
}

TEST_CASE("scan takes the longest match, and then the first rule") {
  Random random(5);
  for (int round = 0; round < scaled(5000); ++round) {
    Pool pool(round % 2 == 0 ? Budget{} : tinyCache);
    const std::vector<Regex> rules = {random.regex(pool, 7, true), random.regex(pool, 5, true),
                                      random.regex(pool, 2, false)};
    const std::string text = random.text("ab", 9);
    const auto longestFrom = [&](std::size_t begin) {
      for (std::size_t end = text.size(); end > begin; --end)
        for (std::size_t rule = 0; rule < rules.size(); ++rule)
          if (PosixDefinition(pool, text).value(rules[rule], begin, end))
            return ScannedToken{rule, end};
      return ScannedToken{rules.size(), begin};
    };
    INFO(show(pool, pool.alts(rules)), " on '", text, "'");
    std::size_t begin = 0;
    for (const ScannedToken token : scan(pool, rules, text)) {
      REQUIRE(token.rule == longestFrom(begin).rule);
      REQUIRE(token.end == longestFrom(begin).end);
      begin = token.end;
    }
    REQUIRE(longestFrom(begin).end == begin);
  }
}

TEST_CASE("difference gives a shortest string that only one matches, and zeroable agrees") {
  Random random(6);
  const std::vector<std::string> strings = allStrings("abc", 4);
  for (int round = 0; round < scaled(1500); ++round) {
    Pool pool;
    const Regex a = random.regex(pool, 1 + random.below(7), true);
    const Regex b = round % 3 == 0 ? pool.zero() : random.regex(pool, 1 + random.below(7), true);
    INFO(show(pool, a), " and ", show(pool, b));
    const auto found = difference(pool, a, b);
    if (b == pool.zero()) REQUIRE(zeroable(pool, a) == !found);
    if (found) {
      REQUIRE(matches(pool, a, toUtf8(found->text)) == found->matchedByFirst);
      REQUIRE(matches(pool, b, toUtf8(found->text)) != found->matchedByFirst);
    }
    for (const std::string& text : strings)
      if (!found || text.size() < found->text.size())
        REQUIRE(matches(pool, a, text) == matches(pool, b, text));
  }
}

TEST_CASE("the pattern that arden gives for dfa r is equivalent to r") {
  Random random(7);
  for (int round = 0; round < scaled(1000); ++round) {
    Pool pool;
    const Regex r = random.regex(pool, 1 + random.below(7), true);
    INFO(show(pool, r));
    const std::string pattern = show(pool, arden(pool, dfa(pool, r)).regex, Notation::Pattern);
    REQUIRE_FALSE(difference(pool, r, parsed(pool, pattern)));
  }
}

TEST_CASE("a set of characters reads back from its pattern") {
  Random random(8);
  const std::u32string awkward = U"[]^-\\.:= n\n\t\x01$~{}a\u00A0\uD7FF\uE000\U0010FFFF";
  for (int round = 0; round < scaled(3000); ++round) {
    std::vector<CharRange> ranges;
    for (std::size_t i = random.below(4); i < 4; ++i) {
      const char32_t a = random.pick(awkward);
      const char32_t b = random.below(3) == 0 ? random.pick(awkward) : a;
      ranges.push_back({std::min(a, b), std::max(a, b)});
    }
    const CharSet set(ranges);
    Pool pool;
    INFO(show(set));
    REQUIRE(parsed(pool, show(set)) == pool.chars(set));
  }
}

TEST_SUITE_END();
