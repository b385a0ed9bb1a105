#include "parser/cursor.h"

#include <utility>

namespace whilec {

Cursor::Cursor(TokenReader tokens) : source_(tokens.source()), tokens_(std::move(tokens)) {
  refill();
}

Cursor::Cursor(const Source& source, std::vector<Word> words)
    : source_(source), words_(std::move(words)) {
  finishWords();
}

void Cursor::refill() {
  std::size_t count = 0;
  if (next_ != nullptr) {
    wordsDropped_ += static_cast<std::size_t>(next_ - words_.data());
    for (; count < lookahead; ++count) words_[count] = next_[count];
  }
  while (count <= lookahead) {
    const std::span<const Token> tokens = tokens_->read();
    if (tokens.empty()) {
      words_.resize(count);
      return finishWords();
    }
    words_.resize(std::max(words_.size(), count + tokens.size()));
    count = static_cast<std::size_t>(makeWords(source_, tokens, &words_[count]) - words_.data());
  }
  next_ = words_.data();
  refillAt_ = next_ + count - lookahead;
}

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
