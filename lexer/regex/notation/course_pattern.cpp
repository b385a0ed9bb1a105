#include "lexer/regex/notation/course_pattern.h"

#include <algorithm>

#include <cctype>
#include <fmt/format.h>

#include "lexer/regex/notation/course_symbols.h"
#include "lexer/regex/notation/pattern_reader.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::regex {
namespace {

constexpr std::u32string_view allDigits = U"0123456789";

class CourseParser final : public PatternReader {
public:
  using PatternReader::PatternReader;

  // Where other digits are letters, 0 and 1 are hardly meant as regexes. Nor are they in `(0+1)*1`
  // or `a01`.
  void doubtDigits() const {
    const auto areNeighbours = [](std::size_t a, std::size_t b) { return a + 1 == b; };
    const bool hasEvidence =
        hasDigitInSet_ || hasDigitInQuotes_ ||
        std::ranges::any_of(allDigits, [&](char32_t digit) { return isMeant(digit); });
    const bool looksLikeNumber =
        hasLetters_ ? std::ranges::adjacent_find(digits_, areNeighbours) != digits_.end()
                    : digits_.size() > 1;
    const bool areLetters = hasEvidence || (looksLikeNumber && !pool_.letters());
    const auto zeroOrOne =
        std::ranges::find_if(digits_, [&](std::size_t at) { return text_[at] <= '1'; });
    if (areLetters && zeroOrOne != digits_.end())
      doubt({*zeroOrOne,
             "`0` is read as the regex that matches nothing, and `1` as the empty string",
             "if they are letters, write `'0'` and `'1'`; if not, write `∅` and `ε`", true});
  }

private:
  // alternatives = intersection { "+" intersection }
  Regex alternatives() override {
    std::vector<Regex> branches = {intersection()};
    while (acceptOneOf(U"+|∪")) branches.push_back(intersection());
    return pool_.alts(branches);
  }

  // intersection = sequence { "&" sequence }
  Regex intersection() {
    std::vector<Regex> sides = {sequence()};
    while (acceptOneOf(U"&∩")) sides.push_back(sequence());
    Regex all = sides.back();
    for (std::size_t i = sides.size() - 1; i-- > 0;) all = pool_.intersection(sides[i], all);
    return all;
  }

  // sequence = factor { [ "·" ] factor }
  Regex sequence() {
    std::vector<Regex> factors = {factor(false)};
    while (true) {
      const bool hasDot = acceptOneOf(U"·⋅∙•");
      if (!hasDot && atOperandEnd()) return pool_.seqs(factors);
      factors.push_back(factor(!hasDot));
    }
  }

  // factor = { "~" } atom { repetition }
  Regex factor(bool followsOperand) {
    const bool isBetweenQuotes = next_ > 0 && text_[next_ - 1] == '"' && at("~\"");
    if (followsOperand && (at("~ ") || isBetweenQuotes))
      doubt({next_, "`~` is the complement here, and not Scala's sequence",
             "for a sequence, write `r·s`; for a complement, write `r·~s`"});
    std::size_t complements = 0;
    while (acceptOneOf(U"~∼¬")) ++complements;
    Regex r = atom(followsOperand);
    while (const Regex repeated = repetition(r, false)) r = repeated;
    for (; complements > 0; --complements) r = pool_.complement(r);
    return r;
  }

  // repetition = "*" | "⁺" | "?" | bounds | superscript digits | "^" power
  // power      = repetition | "+" | digits | "{" { power } "}"
  // Null if there is none.
  Regex repetition(Regex r, bool isRaised) {
    if (acceptOneOf(U"*∗")) return pool_.star(r);
    if (acceptOneOf(isRaised ? U"+⁺" : U"⁺")) return pool_.repeat(r, 1, unbounded);
    if (acceptOneOf(U"?")) return pool_.repeat(r, 0, 1);

    const std::size_t start = next_;
    std::string digits;
    while (atOneOf(superscriptDigits))
      digits += static_cast<char>('0' + superscriptDigits.find(takeCharacter()));
    if (isRaised && digits.empty()) digits = rawDigits();
    if (!digits.empty()) return pool_.repeat(r, countOf(digits, start), countOf(digits, start));

    if (isRaised && (at("\\{") || at("{")) && !atBounds() && !atPart()) return bracedPowers(r);
    if (at("{") && !atPart()) return bounds(r);
    if (isRaised || !acceptOneOf(U"^")) return nullptr;
    const Regex power = repetition(r, true);
    if (power == nullptr) next_ = start; // it is the anchor
    return power;
  }

  // LaTeX raises only one digit of `0^21`, and where digits are letters that may well be meant.
  std::string_view rawDigits() {
    const std::string_view digits = takeWhile("0123456789");
    if (digits.size() > 1 && pool_.isLetter(static_cast<char32_t>(digits[1])))
      doubt({next_ - digits.size(), fmt::format("this is the power {}", digits),
             "put a power in braces, as in `0^{2}1`, to show where it ends"});
    return digits;
  }

  [[nodiscard]] bool atBounds() const {
    const std::size_t end = text_.find_first_not_of("0123456789,. ", next_ + 1);
    return at("{") && end != std::string_view::npos && text_[end] == '}';
  }

  // LaTeX's `^{+}`, `^{?{3}}` and `^{\{2..3\}}`.
  Regex bracedPowers(Regex r) {
    const std::size_t opener = next_;
    if (++powerDepth_ > maxPatternNesting)
      throw PatternError("these powers nest too deeply", opener);
    const bool isEscaped = accept("\\");
    if (isEscaped) r = bounds(r);
    else accept("{");
    while (!isEscaped && !acceptOneOf(U"}"))
      if (r = repetition(r, true); r == nullptr)
        throw PatternError("expected a power: a count such as `^{3}` or `^{2,3}`, or `^*` or `^+`",
                           opener);
    --powerDepth_;
    return r;
  }

  // atom = "0" | "1" | group | quoted | part | bracket | "." | "^" | "$" | character
  Regex atom(bool followsOperand) {
    if (atOperandEnd())
      throw PatternError("expected a regex here; `+` is the alternative, `r⁺` or `r^+` is one or "
                         "more, and `1` is the empty string",
                         next_);
    if (const Regex named = barePart()) return named;
    const bool isDigit = atOneOf(allDigits);
    if (isDigit && pool_.isLetter(static_cast<char32_t>(text_[next_]))) return literal();
    if (isDigit) digits_.push_back(next_);
    if (acceptOneOf(U"0𝟎∅")) return pool_.zero();
    if (acceptOneOf(U"1𝟏εϵ")) return pool_.one();
    if (at("(")) return group();
    if (atOneOf(U"^$")) return anchor(followsOperand);
    if (at(".")) return anyCharacter(followsOperand);
    if (acceptOneOf(U".")) return pool_.chars(CharSet::all()); // LaTeX's Σ

    hasLetters_ |= !isDigit;
    if (atOneOf(U"'‘")) return quoted(U"'’");
    if (atOneOf(U"\"“")) return quoted(U"\"”");
    if (atPart()) return part();
    if (at("[")) return pool_.chars(bracket());
    if (at("{"))
      throw PatternError("braces do not group: write `(r)` for that, `∅` for the empty set, or "
                         "`'{'` for the character",
                         next_);
    if (atOneOf(U"*∗⁺?·⋅∙•") || atOneOf(superscriptDigits))
      throw PatternError(fmt::format("`{0}` needs a regex before it; `'{0}'` is the character",
                                     escaped(firstSymbolOf(text_.substr(next_)).character)),
                         next_);
    if (at("\\overline")) throw PatternError("write the complement as `~(r)`", next_);
    doubtCharacter(followsOperand);
    return literal();
  }

  // With no quotes around it, only a letter or a digit is taken on trust.
  void doubtCharacter(bool followsOperand) {
    const char32_t c = decodeAt(text_, next_).character;
    const bool isLetter = c < 0x80 ? std::isalnum(static_cast<int>(c)) != 0
                                   : !looksLikeSymbol(c) && properties().isLetter(c);
    if (c == '\\') {
      // A backslash quotes the next character, but LaTeX has it before braces, spaces and names.
      const std::string_view rest = text_.substr(next_ + 1);
      const bool isSymbol =
          rest.find_first_of("{,;:!") == 0 && !isMeant(static_cast<char32_t>(rest[0]));
      const bool isCommand = std::min(rest.find_first_not_of(nameCharacters), rest.size()) > 2;
      if (isSymbol || isCommand)
        doubt({next_, "this looks like LaTeX that rexp does not know, and is read as characters",
               "a count is `r{2}` or `r^2`, and `(r)` groups; to match the characters, put them in "
               "quotes"});
    } else if (!isLetter) {
      if (!isMeant(c)) doubt(doubtAboutSymbol(text_, next_, followsOperand));
    } else if (std::optional<PatternDoubt> name = doubtAboutName(text_, next_);
               name && !pool_.isLetter(c)) {
      doubt(std::move(*name));
    }
  }

  // Keyboards have no `·`, so people type `a.b` for `a·b`.
  Regex anyCharacter(bool followsOperand) {
    const std::size_t offset = next_++;
    if (followsOperand && !atOperandEnd() && !atOneOf(U"*∗⁺?^{·⋅∙•") && !atOneOf(superscriptDigits))
      doubt({offset, "this `.` is read as any character, and not as `·`",
             "a sequence is `r·s`, or just `r s`; for any character, write `r·.·s` or `r(.)s`"});
    return pool_.chars(CharSet::all());
  }

  // In the middle of a sequence, an anchor can hardly ever match.
  Regex anchor(bool followsOperand) {
    const std::size_t offset = next_;
    const bool isStart = takeCharacter() == '^';
    if (isStart && followsOperand)
      doubt({offset, "this `^` is read as the start of the string, since no power follows it",
             "a power is a number, as in `a^2`, or `^*` or `^+`"});
    if (!isStart && !atOperandEnd() && !atOneOf(U"*?·"))
      doubt({offset, "`$` is read as the end of the string",
             "leave out LaTeX's `$` signs; Scala's `\"x\" $ r` is `(x : r)`"});
    return isStart ? pool_.start() : pool_.end();
  }

  // group = "(" [ name ":" ] alternatives ")", where the name may be in quotes
  Regex group() {
    const std::size_t opener = next_++;
    const bool isQuoted = acceptOneOf(U"\"“");
    std::string name(takeWhile(nameCharacters));
    if (name.empty() || (isQuoted && !acceptOneOf(U"\"”")) || !acceptOneOf(U":")) {
      name.clear();
      next_ = opener + 1;
    }
    return groupBody(opener, name);
  }

  Regex quoted(std::u32string_view closers) {
    const std::size_t opener = next_;
    takeCharacter();
    std::vector<Regex> characters;
    while (!atOneOf(closers)) {
      if (atEnd()) throw PatternError("this quote is never closed", opener);
      hasDigitInQuotes_ |= atOneOf(allDigits);
      characters.push_back(literal());
    }
    takeCharacter();
    return pool_.seqs(characters);
  }

  // The slides name a part with no braces. It must be a whole word, though `Q0b` is Q0 and then b.
  Regex barePart() {
    if (options_.parts == nullptr) return nullptr;
    const auto continuesWord = [&](std::size_t offset) {
      const auto isDigit = [&](std::size_t i) { return text_[i] >= '0' && text_[i] <= '9'; };
      const auto isInName = [&](std::size_t i) {
        return nameCharacters.find(text_[i]) != std::string_view::npos;
      };
      return offset > 0 && offset < text_.size() && isInName(offset - 1) && isInName(offset) &&
             (!isDigit(offset - 1) || isDigit(offset));
    };
    // The longest wins. The search ends as soon as no name starts with what has been read.
    const std::size_t start = next_;
    Regex found = nullptr;
    std::string read;
    for (std::size_t end = start; end < text_.size() && !continuesWord(start);) {
      const auto named = options_.parts->lower_bound(read += text_[end++]);
      if (named == options_.parts->end() || !named->first.starts_with(read)) break;
      if (named->first != read || continuesWord(end)) continue;
      found = named->second;
      next_ = end;
    }
    return found;
  }

  void skipBlanks() {
    while (atOneOf(courseBlanks)) next_ += firstSymbolOf(text_.substr(next_)).length;
  }
  [[nodiscard]] bool atOneOf(std::u32string_view set) const {
    return !atEnd() && isOneOf(firstSymbolOf(text_.substr(next_)).character, set);
  }
  bool acceptOneOf(std::u32string_view set) {
    skipBlanks();
    if (!atOneOf(set)) return false;
    next_ += firstSymbolOf(text_.substr(next_)).length;
    return true;
  }
  bool atOperandEnd() {
    skipBlanks();
    return atEnd() || atOneOf(U"+|∪&∩)");
  }

  std::vector<std::size_t> digits_; // the offsets of those that are not in quotes
  bool hasLetters_ = false;
  bool hasDigitInQuotes_ = false;
  std::uint32_t powerDepth_ = 0;
};

} // namespace

Pattern parseCoursePattern(Pool& pool, std::string_view text, PatternOptions options) {
  CourseParser parser(pool, text, options);
  const Pattern pattern = parser.pattern();
  parser.doubtDigits();
  return pattern;
}

} // namespace whilec::regex
