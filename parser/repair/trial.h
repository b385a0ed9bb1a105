// Runs the parser on a part of the draft, with or without a repair, to see how far it gets.
#pragma once

#include <map>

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

struct Outcome {
  std::size_t reach; // the index of the first word that did not parse
  int oddity;        // for each wrong type and each strange name in what did
};

class Trials {
public:
  // No repair starts further back from its error than this many words.
  static constexpr std::size_t lookBack = 200;

  Trials(const Draft& draft, const KnownNames& names) : draft_(draft), names_(names) {}

  // The first error, if it is at or before the word at that offset. Otherwise sets `stop` to the
  // index of that word.
  std::optional<Failure> findError(std::uint32_t offset, std::size_t& stop);
  // Reads no further than the horizon, or the end of the repair.
  Outcome run(const Repair& repair, std::size_t horizon);
  // What is open before this word. The draft must parse that far.
  const Context& contextAt(std::size_t index);

  [[nodiscard]] std::size_t earliest() const { return settled_.index(); }
  [[nodiscard]] bool isSpent() const { return wordsParsed_ > budget; }

private:
  static constexpr std::size_t budget = 5'000'000; // about a fifth of a second

  [[nodiscard]] int oddity(const Ast& ast, Range judged) const;

  const Draft& draft_;
  const KnownNames& names_;
  Context settled_;
  std::map<std::size_t, Context> contexts_; // since the last error was found
  std::size_t wordsParsed_ = 0;
};

} // namespace whilec::repair
