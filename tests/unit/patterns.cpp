#include "lexer/regex/automata/dfa.h"
#include "lexer/regex/automata/language.h"
#include "lexer/regex/automata/search.h"
#include "tests/unit/support.h"

using namespace whilec::regex;

namespace {

std::string structureOf(std::string_view pattern) {
  Pool pool;
  try {
    return show(pool, parsed(pool, pattern));
  } catch (const PatternError& error) {
    return std::to_string(error.offset()) + ": " + error.what();
  }
}

std::string searched(std::string_view pattern, std::string_view subject, bool ignoreCase = false) {
  Pool pool;
  return show(search(pool, parsePattern(pool, pattern, {ignoreCase, true}), toCharacters(subject)));
}

} // namespace

TEST_SUITE_BEGIN("regex");

TEST_CASE("patterns nest to the right, and counters stay one node") {
  CHECK(structureOf("abc|d|") == "(a·(b·c)) + (d + 1)");
  CHECK(structureOf("a+b?c{2}d{2,}e{,3}") == "a⁺·(b?·(c{2}·(d{2,}·e{0,3})))");
  CHECK(structureOf("~a*b") == "~(a*)·b");
  CHECK(structureOf("(?<x>())(?!)") == "(x : 1)·0");
  CHECK(structureOf(R"(01\+\n\u{e9})") == R"('0'·('1'·('+'·(\n·é))))");
}

TEST_CASE("brackets") {
  CHECK(structureOf("[]a-]") == "[]a-]");
  CHECK(structureOf(R"([\])") == R"('\\')");
  CHECK(structureOf(R"([^\n])") == R"([^\n])");
  CHECK(structureOf("[[.a.]-c[=x=]]") == "[a-cx]");
  CHECK(structureOf("[[:digit:]]") == "[0-9]");
}

TEST_CASE("a bad pattern is refused at its place") {
  for (const auto& [pattern, start] : std::vector<std::pair<std::string, std::string>>{
           {"a(b", "1: this `(` is never closed"},
           {"ab)", "2: this `)` closes nothing"},
           {"a|*", "2: `*` has nothing"},
           {"[a", "0: this `[` is never"},
           {"[a-", "0: this `[` is never"},
           {"[z-a]", "1: this range runs backwards"},
           {"[[:nope:]]", "1: there is no class"},
           {"[[:alpha", "1: this is never closed"},
           {"a{2,1}", "1: the lower bound"},
           {"a{", "1: expected `{n}`"},
           {"a{99999999999}", "2: a count may be at most"},
           {"a\\", "1: the pattern ends"},
           {"\\d", "0: there is no escape"},
           {"a~", "1: `~` needs"},
           {"(?:a)", "2: a record is"},
           {"\\u{d800}", "0: expected a character's"},
           {"a\xff", "1: the pattern is not valid UTF-8"},
           {std::string(100'000, '('), "256: groups may nest at most 256"},
           {std::string(100'000, 'a'), "100000: the regex or a derivative is more than"}}) {
    INFO(structureOf(pattern));
    CHECK(structureOf(pattern).starts_with(start));
  }
}

TEST_CASE("search counts Unicode characters, and knows their classes and cases") {
  CHECK(searched("([[:alpha:]]+)(.)", "1 größe😀") == "(2,8)(2,7)(7,8)");
  CHECK(searched("ÄB[c-d]", "xäbD", true) == "(1,4)");
  CHECK(searched("[^a]", "Aa", true) == "NOMATCH");
  CHECK(searched("[[:lower:]]", "A", true) == "(0,1)");
}

TEST_CASE("only a repetition's last iteration reports") {
  CHECK(searched("(x|(y))+", "yx") == "(0,2)(1,2)(?,?)");
  CHECK(searched("z(y*)*", "z") == "(0,1)(1,1)");
  CHECK(searched("z(y*){0}", "z") == "(0,1)(?,?)");
}

TEST_CASE("an anchor may need its empty iteration first") {
  CHECK(searched("(^|a){2}b", "ab") == "(0,2)(0,1)");
}

TEST_CASE("work that needs a whole automaton or value stops at its budget") {
  Pool pool({.wholeStates = 100, .valueNodes = 100'000});
  const Regex r = parsed(pool, ".*a.{10}");
  CHECK_THROWS_WITH_AS(dfa(pool, r), "the automaton passes the budget of 100 states", LimitError);
  CHECK_THROWS_AS(difference(pool, r, parsed(pool, ".*a.{5}.{5}")), LimitError);
  CHECK_THROWS_WITH_AS(valueOf(pool, parsed(pool, "((){1000}){1000}"), ""),
                       "the value has more than 100000 nodes", LimitError);
}

TEST_SUITE_END();
