#include "parser/cursor.h"

#include <utility>

#include <fmt/format.h>

namespace whilec {

Diagnostic syntaxError(const Failure& failure, Range place, std::string_view found) {
  if (failure.isTooDeep)
    return makeError("too-deep", place,
                     fmt::format("{} are nested more than {} deep, which is the limit",
                                 failure.expected, maxNesting));
  std::string expected(failure.expected);
  if (expected.empty())
    expected = failure.expectedSymbol == Symbol::Name ? "a variable's name"
                                                      : code(spelling(failure.expectedSymbol));
  return makeError("syntax", place, fmt::format("expected {}, but found {}", expected, found));
}

Diagnostic syntaxError(const Failure& failure, const Source& source,
                       const std::vector<Word>& words) {
  if (failure.index < words.size())
    return syntaxError(failure, words[failure.index].range,
                       code(words[failure.index].text(source)));
  const std::uint32_t end = words.back().range.end; // a program of no words has no error
  return syntaxError(failure, {end, end}, "the end of the file");
}

Cursor::Cursor(const Source& source, std::vector<Word> words, MoreWords more)
    : source_(source), more_(std::move(more)), words_(std::move(words)), next_(words_.data()) {
  refill();
}

void Cursor::refill() {
  wordsDropped_ += static_cast<std::size_t>(next_ - words_.data());
  words_.erase(words_.begin(), words_.begin() + (next_ - words_.data()));
  do {
    if (!more_ || !more_(words_)) return finishWords();
  } while (words_.size() <= lookahead);
  next_ = words_.data();
  refillAt_ = next_ + words_.size() - lookahead;
}

// A few End words follow the last, so that a rule may always look ahead.
void Cursor::finishWords() {
  const std::uint32_t end = words_.empty() ? taken_.range.end : words_.back().range.end;
  words_.resize(words_.size() + lookahead, Word{{end, end}});
  next_ = words_.data();
  refillAt_ = nullptr;
}

void Cursor::fail(Failure failure) {
  if (failure_) return;
  failure.index = wordsDropped_ + static_cast<std::size_t>(next_ - words_.data());
  failure_ = failure;
  words_.clear();
  finishWords();
}

} // namespace whilec
