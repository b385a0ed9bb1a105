#include "parser/repair/explain.h"

#include <fmt/format.h>

#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"
#include "parser/repair/edits.h"

namespace whilec::repair {
namespace {

std::string describeWord(const Draft& draft, std::size_t i) {
  if (draft.at(i, Symbol::End)) return "the end of the file";
  return draft.at(i, Symbol::String) ? "a string" : code(draft.source().text(draft[i].range));
}

Diagnostic unexpectedCharacter(const Draft& draft, std::size_t i, std::string help) {
  const std::uint32_t c = unicode::decodeAt(draft.text(i), 0).character;
  return makeError("unexpected-character", draft[i].range,
                   "unexpected character " + code(draft.text(i)) +
                       (c < 0x80 ? "" : fmt::format(" (U+{:04X})", c)),
                   std::move(help));
}

// The words of a text, with one space wherever blanks or comments stood between them.
std::string onOneLine(std::string_view text) {
  std::string line;
  const char* end = nullptr;
  for (const Lexeme word : lexemesIn(text)) {
    if (end != nullptr && end != word.text.data()) line += ' ';
    line += word.text;
    end = word.text.data() + word.text.size();
  }
  return unicode::escaped(unicode::shortened(line, 160));
}

class Explainer {
  using enum Symbol;

public:
  Explainer(const Draft& draft, const Repair& repair, const Failure& failure,
            const Context& context)
      : draft_(draft), repair_(repair), failure_(failure), context_(context), at_(repair.first()),
        text_(trimmed(repair.splices[0].text)),
        symbol_(text_.empty() ? End : lexemesIn(text_)[0].symbol) {}

  [[nodiscard]] Diagnostic explain() const {
    if (repair_.splices.size() == 2)
      return makeError(
          "swapped-words", {draft_[at_].range.begin, draft_[at_ + 1].range.end},
          fmt::format("{} and {} are the wrong way round", found(), describeWord(draft_, at_ + 1)),
          "swap them");
    if (repair_.splices[0].count == 0) return repair_.fix == Fix::None ? standIn() : insertion();
    return text_.empty() ? deletion() : replacement();
  }

private:
  [[nodiscard]] Diagnostic insertion() const {
    const std::string add = fmt::format("add `{}` here", text_);
    const Range gap = draft_.gapBefore(at_);
    if (symbol_ == Semicolon)
      return makeError("missing-semicolon", gap, "missing `;` after this statement", add);
    if (isCloser(symbol_)) return unclosed(gap, add);
    if (symbol_ == Then || symbol_ == Do || symbol_ == Upto)
      return makeError("missing-keyword", gap,
                       fmt::format("missing `{}` after {}", text_, headerPart()), add);
    if (symbol_ == Skip)
      return makeError("missing-statement", gap, "missing a statement after " + previous(),
                       "write `skip` to do nothing");
    const std::string_view kind =
        isKeyword(symbol_) || symbol_ == Name ? "missing-keyword" : "missing-symbol";
    if (symbol_ == OpenBrace || isAssignment(symbol_))
      return makeError(kind, gap, fmt::format("missing `{}` after {}", text_, previous()), add);
    return makeError(kind, draft_[at_].range, fmt::format("missing `{}` before {}", text_, found()),
                     add);
  }

  [[nodiscard]] Diagnostic standIn() const {
    const Range gap = draft_.gapBefore(at_);
    if (isBinaryOperator(symbol_)) {
      std::string help = "add `&&` or `||`";
      if (symbol_ == Plus) help = "add the one that you mean, such as `+` or `*`";
      if (symbol_ == Less) help = "add a comparison, such as `==` or `<`";
      return makeError("missing-operator", gap,
                       fmt::format("missing an operator between {} and {}", previous(), found()),
                       help);
    }
    if (symbol_ == Name && draft_.at(at_ - 1, For))
      return makeError("missing-name", gap, "missing the counter after `for`",
                       "a loop is written `for i := 1 upto 10 do …`");
    if (symbol_ == Name)
      return makeError("missing-name", draft_.at(at_ - 1, Read) ? gap : draft_[at_].range,
                       "missing a variable's name " +
                           (draft_.at(at_ - 1, Read) ? "after `read`" : "before " + found()));
    if (symbol_ == Number || symbol_ == True) return missingOperand(at_, "");
    Diagnostic error = explainFailure(draft_, failure_);
    if (symbol_ == Assign) error.help = "an assignment is written `x := 1`";
    else if (symbol_ == Upto) error.help = "a loop is written `for i := 1 upto 10 do …`";
    else error.help = "an array is made with `new(a[10])`";
    return error;
  }

  [[nodiscard]] Diagnostic deletion() const {
    const Symbol symbol = draft_[at_].symbol;
    const Range range = draft_[at_].range;
    if (symbol == Junk) return unexpectedCharacter(draft_, at_, "remove it");
    if (at_ > 0 && draft_.text(at_ - 1) == draft_.text(at_) && !isCloser(symbol))
      return makeError("doubled-word", range, found() + " is written twice", "remove one");
    if (bracketChange(symbol) != 0)
      return makeError("unmatched-bracket", range,
                       "this " + found() +
                           (isCloser(symbol) ? " closes nothing" : " is never closed"),
                       "remove it");
    if (isBinaryOperator(symbol)) {
      const std::string help = fmt::format("add the operand, or remove the {}", found());
      if (failure_.index > at_) return missingOperand(at_ + 1, help);
      return makeError("missing-expression", range, "missing expression before " + found(), help);
    }
    if (symbol == Else)
      return makeError("stray-else", range, "this `else` has no `if`", "remove it");
    return makeError("unexpected-word", range,
                     fmt::format("unexpected {} before {}", found(), describeWord(draft_, at_ + 1)),
                     "remove it");
  }

  [[nodiscard]] Diagnostic replacement() const {
    const std::string_view typed = draft_.text(at_);
    const Range range = draft_[at_].range;
    if (text_.ends_with('_'))
      return makeError("keyword-as-name", range,
                       fmt::format("{} is a {}, so it cannot be a variable's name", found(),
                                   isKeyword(draft_[at_].symbol) ? "keyword" : "constant"),
                       "choose another name, such as " + code(text_));
    const std::string help = repair_.fix == Fix::None ? "" : "write " + code(text_);
    if (draft_.at(at_, Junk)) return unexpectedCharacter(draft_, at_, help);
    if (text_.find(' ') != std::string::npos)
      return makeError("misspelt-keyword", range, found() + " needs a space in it", help);
    if (draft_.at(at_, Name))
      return makeError("misspelt-keyword", range, found() + " is not a keyword",
                       (equalIgnoringCase(typed, text_) ? "keywords are in lower case: " : "") +
                           help);
    if (isCloser(symbol_)) return unclosed(range, help + " here");
    return makeError("wrong-word", range,
                     fmt::format("expected `{}`, but found {}", text_, found()), help);
  }

  [[nodiscard]] Diagnostic missingOperand(std::size_t i, std::string help) const {
    if (draft_[i].startsLine)
      return makeError("missing-expression", draft_.gapBefore(i),
                       "missing expression after " + describeWord(draft_, i - 1), std::move(help));
    return makeError("missing-expression", draft_[i].range,
                     "expected an expression, but found " + describeWord(draft_, i),
                     std::move(help));
  }

  [[nodiscard]] Diagnostic unclosed(Range range, std::string help) const {
    Symbol opener = OpenBrace;
    if (symbol_ == CloseParen) opener = OpenParen;
    if (symbol_ == CloseBracket) opener = OpenBracket;
    Diagnostic error = makeError("unmatched-bracket", range,
                                 fmt::format("unclosed `{}`: expected `{}`, but found {}",
                                             spelling(opener), spelling(symbol_), found()),
                                 std::move(help));
    int closers = 1;
    for (auto word = context_.words().rbegin(); word != context_.words().rend() && closers > 0;
         ++word) {
      if (word->symbol == symbol_) ++closers;
      if (word->symbol == opener) --closers;
      if (closers == 0)
        error.note = {word->range, fmt::format("the `{}` is opened here", spelling(opener))};
    }
    return error;
  }

  [[nodiscard]] std::string_view headerPart() const {
    if (symbol_ == Upto) return "the first value";
    for (auto word = context_.words().rbegin(); word != context_.words().rend(); ++word)
      if (isKeyword(word->symbol)) return word->symbol == Upto ? "the last value" : "the condition";
    return "the condition";
  }

  static bool isCloser(Symbol s) { return bracketChange(s) < 0; }
  [[nodiscard]] std::string found() const { return describeWord(draft_, at_); }
  [[nodiscard]] std::string previous() const {
    return at_ == 0 ? "the start of the file" : describeWord(draft_, at_ - 1);
  }

  const Draft& draft_;
  const Repair& repair_;
  const Failure& failure_;
  const Context& context_;
  std::size_t at_;
  std::string text_;
  Symbol symbol_; // the first of the text
};

} // namespace

Diagnostic explain(const Draft& draft, const Repair& repair, const Failure& failure,
                   const Context& context) {
  return Explainer(draft, repair, failure, context).explain();
}

Rival compareReadings(const Draft& draft, const Repair& best, const Repair& rival) {
  // Both are shown on the same words: those that they change, and a few more of the statement.
  constexpr std::size_t wordsAround = 12;
  const std::size_t changed = std::min(best.first(), rival.first());
  const std::size_t past = std::max(best.end(), rival.end());
  std::size_t first = changed - (endsStatement(draft[changed - 1].symbol) ? 1 : 0);
  while (first + wordsAround > changed && !draft.mayStartStatement(first)) --first;
  const std::size_t end = draft.clauseEnd(past + (draft.mayStartStatement(past) ? 1 : 0));
  const std::size_t last = std::clamp(end, past, past + wordsAround);

  const auto reading = [&](const Repair& repair) {
    std::vector<Edit> edits = editsFor(draft, repair);
    Range part = {draft[first].range.begin, draft.gapBefore(last).end};
    for (const Edit& edit : edits)
      part = {std::min(part.begin, edit.range.begin), std::max(part.end, edit.range.end)};
    for (const Diagnostic& earlier : draft.errors())
      edits.insert(edits.end(), earlier.edits.begin(), earlier.edits.end());
    return (draft.mayStartStatement(first) ? "" : "… ") +
           onOneLine(withEdits(draft.source(), part, edits)) + (last < end ? " …" : "");
  };
  return {reading(best), reading(rival), editsFor(draft, rival)};
}

Diagnostic explainFailure(const Draft& draft, const Failure& failure) {
  const std::size_t i = failure.index;
  if (failure.isTooDeep) return syntaxError(failure, draft[i].range, "");
  if (draft.at(i, Symbol::Junk)) return unexpectedCharacter(draft, i, "");
  // What is missing at the end of a line is missing there, not where the next line starts.
  const bool atLineEnd = draft[i].startsLine && failure.expected != "a statement";
  return syntaxError(failure, atLineEnd ? draft.gapBefore(i) : draft[i].range,
                     describeWord(draft, i));
}

} // namespace whilec::repair
