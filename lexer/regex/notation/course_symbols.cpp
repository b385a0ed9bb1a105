#include "lexer/regex/notation/course_symbols.h"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "lexer/regex/notation/pattern_reader.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::regex {
namespace {

struct LatexCommands {
  char32_t character;
  std::string_view names; // with a blank on each side of each
};

constexpr auto latexCommands = std::to_array<LatexCommands>({
    {U'·', " cdot circ bullet "},
    {U'+', " cup mid vert lor vee "},
    {U'&', " cap land wedge "},
    {U'*', " ast star "},
    {U'~', " sim neg lnot "},
    {U'ε', " epsilon varepsilon lambda ONE mathbf{1} textbf{1} boldsymbol{1} "},
    {U'∅', " emptyset varnothing ZERO mathbf{0} textbf{0} boldsymbol{0} "},
    {U'.', " Sigma "},
    {U' ', " left right big Big bigl bigr quad qquad "},
});

constexpr std::u32string_view likeOne = U"λΛɛƐ𝜀𝜖𝛆𝛜ℇєԑ∈∊";
constexpr std::u32string_view likeZero = U"Øø⌀⦰φϕΦ⊥";

// Unicode's blocks of dashes, raised and lowered characters, arrows, mathematical operators and
// letters, stars and bullets, and full-width signs.
constexpr auto symbolRanges = std::to_array<CharRange>({
    {0xAF, 0xB1},
    {0xD7, 0xD7},
    {0xF7, 0xF7},
    {0x2B0, 0x2FF},
    {0x304, 0x305},
    {0x1D2C, 0x1DBF},
    {0x2010, 0x2027},
    {0x2032, 0x205E},
    {0x2070, 0x209F},
    {0x2190, 0x22FF},
    {0x25A0, 0x2606},
    {0x2715, 0x274B},
    {0x2795, 0x27FF},
    {0x2980, 0x2AFF},
    {0xFF01, 0xFF5E},
    {0x1D400, 0x1D7FF},
});

bool isNameCharacter(char c) { return nameCharacters.find(c) != std::string_view::npos; }

std::string_view lettersAtStart(std::string_view text) {
  return text.substr(0, text.find_first_not_of(nameCharacters.substr(0, nameCharacters.find('0'))));
}

// `KEYWORD`, `ALL` or `eps`, but not `ABC`.
bool looksLikeName(std::string_view word) {
  if (word == "eps" || word == "epsilon" || word == "emptyset") return true;
  const bool isCapitals = std::ranges::all_of(word, [](char c) { return std::isupper(c) != 0; });
  return isCapitals && word.size() > 2 &&
         std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZ").find(word) == std::string_view::npos;
}

std::string_view adviceFor(char32_t c, bool followsOperand) {
  if (isOneOf(c, likeOne)) return "the empty string is `ε`";
  if (isOneOf(c, likeZero)) return "the regex that matches nothing is `∅`";
  if (c == U'Σ') return "any letter is `.`, and the alphabet that you give says which there are";
  if (c == '!') return "the complement is `~r`";
  if (followsOperand && c == '%') return "Scala's `r.%` is `r*`";
  if (followsOperand && c == '-') return "a range is `[a-z]`, and a difference is `r & ~s`";
  if (followsOperand && c == ',') return "alternatives have `+` between them";
  if (followsOperand && c == '@') return "a sequence is `r·s`, or `r s`";
  if (followsOperand && c == ':') return "a record is `(name : r)`, with no quotes around the name";
  return "the operators are `+`, `·`, `*`, `^+`, `^2`, `?`, `&` and `~`";
}

} // namespace

CourseSymbol firstSymbolOf(std::string_view text) {
  if (text.starts_with('\\')) {
    const std::string_view name = lettersAtStart(text.substr(1));
    for (const std::string_view spelling : {text.substr(1, name.size() + 3), name})
      for (const auto& [character, names] : latexCommands)
        if (!name.empty() && spelling.find(' ') == std::string_view::npos &&
            names.find(fmt::format(" {} ", spelling)) != std::string_view::npos)
          return {character, 1 + spelling.size()};
  }
  const Decoded first = decodeAt(text, 0);
  return {first.character, first.length};
}

bool looksLikeSymbol(char32_t c) {
  return isOneOf(c, likeOne) || isOneOf(c, likeZero) || c == U'Σ' ||
         std::ranges::any_of(symbolRanges,
                             [&](CharRange range) { return c >= range.first && c <= range.last; });
}

PatternDoubt doubtAboutSymbol(std::string_view pattern, std::size_t offset, bool followsOperand) {
  const char32_t c = decodeAt(pattern, offset).character;
  return {offset, fmt::format("`{}` is read as an ordinary character", escaped(c)),
          fmt::format("{}; to match it, write `'{}'`", adviceFor(c, followsOperand), escaped(c))};
}

std::optional<PatternDoubt> doubtAboutName(std::string_view pattern, std::size_t offset) {
  if (offset > 0 && isNameCharacter(pattern[offset - 1])) return std::nullopt;
  const std::string_view rest = pattern.substr(offset);
  const std::string_view word = lettersAtStart(rest);
  const std::string_view name = rest.substr(0, rest.find_first_not_of(nameCharacters));
  if (looksLikeName(word))
    return PatternDoubt{
        offset,
        fmt::format("`{}` looks like a name, or like Scala, but is read letter by letter", word),
        "ONE is `ε`, ZERO is `∅`, ALL is `.`, and a rule above is `{NAME}`; to match a word, put "
        "it in quotes"};
  const bool isNumbered = word.size() == 1 && name.size() > 1 && std::isdigit(name.back()) != 0 &&
                          (name[1] == '_' || isOneOf(static_cast<char32_t>(word[0]), U"rsR"));
  if (!isNumbered) return std::nullopt;
  return PatternDoubt{
      offset,
      fmt::format("`{}` looks like the name of a regex, but is read as its characters", name),
      "there are no variables: write a regex in its place, or put it in quotes to match it"};
}

} // namespace whilec::regex
