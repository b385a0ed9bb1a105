// Small regexes and strings for the property tests.
#pragma once

#include <random>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "lexer/regex/lex.h"
#include "lexer/regex/notation/notation.h"
#include "lexer/regex/notation/pattern.h"
#include "lexer/regex/support/unicode.h"

// How many seeds to run: all of them only under WHILEC_THOROUGH=1.
inline int scaled(int rounds) {
  const char* setting = std::getenv("WHILEC_THOROUGH");
  return setting != nullptr && std::string_view(setting) == "1" ? rounds : rounds / 5;
}

namespace whilec::regex {

inline Regex parsed(Pool& pool, std::string_view pattern) {
  return parsePattern(pool, pattern).regex;
}

inline std::string valueOf(const Pool& pool, Regex r, std::string_view text,
                           Simp level = Simp::Full) {
  const auto match = lex(pool, r, toCharacters(text), level);
  return match ? show(match->values, match->value) : "no match";
}

inline std::vector<std::string> allStrings(std::string_view letters, std::size_t longest) {
  std::vector<std::string> strings = {""};
  for (std::size_t i = 0; strings[i].size() < longest; ++i)
    for (const char c : letters) strings.push_back(strings[i] + c);
  return strings;
}

// Seeded, and the same with every standard library.
class Random {
public:
  explicit Random(unsigned seed) : engine_(seed) {}
  std::size_t below(std::size_t bound) { return engine_() % bound; }

  template <typename List>
  auto pick(const List& list) {
    return list[below(std::size(list))];
  }

  std::string text(std::string_view letters, std::size_t longest) {
    std::string made(below(longest + 1), ' ');
    for (char& c : made) c = pick(letters);
    return made;
  }

  Regex regex(Pool& pool, std::size_t nodes, bool anchors) {
    if (nodes <= 1) {
      const std::vector<std::string_view> leaves = {"a", "b",  "a",    "b", "[ab]",
                                                    ".", "()", "(?!)", "^", "$"};
      return parsed(pool, leaves[below(anchors ? 10 : 8)]);
    }
    const std::size_t choice = below(10);
    const std::size_t leftNodes = choice < 6 ? 1 + below(nodes - 1) : nodes - 1;
    const Regex left = regex(pool, leftNodes, anchors);
    if (choice < 3) return pool.alt(left, regex(pool, nodes - 1 - leftNodes, anchors));
    if (choice < 6) return pool.seq(left, regex(pool, nodes - 1 - leftNodes, anchors));
    if (choice == 6) return pool.star(left);
    if (choice == 7) return below(2) == 0 ? pool.complement(left) : pool.record("x", left);
    const auto min = static_cast<std::uint32_t>(below(4));
    return pool.repeat(left, min,
                       below(4) == 0 ? unbounded : min + static_cast<std::uint32_t>(below(3)));
  }

private:
  std::mt19937 engine_;
};

} // namespace whilec::regex
