// The notation of the course's slides, as in `(a + b)*·(x : c⁺)`. Blanks mean nothing.
#include <fmt/format.h>

#include "lexer/regex/pattern_reader.h"
#include "lexer/regex/unicode.h"

namespace whilec::regex {
namespace {

class CourseParser final : public PatternReader {
public:
  using PatternReader::PatternReader;

private:
  // alternatives = intersection { "+" intersection }
  Regex alternatives() override {
    std::vector<Regex> branches = {intersection()};
    while (acceptOneOf(U"+|")) branches.push_back(intersection());
    return pool_.alts(branches);
  }

  // intersection = sequence { "&" sequence }
  Regex intersection() {
    std::vector<Regex> sides = {sequence()};
    while (acceptOneOf(U"&")) sides.push_back(sequence());
    Regex all = sides.back();
    for (std::size_t i = sides.size() - 1; i-- > 0;) all = pool_.intersection(sides[i], all);
    return all;
  }

  // sequence = factor { [ "·" ] factor }
  Regex sequence() {
    std::vector<Regex> factors = {factor()};
    while (acceptOneOf(U"·⋅∙•") || !atOperandEnd()) factors.push_back(factor());
    return pool_.seqs(factors);
  }

  // factor = { "~" } atom { "*" | "⁺" | "^+" | "?" | bounds }
  Regex factor() {
    std::size_t complements = 0;
    while (acceptOneOf(U"~∼¬")) ++complements;
    Regex r = atom();
    while (true) {
      const std::size_t before = next_;
      const bool isRaised = acceptOneOf(U"^");
      if (acceptOneOf(U"*∗")) r = pool_.star(r);
      else if (acceptOneOf(isRaised ? U"+" : U"⁺")) r = pool_.repeat(r, 1, unbounded);
      else if (acceptOneOf(U"?")) r = pool_.repeat(r, 0, 1);
      else if (at("{") && !atPart()) r = bounds(r);
      else {
        next_ = before;
        break;
      }
    }
    for (; complements > 0; --complements) r = pool_.complement(r);
    return r;
  }

  // atom = "0" | "1" | group | quoted | part | bracket | "." | "^" | "$" | character
  Regex atom() {
    if (atOperandEnd())
      throw PatternError("expected a regex here; `+` is the alternative, `r⁺` or `r^+` is one or "
                         "more, and `1` is the empty string",
                         next_);
    if (const Regex named = barePart()) return named;
    if (acceptOneOf(U"0𝟎∅")) return pool_.zero();
    if (acceptOneOf(U"1𝟏εϵ")) return pool_.one();
    if (at("(")) return group();
    if (atOneOf(U"'‘")) return quoted(U"'’");
    if (atOneOf(U"\"“")) return quoted(U"\"”");
    if (atPart()) return part();
    if (at("[")) return pool_.chars(bracket());
    if (accept(".")) return pool_.chars(CharSet::all());
    if (accept("^")) return pool_.start();
    if (accept("$")) return pool_.end();
    if (atOneOf(U"*∗⁺?{·⋅∙•"))
      throw PatternError(fmt::format("`{0}` needs a regex before it; `'{0}'` is the character",
                                     escaped(decodeAt(text_, next_).character)),
                         next_);
    return literal();
  }

  // group = "(" [ name ":" ] alternatives ")"
  Regex group() {
    const std::size_t opener = next_++;
    skipBlanks();
    std::string name(takeWhile(nameCharacters));
    if (name.empty() || !acceptOneOf(U":")) {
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
    // In this order a name comes before those that it starts with.
    for (auto named = options_.parts->rbegin(); named != options_.parts->rend(); ++named)
      if (at(named->first) && !continuesWord(next_) &&
          !continuesWord(next_ + named->first.size())) {
        next_ += named->first.size();
        return named->second;
      }
    return nullptr;
  }

  void skipBlanks() {
    while (atOneOf(courseBlanks)) takeCharacter();
  }
  [[nodiscard]] bool atOneOf(std::u32string_view set) const {
    return !atEnd() && isOneOf(decodeAt(text_, next_).character, set);
  }
  bool acceptOneOf(std::u32string_view set) {
    skipBlanks();
    if (!atOneOf(set)) return false;
    takeCharacter();
    return true;
  }
  bool atOperandEnd() {
    skipBlanks();
    return atEnd() || atOneOf(U"+|&)");
  }
};

} // namespace

Pattern parseCoursePattern(Pool& pool, std::string_view text, PatternOptions options) {
  return CourseParser(pool, text, options).pattern();
}

} // namespace whilec::regex
