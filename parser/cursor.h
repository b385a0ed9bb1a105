// The parser's place among the words, and what it does when the next word is wrong.
//
// The aim is one error for one mistake. If it is clear what was meant, the cursor reports that and
// goes on as if it had been written. If not, it throws a SyntaxError, and the parser skips to the
// next statement. The known mistakes are in mistakes.cpp, and the grammar in parser.cpp.
#pragma once

#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "parser/words.h"

namespace whilec {

struct SyntaxError {};

inline bool isOneOf(std::string_view text, std::initializer_list<std::string_view> spellings) {
  return std::ranges::find(spellings, text) != spellings.end();
}

// The keywords that continue a statement. All others start one.
inline bool isInnerKeyword(std::string_view text) {
  return isOneOf(text, {"then", "else", "do", "upto"});
}

class Cursor {
public:
  Cursor(const Source& source, std::vector<Word> words, Diagnostics& diagnostics);

  [[nodiscard]] const Word& peek(std::size_t ahead = 0) const {
    return words_[std::min(next_ + ahead, words_.size() - 1)];
  }
  [[nodiscard]] const Word& previous() const { return words_[next_ == 0 ? 0 : next_ - 1]; }
  [[nodiscard]] bool at(std::string_view text, std::size_t ahead = 0) const {
    return peek(ahead).text == text;
  }
  [[nodiscard]] bool at(WordKind kind, std::size_t ahead = 0) const {
    return peek(ahead).kind == kind;
  }
  [[nodiscard]] std::size_t index() const { return next_; }
  [[nodiscard]] std::span<const Word> wordsSince(std::size_t index) const {
    return std::span(words_).subspan(index, next_ - index);
  }
  // From `begin` to the end of the last word taken.
  [[nodiscard]] Range rangeFrom(std::uint32_t begin) const {
    return {begin, std::max(begin, previous().range.end)};
  }

  const Word& take();
  bool accept(std::string_view text);

  // Each of these takes what it names, or mends its absence, or throws.
  void expectKeyword(std::string_view keyword, std::string_view after);
  void expectCloser(const Word& opener);
  void expectClosingBrace(const Word& opener);
  void expectSeparator();
  const Word& expectName();
  const Word& expectAssignment();
  bool acceptElse();

  // Each of these rewrites the next word if it is a known mistake for that place.
  void mendStatementStart();
  void mendOperand();
  void mendOperator(bool inCondition);

  void error(Range range, std::string message, std::string help = "",
             std::optional<Note> note = std::nullopt);
  [[noreturn]] void failExpecting(std::string_view what, std::string help = "");
  [[noreturn]] void failStatement();

  // After a SyntaxError in the statement that began at this index: goes to where parsing can
  // start again, which is the next statement, or the `then`, `else`, `do` or `{` before a body.
  void skipBrokenStatement(std::size_t start);
  void skipStrayBrace();
  // Goes to the end, and reports nothing more.
  void giveUp();

  [[nodiscard]] bool atAssignment(std::size_t ahead = 0) const;
  [[nodiscard]] bool atStatementStart() const;
  [[nodiscard]] bool atBlockEnd() const;
  // Was some of the program never read, because of an unclosed comment or giveUp()?
  [[nodiscard]] bool lostText() const { return lostText_; }
  [[nodiscard]] bool hasTooManyErrors() const { return errors_ >= mostErrorsToReadPast; }

private:
  void mend(WordKind kind, std::string_view text, std::string message, std::string help);
  void guess(Range range, std::string message, std::string help);
  [[noreturn]] void fail(Range range, std::string message, std::string help = "",
                         std::optional<Note> note = std::nullopt);
  void mendKeyword(std::string_view keyword);
  void mendKeywordAsName();
  [[nodiscard]] bool atPossibleKeyword() const;
  [[nodiscard]] bool atAssignedPlace() const;
  [[nodiscard]] bool atOperandEnd(std::size_t ahead) const;
  [[nodiscard]] Range afterPrevious() const { return {previous().range.end, previous().range.end}; }
  [[nodiscard]] std::string describeNext() const;
  [[nodiscard]] std::size_t indentation(const Word& word) const;

  const Source& source_;
  std::vector<Word> words_;
  Diagnostics& diagnostics_;
  std::ptrdiff_t openBraces_; // how many more `{` than `}` the file has
  std::ptrdiff_t braceErrorsForeseen_ = 0;
  std::size_t next_ = 0;
  std::optional<std::size_t> lastErrorIndex_;
  std::set<std::string_view> keywordsUsedAsNames_;
  std::optional<Range> suspectBrace_; // a `{` whose `}` is indented as if it closed an outer block
  std::size_t errors_ = 0;
  bool guessing_ = false; // what follows on this line may fail only because a guess was wrong
  bool reportedOpenBrace_ = false;
  bool lostText_ = false;
};

} // namespace whilec
