#include "lexer/regex/notation/pattern_reader.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::regex {

using namespace unicode;

Pattern PatternReader::pattern() {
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

Regex PatternReader::groupBody(std::size_t opener, std::string name) {
  if (++nesting_ > maxPatternNesting)
    throw PatternError(fmt::format("groups may nest at most {} deep", maxPatternNesting), opener);
  ++groups_;
  if (options_.numberGroups) name = std::to_string(groups_);
  const Regex body = alternatives();
  if (!accept(")")) throw PatternError("this `(` is never closed", opener);
  --nesting_;
  return name.empty() ? body : pool_.record(name, body);
}

// bounds = "{" count "}" | "{" [ count ] "," [ count ] "}"
Regex PatternReader::bounds(Regex r) {
  const std::size_t opener = next_++;
  const std::optional<std::uint32_t> min = count();
  const bool isRange = accept(",") || (options_.syntax == Syntax::Course && accept(".."));
  const std::optional<std::uint32_t> max = isRange ? count().value_or(unbounded) : min;
  if (options_.syntax == Syntax::Course && at("\\}")) ++next_; // as LaTeX has it
  if (!max || !accept("}"))
    throw PatternError("expected `{n}`, `{n,}` or `{n,m}`; `\\{` is the character", opener);
  if (min.value_or(0) > *max)
    throw PatternError("the lower bound is greater than the upper bound", opener);
  return pool_.repeat(r, min.value_or(0), *max);
}

std::optional<std::uint32_t> PatternReader::count() {
  const std::string_view blanks = options_.syntax == Syntax::Course ? " " : "";
  takeWhile(blanks);
  const std::size_t start = next_;
  const std::string_view digits = takeWhile("0123456789");
  takeWhile(blanks);
  return digits.empty() ? std::nullopt : std::optional(countOf(digits, start));
}

std::uint32_t PatternReader::countOf(std::string_view digits, std::size_t offset) {
  std::uint32_t value = unbounded;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (value > maxRepeatCount)
    throw PatternError(fmt::format("a count may be at most {}", maxRepeatCount), offset);
  return value;
}

bool PatternReader::atPart() const {
  return options_.parts != nullptr && at("{") && next_ + 1 < text_.size() &&
         text_[next_ + 1] > '9' && nameCharacters.find(text_[next_ + 1]) != std::string_view::npos;
}

// part = "{" name "}"
Regex PatternReader::part() {
  const std::size_t opener = next_++;
  const std::string name(takeWhile(nameCharacters));
  if (!accept("}")) throw PatternError("expected `}` after the part's name", next_);
  for (const std::map<std::string, Regex>* named : {options_.parts, options_.tokens})
    if (named != nullptr && named->contains(name)) return named->at(name);
  throw PatternError(
      fmt::format("there is no part `{0}`; define it above, with `let {0} = …`", name), opener);
}

Regex PatternReader::literal() {
  const std::size_t start = next_;
  std::optional<char32_t> c = namedEscape();
  if (!c && accept("\\")) {
    if (atEnd()) throw PatternError(R"(the pattern ends in `\`; `\\` is the character)", start);
    if (text_[next_] != '_' && nameCharacters.find(text_[next_]) != std::string_view::npos)
      throw PatternError(
          fmt::format("there is no escape `\\{}`; classes are written like "
                      "`[0-9]` or `[[:space:]]`{}",
                      text_[next_],
                      options_.syntax == Syntax::Course
                          ? ", text like `\"if\"`, and operators like `+`, `·` and `*`"
                          : ""),
          start);
  }
  if (!c) c = takeCharacter();
  if (pool_.letters() && !pool_.isLetter(*c))
    doubt({start, fmt::format("`{}` is not in the alphabet", escaped(*c)),
           "it matches nothing here"});
  return character(*c);
}

// Each kind of doubt is given once for a pattern.
void PatternReader::doubt(PatternDoubt found) const {
  if (options_.doubts != nullptr &&
      std::ranges::count(*options_.doubts, found.help, &PatternDoubt::help) == 0)
    options_.doubts->push_back(std::move(found));
}

bool PatternReader::isMeant(char32_t c) const {
  return pool_.isLetter(c) || options_.subject.find(toUtf8({&c, 1})) != std::string_view::npos;
}

// bracket = "[" [ "^" ] item { item } "]"
// item    = "[:" class ":]" | member [ "-" member ]
CharSet PatternReader::bracket() {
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
  hasDigitInSet_ |= !set.intersect(CharSet({{'0', '9'}})).empty();
  doubtSeparators(opener, set);
  return negated ? set.complement() : set;
}

// In `[x, y]`, `[a..z]` and `[a – z]`, what was typed between the members is a member too.
void PatternReader::doubtSeparators(std::size_t opener, const CharSet& members) const {
  const CharSet lettersAndDigits({{'0', '9'}, {'A', 'Z'}, {'a', 'z'}});
  const std::string_view inside = text_.substr(opener + 1, next_ - opener - 2);
  // POSIX is what programmers write, and their `[a-z ]` means what it says.
  const bool isStrict = options_.syntax == Syntax::Course;
  const bool looksLikeList = isStrict && inside.find(", ") != std::string_view::npos;
  if (members.intersect(lettersAndDigits).empty() && !looksLikeList) return;
  const std::size_t lastMember = inside.find_last_of(nameCharacters);
  const std::size_t firstMember = inside.find_first_of(nameCharacters);
  for (std::size_t i = 0; i < inside.size(); i += decodeAt(inside, i).length) {
    const char32_t c = decodeAt(inside, i).character;
    const bool isSeparator = isOneOf(c, U" \u00A0,‐‑‒–—−…") || inside.substr(i).starts_with("..");
    if (isSeparator && (isStrict || (firstMember < i && i < lastMember)) && !isMeant(c))
      return doubt({opener + 1 + i,
                    fmt::format("{} is read as a member of the set",
                                c == ' ' ? "this blank" : "`" + escaped(c) + "`"),
                    fmt::format("write a set as `[xy]` or `[a-z]`, with nothing in between; to "
                                "match this character, write `\\u{{{:x}}}`",
                                static_cast<std::uint32_t>(c))});
  }
}

// member = "[." character ".]" | "[=" character "=]" | character
char32_t PatternReader::member(std::size_t opener) {
  if (atEnd()) throw PatternError("this `[` is never closed", opener);
  const std::size_t start = next_;
  if (at("[:")) throw PatternError("a range cannot end at a class", start);
  if (at("[.") || at("[=")) {
    const std::string_view inside = delimited();
    if (countCharacters(inside) != 1) throw PatternError("expected one character here", start + 2);
    return decodeAt(inside, 0).character;
  }
  if (const std::optional<char32_t> c = namedEscape()) return *c;
  if (accept("\\\\")) return '\\';
  if (at("\\") && text_.find_first_of("dDsSwW", next_ + 1) == next_ + 1 && !isMeant('\\'))
    doubt({start, fmt::format("this is read as a backslash or a `{}`", text_[next_ + 1]),
           "`\\d` is written `0-9`, `\\w` is `[:alnum:]_` and `\\s` is `[:space:]`; a backslash is "
           "`\\\\`"});
  return takeCharacter(); // as POSIX has it, any other backslash stands for itself
}

const CharSet& PatternReader::namedClass() {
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
std::string_view PatternReader::delimited() {
  const std::string closer = {text_[next_ + 1], ']'};
  const std::size_t end = text_.find(closer, next_ + 2);
  if (end == std::string_view::npos)
    throw PatternError(fmt::format("this is never closed by `{}`", closer), next_);
  const std::string_view inside = text_.substr(next_ + 2, end - next_ - 2);
  next_ = end + 2;
  return inside;
}

// "\n" | "\t" | "\r" | "\f" | "\u{" hexadecimal "}"
std::optional<char32_t> PatternReader::namedEscape() {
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

bool PatternReader::accept(std::string_view s) {
  if (!at(s)) return false;
  next_ += s.size();
  return true;
}

char32_t PatternReader::takeCharacter() {
  const Decoded decoded = decodeAt(text_, next_);
  next_ += decoded.length;
  return decoded.character;
}

std::string_view PatternReader::takeWhile(std::string_view allowed) {
  const std::size_t start = next_;
  next_ = std::min(text_.find_first_not_of(allowed, start), text_.size());
  return text_.substr(start, next_ - start);
}

} // namespace whilec::regex
