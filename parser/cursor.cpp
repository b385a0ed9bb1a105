#include "parser/cursor.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace whilec {

Cursor::Cursor(const Source& source, std::vector<Word> words, Diagnostics& diagnostics)
    : source_(source), words_(std::move(words)), diagnostics_(diagnostics),
      openBraces_(std::ranges::count(words_, "{", &Word::text) -
                  std::ranges::count(words_, "}", &Word::text)) {}

const Word& Cursor::take() {
  const Word& word = peek();
  if (word.kind != WordKind::End) ++next_;
  if (isOneOf(word.text, {";", "{", "}"}) || peek().startsLine) guessing_ = false;
  lostText_ = lostText_ || (word.swallowedRest && word.kind == WordKind::Junk);
  return word;
}

bool Cursor::accept(std::string_view text) {
  if (!at(text)) return false;
  take();
  return true;
}

bool Cursor::atAssignment(std::size_t ahead) const {
  return isOneOf(peek(ahead).text, {":=", "+=", "-=", "*=", "="});
}

bool Cursor::atStatementStart() const {
  if (at(WordKind::Keyword)) return !isInnerKeyword(peek().text);
  if (at(WordKind::Name))
    return peek().startsLine || atAssignedPlace() || (at("new") && at("(", 1));
  return at("{");
}

bool Cursor::atAssignedPlace() const {
  constexpr std::size_t longestIndex = 100;
  std::size_t ahead = 1;
  for (int open = 0; ahead < longestIndex && (at("[", ahead) || open > 0); ++ahead)
    open += at("[", ahead) ? 1 : at("]", ahead) ? -1 : 0;
  return atAssignment(ahead);
}

bool Cursor::atPossibleKeyword() const {
  return at(WordKind::Name) && !atAssignment(1) && !at("[", 1);
}

bool Cursor::atOperandEnd(std::size_t ahead) const {
  if (at(WordKind::Symbol, ahead)) return !isOneOf(peek(ahead).text, {"(", "{", "!"});
  return at(WordKind::End, ahead) || isInnerKeyword(peek(ahead).text);
}

// No statement starts with `else`. If the file is short of a `}`, it belongs before that.
bool Cursor::atBlockEnd() const {
  return at("}") || at(WordKind::End) || (at("else") && openBraces_ > 0 && !atAssignment(1));
}

void Cursor::error(Range range, std::string message, std::string help, std::optional<Note> note) {
  const bool followsFromAnother =
      lastErrorIndex_ == next_ || at(WordKind::Junk) || (next_ > 0 && previous().swallowedRest);
  lastErrorIndex_ = next_;
  if (followsFromAnother || lostText_) return;
  diagnostics_.error(range, std::move(message), std::move(help), std::move(note));
  ++errors_;
}

void Cursor::guess(Range range, std::string message, std::string help) {
  error(range, std::move(message), std::move(help));
  guessing_ = range.begin == peek().range.begin || !peek().startsLine;
}

void Cursor::fail(Range range, std::string message, std::string help, std::optional<Note> note) {
  if (!guessing_) error(range, std::move(message), std::move(help), std::move(note));
  throw SyntaxError{};
}

void Cursor::failExpecting(std::string_view what, std::string help) {
  // What is missing at the end of a line is missing there, not where the next line starts.
  const bool missingAtLineEnd = peek().startsLine && next_ > 0;
  fail(missingAtLineEnd ? afterPrevious() : peek().range,
       fmt::format("expected {}, but found {}", what, describeNext()), std::move(help));
}

void Cursor::skipBrokenStatement(std::size_t start) {
  // The header of a C loop has `;` in its parentheses.
  if (words_[start].text == "for" && words_[start + 1].text == "(")
    while (!at(WordKind::End) && !at(")") && !at("{")) take();
  while (!at(WordKind::End) && !at(";") && !at("}") && !at("{") && !at("then") && !at("else") &&
         !at("do") && (next_ == start || !peek().startsLine || !atStatementStart()))
    take();
  lastErrorIndex_ = next_;
}

void Cursor::giveUp() {
  next_ = words_.size() - 1;
  lostText_ = true;
}

std::string Cursor::describeNext() const {
  if (at(WordKind::End)) return "the end of the file";
  return at(WordKind::String) ? "a string" : code(source_.text(peek().range));
}

} // namespace whilec
