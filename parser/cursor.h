// The parser's place among the words.
//
// At the first word that the grammar does not allow, the cursor notes a Failure and jumps to the
// end. Every rule then finishes by itself, so none of them has to know about errors.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "lexer/diagnostic.h"
#include "parser/ast.h"
#include "parser/word.h"

namespace whilec {

struct Failure {
  std::size_t index;         // of the word
  std::string_view expected; // as in "an expression"; empty if that is one symbol
  Symbol expectedSymbol = Symbol::End;
  bool isTooDeep = false; // then `expected` says what is nested
};

// `found` says what stands at that place.
Diagnostic syntaxError(const Failure& failure, Range place, std::string_view found);
// The same, at the word that the grammar did not allow.
Diagnostic syntaxError(const Failure& failure, const Source& source,
                       const std::vector<Word>& words);

class Cursor {
public:
  // Adds the next few words, so that a long program's need not all be there at once. False if there
  // are no more.
  using MoreWords = std::function<bool(std::vector<Word>&)>;
  Cursor(const Source& source, std::vector<Word> words, MoreWords more = nullptr);
  Cursor(Cursor&&) = default;

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const Word& peek(std::size_t ahead = 0) const { return next_[ahead]; }
  [[nodiscard]] bool at(Symbol symbol, std::size_t ahead = 0) const {
    return next_[ahead].symbol == symbol;
  }
  // `new` and `char` are names, unless a `(` follows.
  [[nodiscard]] bool atCall(std::string_view name, std::size_t ahead = 0) const {
    return at(Symbol::OpenParen, ahead + 1) && at(Symbol::Name, ahead) &&
           (next_[ahead].isMade || source_.text(next_[ahead].range) == name);
  }
  [[nodiscard]] bool justTook(Symbol symbol) const { return taken_.symbol == symbol; }
  [[nodiscard]] std::uint32_t offset() const { return next_->range.begin; }
  // From `begin` to the end of the last word taken.
  [[nodiscard]] Range rangeFrom(std::uint32_t begin) const {
    return {begin, std::max(begin, taken_.range.end)};
  }

  // There must be a word to take. The result lasts until the next one is taken.
  const Word& take() {
    taken_.range = next_->range;
    taken_.symbol = next_->symbol;
    taken_.isMade = next_++->isMade;
    if (next_ == refillAt_) refill();
    return taken_;
  }
  bool accept(Symbol symbol) {
    if (!at(symbol)) return false;
    take();
    return true;
  }
  const Word& expect(Symbol symbol) {
    if (at(symbol)) return take();
    fail({0, "", symbol});
    return peek();
  }

  void fail(std::string_view expected) { fail({0, expected}); }
  [[nodiscard]] const std::optional<Failure>& failure() const { return failure_; }

  // One level of nesting, for as long as it lives. The limit keeps every pass within its stack.
  class Level {
  public:
    Level(std::uint32_t& depth, std::uint32_t levels) : depth_(depth), outer_(depth) {
      depth += levels;
    }
    ~Level() { depth_ = outer_; }
    Level(const Level&) = delete;

  private:
    std::uint32_t& depth_;
    std::uint32_t outer_;
  };
  Level nestStatement() {
    const bool opens = at(Symbol::OpenBrace) || isStatementKeyword(peek().symbol);
    return nest(statementDepth_, opens ? 1 : 0, "statements");
  }
  // A bracket or a prefix operator opens a level. The two together, as in `-(x)`, open only one.
  Level nestExpression() {
    const bool isPrefix = (at(Symbol::Minus) || at(Symbol::Not)) && !at(Symbol::OpenParen, 1);
    const bool opens = isPrefix || at(Symbol::OpenParen) || at(Symbol::OpenBracket);
    return nest(expressionDepth_, opens ? 1 : 0, "expressions");
  }
  Level nestRightSide() { return nest(expressionDepth_, 1, "expressions"); }

private:
  static constexpr std::size_t lookahead = 3;

  Level nest(std::uint32_t& depth, std::uint32_t levels, std::string_view what) {
    if (depth + levels > maxNesting) fail({0, what, Symbol::End, true});
    return {depth, levels};
  }
  void refill();
  void finishWords();
  void fail(Failure failure);

  const Source& source_;
  MoreWords more_;
  std::vector<Word> words_;
  const Word* next_ = nullptr;
  const Word* refillAt_ = nullptr;
  std::size_t wordsDropped_ = 0;
  Word taken_;
  std::uint32_t statementDepth_ = 0;
  std::uint32_t expressionDepth_ = 0;
  std::optional<Failure> failure_;
};

} // namespace whilec
