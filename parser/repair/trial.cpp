#include "parser/repair/trial.h"

#include "parser/grammar.h"

namespace whilec::repair {

void Context::advance(const Draft& draft, std::size_t index) {
  for (; index_ < index; ++index_) {
    const Word& word = draft[index_];
    const bool followsBlock = !words_.empty() && words_.back().symbol == Symbol::CloseBrace;
    if (word.symbol == Symbol::Semicolon || word.symbol == Symbol::CloseBrace ||
        (followsBlock && (word.symbol == Symbol::Name || isStatementKeyword(word.symbol))))
      words_.resize(blockStarts_.back());
    if (word.symbol != Symbol::Semicolon) words_.push_back(word);
    if (word.symbol == Symbol::OpenBrace) blockStarts_.push_back(words_.size());
    if (word.symbol == Symbol::CloseBrace && blockStarts_.size() > 1) blockStarts_.pop_back();
  }
}

std::optional<Failure> Trials::findError(std::uint32_t offset, std::size_t& stop) {
  while (true) {
    const std::size_t first = settled_.index();
    const std::size_t limit =
        std::min(draft_.size(), first + 4 * lookBack + settled_.words().size());
    for (stop = first; stop < limit && (draft_[stop].range.begin < offset || draft_[stop].isMade);)
      ++stop;

    std::vector<Word> words = settled_.words();
    // Two words more, since the parser looks that far ahead.
    for (std::size_t i = first; i < std::min(stop + 3, draft_.size()); ++i)
      words.push_back(draft_[i]);
    std::optional<Failure> failure = parseUpToError({draft_.source(), std::move(words)}).failure;
    if (failure) failure->index = failure->index - settled_.words().size() + first;
    if (failure && failure->index <= stop) return failure;
    if (stop < limit || stop == draft_.size()) return std::nullopt;
    settled_.advance(draft_, stop - lookBack);
  }
}

Context Trials::contextAt(std::size_t index) const {
  Context context = settled_;
  context.advance(draft_, index);
  return context;
}

Trial Trials::run(const Context& start, const Repair& repair, std::size_t horizon) {
  const std::size_t end = std::max(horizon, repair.end() + 1);
  std::vector<Word> words = start.words();
  std::vector<std::size_t> origins(words.size(), start.index()); // each word's index in the draft
  const auto add = [&](Word word, std::size_t origin) {
    words.push_back(word);
    origins.push_back(origin);
  };

  int lostSemicolons = 0;
  auto splice = repair.splices.begin();
  for (std::size_t i = start.index(); i < end;) {
    if (splice != repair.splices.end() && splice->first == i) {
      for (const Lexeme word : lexemesIn(splice->text))
        add(splice->moved.value_or(Word{draft_.gapBefore(i), word.symbol, false, true}), i);
      i += (splice++)->count;
      continue;
    }
    if (i >= draft_.size()) break;
    // Whoever leaves out one `;` leaves out many, so that does not stop a trial.
    if (i > repair.first() && draft_[i].startsLine && !words.empty() &&
        endsStatement(words.back().symbol) &&
        (draft_.at(i, Symbol::Name) || isStatementKeyword(draft_[i].symbol))) {
      add({draft_.gapBefore(i), Symbol::Semicolon, false, true}, i);
      lostSemicolons += i < horizon ? 1 : 0;
    }
    add(draft_[i], i);
    ++i;
  }

  constexpr std::size_t costOfStarting = 40;
  wordsParsed_ += words.size() + costOfStarting;
  Parse parse = parseUpToError({draft_.source(), std::move(words)});
  // Running out of words is a failure only where the program ends too.
  std::size_t reach = parse.failure ? std::min(end, draft_.size()) : end;
  if (parse.failure && parse.failure->index < origins.size()) reach = origins[parse.failure->index];
  return {std::min(reach, horizon), lostSemicolons, std::move(parse.ast)};
}

} // namespace whilec::repair
