#include "lexer/regex/notation/posix_pattern.h"

#include <fmt/format.h>

#include "lexer/regex/notation/pattern_reader.h"

namespace whilec::regex {
namespace {

class PosixParser final : public PatternReader {
public:
  using PatternReader::PatternReader;

private:
  // alternatives = sequence { "|" sequence }
  Regex alternatives() override {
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
    for (const std::size_t first = next_;;) {
      if (at("?") && next_ > first)
        doubt({next_, "no repetition is lazy here: this `?` only makes it optional",
               R"(say what must not be inside, as in `<[^>]*>` or `/\*~(.*\*/.*)\*/`)"});
      if (accept("*")) r = pool_.star(r);
      else if (accept("+")) r = pool_.repeat(r, 1, unbounded);
      else if (accept("?")) r = pool_.repeat(r, 0, 1);
      else if (at("{") && !atPart()) r = bounds(r);
      else break;
    }
    for (; complements > 0; --complements) r = pool_.complement(r);
    return r;
  }

  // atom = group | part | bracket | "." | "^" | "$" | "\" character | character
  Regex atom() {
    const std::size_t start = next_;
    if (accept("(?!)")) return pool_.zero();
    if (at("(")) return group();
    if (atPart()) return part();
    if (at("[")) return pool_.chars(bracket());
    if (accept(".")) return pool_.chars(CharSet::all());
    if (accept("^")) return pool_.start();
    if (accept("$")) return pool_.end();
    if (at("*") || at("+") || at("?") || at("{"))
      throw PatternError(
          fmt::format("`{0}` has nothing to repeat; `\\{0}` is the character", text_[next_]),
          start);
    return literal();
  }

  // group = "(" [ "?<" name ">" ] alternatives ")"
  Regex group() {
    const std::size_t opener = next_++;
    std::string name;
    if (accept("?")) {
      if (accept("<")) name = takeWhile(nameCharacters);
      if (name.empty() || !accept(">"))
        throw PatternError("a record is `(?<name>r)`, with letters, digits and `_` in its name",
                           next_);
    }
    return groupBody(opener, name);
  }

  [[nodiscard]] bool atSequenceEnd() const { return atEnd() || at("|") || at(")"); }
};

} // namespace

Pattern parsePosixPattern(Pool& pool, std::string_view text, PatternOptions options) {
  return PosixParser(pool, text, options).pattern();
}

} // namespace whilec::regex
