// Runs the parser on a part of the draft, with or without a repair, to see how far it gets.
//
// For an error in the last statement of `a := 1; while a < 9 do { b := 2; write (a }`, a trial need
// not read the statements that are finished. It parses `while a < 9 do { write (a }`, with the
// repair.
#pragma once

#include "parser/cursor.h"
#include "parser/repair/known_names.h"

namespace whilec::repair {

// The words that a parse needs in order to go on from some place: those before it, less the
// statements that are finished. So a trial takes no longer at the end of a long program.
class Context {
public:
  // Takes in the draft's words up to this index.
  void advance(const Draft& draft, std::size_t index);
  [[nodiscard]] std::size_t index() const { return index_; }
  [[nodiscard]] const std::vector<Word>& words() const { return words_; }

private:
  std::vector<Word> words_;
  std::vector<std::size_t> blockStarts_ = {0};
  std::size_t index_ = 0;
};

struct Trial {
  std::size_t reach;  // the index of the first word that did not parse
  int lostSemicolons; // at the ends of later lines, which the trial has put in
  Ast ast;            // of what did parse
};

class Trials {
public:
  explicit Trials(const Draft& draft) : draft_(draft) {}

  // The first error, if it is at or before the word at that offset. Otherwise sets `stop` to the
  // index of that word.
  std::optional<Failure> findError(std::uint32_t offset, std::size_t& stop);
  // Reads from the context to the horizon, or to the end of the repair if that is further.
  Trial run(const Context& start, const Repair& repair, std::size_t horizon);
  // What is open before this word. The draft must parse that far.
  [[nodiscard]] Context contextAt(std::size_t index) const;

  // No repair may start before this word.
  [[nodiscard]] std::size_t earliest() const { return settled_.index(); }
  [[nodiscard]] bool isSpent() const { return wordsParsed_ > budget; }

private:
  static constexpr std::size_t lookBack = 200;      // words that are kept before an error
  static constexpr std::size_t budget = 12'000'000; // about half a second

  const Draft& draft_;
  Context settled_;
  std::size_t wordsParsed_ = 0;
};

} // namespace whilec::repair
