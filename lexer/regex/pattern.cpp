#include "lexer/regex/pattern.h"

#include <charconv>
#include <optional>

#include <fmt/format.h>

#include "lexer/regex/properties.h"
#include "lexer/regex/unicode.h"

namespace whilec::regex {
namespace {

constexpr std::string_view nameCharacters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

class PatternParser {
public:
  PatternParser(Pool& pool, std::string_view text, PatternOptions options)
      : pool_(pool), text_(text), options_(options) {}

  Pattern pattern() {
    if (const std::optional<std::size_t> bad = firstInvalidByte(text_))
      throw PatternError("the pattern is not valid UTF-8", *bad);
    try {
      const Regex r = alternatives();
      if (!atEnd()) throw PatternError("this `)` closes nothing; `\\)` is the character", next_);
      return {r, groups_};
    } catch (const LimitError& tooDeep) {
      throw PatternError(tooDeep.what(), next_);
    }
  }

private:
  // alternatives = sequence { "|" sequence }
  Regex alternatives() {
    std::vector<Regex> branches = {sequence()};
    while (accept("|")) branches.push_back(sequence());
    return pool_.alts(branches);
  }

  // sequence = { factor }
  Regex sequence() {
    std::vector<Regex> factors;
    while (!atSequenceEnd()) factors.push_back(factor());
    return pool_.seqs(factors);
  }

  // factor = { "~" } atom { "*" | "+" | "?" | bounds }
  Regex factor() {
    std::size_t complements = 0;
    while (accept("~")) ++complements;
    if (atSequenceEnd())
      throw PatternError("`~` needs a pattern after it; `\\~` is the character", next_ - 1);
    Regex r = atom();
    while (true) {
      if (accept("*")) r = pool_.star(r);
      else if (accept("+")) r = pool_.repeat(r, 1, unbounded);
      else if (accept("?")) r = pool_.repeat(r, 0, 1);
      else if (at("{")) r = bounds(r);
      else break;
    }
    for (; complements > 0; --complements) r = pool_.complement(r);
    return r;
  }

  // bounds = "{" count "}" | "{" [ count ] "," [ count ] "}"
  Regex bounds(Regex r) {
    const std::size_t opener = next_++;
    const std::optional<std::uint32_t> min = count();
    const std::optional<std::uint32_t> max = accept(",") ? count().value_or(unbounded) : min;
    if (!max || !accept("}"))
      throw PatternError("expected `{n}`, `{n,}` or `{n,m}`; `\\{` is the character", opener);
    if (min.value_or(0) > *max)
      throw PatternError("the lower bound is greater than the upper bound", opener);
    return pool_.repeat(r, min.value_or(0), *max);
  }

  std::optional<std::uint32_t> count() {
    const std::size_t start = next_;
    const std::string_view digits = takeWhile("0123456789");
    if (digits.empty()) return std::nullopt;
    std::uint32_t value = unbounded;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (value > maxRepeatCount)
      throw PatternError(fmt::format("a count may be at most {}", maxRepeatCount), start);
    return value;
  }

  // atom = group | bracket | "." | "^" | "$" | "\" character | character
  Regex atom() {
    const std::size_t start = next_;
    if (accept("(?!)")) return pool_.zero();
    if (at("(")) return group();
    if (at("[")) return pool_.chars(bracket());
    if (accept(".")) return pool_.chars(CharSet::all());
    if (accept("^")) return pool_.start();
    if (accept("$")) return pool_.end();
    if (at("*") || at("+") || at("?") || at("{"))
      throw PatternError(
          fmt::format("`{0}` has nothing to repeat; `\\{0}` is the character", text_[next_]),
          start);

    std::optional<char32_t> c = namedEscape();
    if (!c && accept("\\")) {
      if (atEnd()) throw PatternError(R"(the pattern ends in `\`; `\\` is the character)", start);
      if (text_[next_] != '_' && nameCharacters.find(text_[next_]) != std::string_view::npos)
        throw PatternError(fmt::format("there is no escape `\\{}`; classes are written like "
                                       "`[0-9]` or `[[:space:]]`",
                                       text_[next_]),
                           start);
    }
    return pool_.chars(inWantedCases(CharSet::of(c ? *c : takeCharacter())));
  }

  // group = "(" [ "?<" name ">" ] alternatives ")"
  Regex group() {
    const std::size_t opener = next_++;
    if (++nesting_ > maxPatternNesting)
      throw PatternError(fmt::format("groups may nest at most {} deep", maxPatternNesting), opener);
    std::string name;
    if (accept("?")) {
      if (accept("<")) name = takeWhile(nameCharacters);
      if (name.empty() || !accept(">"))
        throw PatternError("a record is `(?<name>r)`, with letters, digits and `_` in its name",
                           next_);
    }
    ++groups_;
    if (options_.numberGroups) name = std::to_string(groups_);
    const Regex body = alternatives();
    if (!accept(")")) throw PatternError("this `(` is never closed", opener);
    --nesting_;
    return name.empty() ? body : pool_.record(name, body);
  }

  // bracket = "[" [ "^" ] item { item } "]"
  // item    = "[:" class ":]" | member [ "-" member ]
  CharSet bracket() {
    const std::size_t opener = next_++;
    const bool negated = accept("^");
    std::vector<CharRange> ranges;
    do {
      const std::size_t start = next_;
      if (at("[:")) {
        const std::vector<CharRange>& members = namedClass().ranges();
        ranges.insert(ranges.end(), members.begin(), members.end());
        if (at("-") && !at("-]")) throw PatternError("a range cannot start at a class", start);
        continue;
      }
      const char32_t first = member(opener);
      const char32_t last = !at("-]") && accept("-") ? member(opener) : first;
      if (last < first) throw PatternError("this range runs backwards", start);
      ranges.push_back({first, last});
    } while (!accept("]"));
    const CharSet set = inWantedCases(CharSet(std::move(ranges)));
    return negated ? set.complement() : set;
  }

  // member = "[." character ".]" | "[=" character "=]" | character
  char32_t member(std::size_t opener) {
    if (atEnd()) throw PatternError("this `[` is never closed", opener);
    const std::size_t start = next_;
    if (at("[:")) throw PatternError("a range cannot end at a class", start);
    if (at("[.") || at("[=")) {
      const std::string_view inside = delimited();
      if (countCharacters(inside) != 1)
        throw PatternError("expected one character here", start + 2);
      return decodeAt(inside, 0).character;
    }
    if (const std::optional<char32_t> c = namedEscape()) return *c;
    if (accept("\\\\")) return '\\';
    return takeCharacter(); // as POSIX has it, any other backslash stands for itself
  }

  const CharSet& namedClass() {
    const std::size_t start = next_;
    const std::string name(delimited());
    if (!classes_.contains(name)) {
      const std::optional<CharSet> members = properties().namedClass(name);
      if (!members) throw PatternError(fmt::format("there is no class `{}`", escaped(name)), start);
      classes_.emplace(name, *members);
    }
    return classes_.at(name);
  }

  // The inside of `[:…:]`, `[.….]` or `[=…=]`.
  std::string_view delimited() {
    const std::string closer = {text_[next_ + 1], ']'};
    const std::size_t end = text_.find(closer, next_ + 2);
    if (end == std::string_view::npos)
      throw PatternError(fmt::format("this is never closed by `{}`", closer), next_);
    const std::string_view inside = text_.substr(next_ + 2, end - next_ - 2);
    next_ = end + 2;
    return inside;
  }

  // "\n" | "\t" | "\r" | "\f" | "\u{" hexadecimal "}"
  std::optional<char32_t> namedEscape() {
    const std::size_t start = next_;
    if (accept("\\n")) return '\n';
    if (accept("\\t")) return '\t';
    if (accept("\\r")) return '\r';
    if (accept("\\f")) return '\f';
    if (!accept("\\u{")) return std::nullopt;
    const std::string_view digits = takeWhile("0123456789abcdefABCDEF");
    std::uint32_t code = unbounded;
    std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    if (!isCharacter(code) || !accept("}"))
      throw PatternError("expected a character's code in hexadecimal, as in `\\u{a0}`", start);
    return code;
  }

  CharSet inWantedCases(const CharSet& set) {
    return options_.ignoreCase ? properties().withBothCases(set) : set;
  }

  // Most patterns never need the locale, which takes a while to load.
  const UnicodeProperties& properties() {
    return properties_ ? *properties_ : properties_.emplace();
  }

  [[nodiscard]] bool atEnd() const { return next_ == text_.size(); }
  [[nodiscard]] bool at(std::string_view s) const { return text_.substr(next_).starts_with(s); }
  [[nodiscard]] bool atSequenceEnd() const { return atEnd() || at("|") || at(")"); }

  bool accept(std::string_view s) {
    if (!at(s)) return false;
    next_ += s.size();
    return true;
  }

  char32_t takeCharacter() {
    const Decoded decoded = decodeAt(text_, next_);
    next_ += decoded.length;
    return decoded.character;
  }

  std::string_view takeWhile(std::string_view allowed) {
    const std::size_t start = next_;
    next_ = std::min(text_.find_first_not_of(allowed, start), text_.size());
    return text_.substr(start, next_ - start);
  }

  Pool& pool_;
  std::string_view text_;
  PatternOptions options_;
  std::size_t next_ = 0;
  std::size_t groups_ = 0;
  std::uint32_t nesting_ = 0;
  std::optional<UnicodeProperties> properties_;
  std::map<std::string, CharSet> classes_;
};

} // namespace

Pattern parsePattern(Pool& pool, std::string_view text, PatternOptions options) {
  return PatternParser(pool, text, options).pattern();
}

} // namespace whilec::regex
