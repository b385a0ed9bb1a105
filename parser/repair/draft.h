// The words of a program that is being repaired, and the errors found in it so far.
//
// A repair is a list of splices. Two of them mend `if x = 1 write x`:
//
//     {2, 1, "=="}      replaces word 2
//     {4, 0, "then"}    puts a word in before word 4
//
// Applying them changes the words, so that the parse can go on, and notes an error whose edits
// would do the same to the text.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lexer/diagnostic.h"
#include "parser/fast_words.h"
#include "parser/layout.h"

namespace whilec::repair {

// Errors past the first few are not shown, but the rest of the file still says which names exist.
// After this many, it is no While program, and reading on would only take time.
inline constexpr std::size_t mostErrors = 1000;

// Replaces `count` words with those of a text.
struct Splice {
  std::size_t first;
  std::size_t count;
  std::string text;
  std::optional<Word> moved = {}; // set if the text is one of the draft's own words
};

enum class Fix : std::uint8_t {
  Guess,
  Safe, // only what safety.h lists
  None, // it only lets the parse go on, and is not offered
};

// From the likeliest kind of mistake to the least likely.
enum class Likelihood : std::uint8_t {
  Known,   // one that we recognise, such as `x++`, `whlie`, or a line that lacks its `;`
  Slip,    // a word that is left out, doubled, or swapped with its neighbour
  Unknown, // something is missing or foreign, and nobody can say what should be there
  Stray,   // a word that has no business where it is
};

struct Repair {
  std::vector<Splice> splices; // in order
  Fix fix = Fix::Guess;
  Likelihood likelihood = Likelihood::Known;

  [[nodiscard]] std::size_t first() const { return splices.front().first; }
  [[nodiscard]] std::size_t end() const { return splices.back().first + splices.back().count; }
};

class Draft {
public:
  explicit Draft(const Source& source) : margins(source), source_(source) {}

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] std::size_t size() const { return before_.size() + after_.size(); }
  // Out of range on either side, this is an End.
  const Word& operator[](std::size_t i) const {
    if (i < before_.size()) return before_[i];
    return i < size() ? after_[size() - 1 - i] : end_;
  }
  [[nodiscard]] bool at(std::size_t i, Symbol symbol) const { return (*this)[i].symbol == symbol; }
  [[nodiscard]] std::string_view text(std::size_t i) const { return (*this)[i].text(source_); }
  // Is the word one of these, which have `|` between them? Case does not matter.
  [[nodiscard]] bool isOneOf(std::size_t i, std::string_view spellings) const;
  // The place just after the word before i, where something missing would go.
  [[nodiscard]] Range gapBefore(std::size_t i) const;
  // Is there no blank between the word and the one before it?
  [[nodiscard]] bool touchesLast(std::size_t i) const {
    return (*this)[i - 1].range.end == (*this)[i].range.begin;
  }
  // An operator, or a character that is part of one in other languages.
  [[nodiscard]] bool isSign(std::size_t i) const {
    return whilec::isSign((*this)[i].symbol) || isOneOf(i, "=|:|^|~|&|\\||");
  }
  // Does the word go on with the signs before it, as in `**=`?
  [[nodiscard]] bool continuesSigns(std::size_t i) const {
    return touchesLast(i) && isSign(i) && isSign(i - 1);
  }
  // Does `++`, `>>` or the like start here?
  [[nodiscard]] bool isDoubledSign(std::size_t i) const {
    return continuesSigns(i + 1) && text(i) == text(i + 1);
  }
  // The width of the blanks at the start of the word's line.
  [[nodiscard]] std::size_t indentation(std::size_t i) const {
    return margins.around((*this)[i].range.begin);
  }
  // `do`, `then` or `else`, which a body follows.
  [[nodiscard]] bool opensBody(std::size_t i) const;
  // Going by the words before it.
  [[nodiscard]] bool mayStartStatement(std::size_t i) const;
  // Going by the word itself and those after it: `write`, `x :=`, `n++` or `f(`, but not `x + 1`.
  [[nodiscard]] bool looksLikeStatement(std::size_t i) const;
  // The index of the word that ends the statement or the header that this word is in.
  [[nodiscard]] std::size_t clauseEnd(std::size_t i) const;
  // The index after this word, or after its partner if it is an opening bracket.
  [[nodiscard]] std::size_t pastBrackets(std::size_t i) const;
  // How many more `{` than `}` there are, and would be after a repair.
  [[nodiscard]] std::ptrdiff_t openBraces() const { return openBraces_; }
  [[nodiscard]] std::ptrdiff_t openBracesAfter(const Repair& repair) const;

  void append(Word word);
  void truncate(std::size_t size);

  // Errors with the same key are one mistake: the first is shown, with the edits of them all.
  void report(Diagnostic error, const std::string& key = "");
  // Makes the splices, and reports the error with them as its edits.
  void apply(const Repair& repair, Diagnostic error, const std::string& key = "");

  [[nodiscard]] const std::vector<Diagnostic>& errors() const { return errors_; }
  [[nodiscard]] bool hasTooManyErrors() const { return reports_ >= mostErrors; }
  // The places where the words may not be what was meant.
  [[nodiscard]] const std::vector<Range>& doubtful() const { return doubtful_; }
  // The names in the words that were taken out.
  [[nodiscard]] const std::vector<std::string_view>& lostNames() const { return lostNames_; }

  const Margins margins;

private:
  void make(const Splice& splice, Range place);
  void moveGapTo(std::size_t index);

  const Source& source_;
  // A gap buffer, so that an edit takes no longer in a long program. `after_` is in reverse.
  std::vector<Word> before_;
  std::vector<Word> after_;
  Word end_ = {{}, Symbol::End, true};
  std::ptrdiff_t openBraces_ = 0;

  std::vector<Diagnostic> errors_;
  std::map<std::string, std::size_t> errorOfKey_;
  std::size_t reports_ = 0;
  std::optional<std::size_t> afterLastRepair_; // the index of a word
  std::size_t lastError_ = 0;
  std::vector<Range> doubtful_;
  std::vector<std::string_view> lostNames_;
};

constexpr std::ptrdiff_t braceChange(Symbol symbol) {
  return symbol == Symbol::OpenBrace || symbol == Symbol::CloseBrace ? bracketChange(symbol) : 0;
}

constexpr bool endsStatement(Symbol s) {
  return endsOperand(s) || kindOf(s) == SymbolKind::WholeStatement;
}

bool equalIgnoringCase(std::string_view a, std::string_view b);

// The text up to the separator. Both are taken off the list.
std::string_view takeUpTo(std::string_view& list, char separator);

std::string_view trimmed(std::string_view text);

} // namespace whilec::repair
