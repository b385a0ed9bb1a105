// The mistakes that people make at each place in the grammar, and what the Cursor says and does
// about them.
#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "parser/cursor.h"
#include "parser/spelling.h"

namespace whilec {
namespace {

// What people who know other languages write for a keyword.
bool isSynonym(std::string_view word, std::string_view keyword) {
  if (keyword == "write") return isOneOf(word, {"print", "println", "printf", "writeln", "echo"});
  if (keyword == "read") return isOneOf(word, {"input", "readln"});
  if (keyword == "upto") return isOneOf(word, {"to", "until"});
  if (keyword == "then") return word == "do";
  return keyword == "do" && word == "then";
}

} // namespace

void Cursor::expectKeyword(std::string_view keyword, std::string_view after) {
  if (accept(keyword)) return;
  if (at(";") && at(keyword, 1)) {
    error(peek().range, fmt::format("unexpected `;` before `{}`", keyword), "remove it");
    take();
  } else if (!atAssignment(1) && (isSynonym(peek().text, keyword) ||
                                  (atPossibleKeyword() && isNear(peek().text, keyword)))) {
    mendKeyword(keyword);
  } else if (keyword == "upto" ? !atOperandEnd(0) && !at(WordKind::Junk) && !at("downto")
                               : atStatementStart()) {
    guess(afterPrevious(), fmt::format("missing `{}` after {}", keyword, after),
          fmt::format("add `{}` here", keyword));
    return;
  } else {
    failExpecting(fmt::format("`{}` after {}", keyword, after));
  }
  take();
}

void Cursor::expectCloser(const Word& opener) {
  const std::string_view closer = opener.text == "(" ? ")" : "]";
  if (accept(closer)) return;
  const Note note = {opener.range, fmt::format("the `{}` is opened here", opener.text)};
  const std::string message = fmt::format("unclosed `{}`: expected `{}`, but found {}", opener.text,
                                          closer, describeNext());
  if (at(")") || at("]")) fail(peek().range, message, fmt::format("write `{}` here", closer), note);
  if (atStatementStart() || atOperandEnd(0))
    fail(afterPrevious(), message, fmt::format("add `{}` here", closer), note);
  fail(peek().range, message, "", note);
}

void Cursor::expectClosingBrace(const Word& opener) {
  if (at("}")) {
    if (!suspectBrace_ && peek().startsLine && indentation(peek()) < indentation(opener))
      suspectBrace_ = opener.range;
    take();
    return;
  }
  if (at("else")) {
    --openBraces_;
    error(afterPrevious(), "unclosed `{`: expected `}`, but found `else`", "add `}` here",
          Note{opener.range, "the `{` is opened here"});
    return;
  }
  // A `}` may be hidden in an unclosed string.
  const auto hidesBrace = [&](const Word& word) {
    return word.swallowedRest &&
           source_.text({word.range.begin, source_.lineAround(word.range.end).end}).find('}') !=
               std::string_view::npos;
  };
  if (lostText_ || std::exchange(reportedOpenBrace_, true) ||
      std::ranges::any_of(words_, hidesBrace))
    return;
  lastErrorIndex_.reset();
  error(afterPrevious(), "unclosed `{`: expected `}`, but found the end of the file",
        "add `}` where the block ends",
        Note{suspectBrace_.value_or(opener.range),
             suspectBrace_ ? "going by the indentation, this is the `{` that is never closed"
                           : "the `{` is opened here"});
}

void Cursor::skipStrayBrace() {
  if (braceErrorsForeseen_ > 0) --braceErrorsForeseen_;
  else
    error(peek().range, "this `}` closes nothing",
          "remove it, or add the `{` that it should close");
  take();
  accept(";");
}

void Cursor::expectSeparator() {
  if (accept(";") || atBlockEnd() || previous().text == "}" || previous().swallowedRest) return;
  if (at(")") || at("]"))
    fail(peek().range, fmt::format("this {} closes nothing", code(peek().text)), "remove it");
  if (at("else")) failStatement();
  if (!atStatementStart()) {
    const bool twoOperands = previous().kind != WordKind::String &&
                             (at(WordKind::Name) || at(WordKind::Number) || at("("));
    failExpecting(twoOperands ? "an operator or `;`" : "`;`",
                  previous().kind == WordKind::String || at(WordKind::String)
                      ? "`write` prints one string or one number; use a `write` for each"
                      : "");
  }
  guess(afterPrevious(), "missing `;` after this statement", "add `;` here");
}

const Word& Cursor::expectName() {
  const bool usedAsName =
      at(WordKind::Keyword) && !peek().startsLine && (atOperandEnd(1) || peek(1).startsLine);
  if (usedAsName || at("true") || at("false") || keywordsUsedAsNames_.contains(peek().text))
    mendKeywordAsName();
  if (!at(WordKind::Name)) failExpecting("a variable's name");
  return take();
}

const Word& Cursor::expectAssignment() {
  if (at("=") || at("=="))
    mend(WordKind::Symbol, ":=", fmt::format("{} is not assignment in While", code(peek().text)),
         "write `:=`");
  if (atAssignment()) return take();

  const std::string_view name = previous().kind == WordKind::Name ? previous().text : "x";
  std::string help;
  if ((at("+") || at("-")) && at(peek().text, 1))
    help = "write " + code(fmt::format("{} {}= 1", name, peek().text));
  else if ((at("/") || at("%")) && at("=", 1))
    help = "write " + code(fmt::format("{0} := {0} {1} …", name, peek().text));
  else if (at("<") && at("-", 1)) help = "write `:=`";
  else if (at("(")) help = "While has no functions";
  else if (at(WordKind::Name) && isOneOf(name, {"int", "var", "let"}))
    help = "variables need no declaration: remove " + code(name);
  else if (isOneOf(name, {"begin", "end", "fi", "od", "done"})) help = "a block is written `{ … }`";
  failExpecting(fmt::format("`:=` after {}", code(previous().text)), help);
}

bool Cursor::acceptElse() {
  if (at(";") && at("else", 1) && !atAssignment(2)) {
    error(peek().range, "`;` before `else` ends the `if` too early", "remove this `;`");
    take();
  }
  if (atPossibleKeyword() && isOneOf(peek().text, {"elif", "elsif", "elseif"})) {
    mend(WordKind::Keyword, "if", fmt::format("{} is not a keyword", code(peek().text)),
         "write `else if`");
    return true;
  }
  if (atPossibleKeyword() && isNear(peek().text, "else")) mendKeyword("else");
  return accept("else");
}

void Cursor::failStatement() {
  if (at("else") && previous().text == "}" && openBraces_ < 0) {
    ++braceErrorsForeseen_;
    fail(previous().range, "this `}` closes nothing that an `else` can follow",
         "remove it, or add the `{` after `then`");
  }
  if (at("else"))
    fail(peek().range, "this `else` has no `if`",
         "if `then` is followed by several statements, put them in `{ }`");
  std::string help = at(";") ? "remove this `;`" : "";
  if (at(";") && isInnerKeyword(previous().text)) help += ", or write `skip` to do nothing";
  fail(peek().range, fmt::format("expected a statement, but found {}", describeNext()), help);
}

void Cursor::mendStatementStart() {
  const bool reserved = at(WordKind::Keyword) || at("true") || at("false");
  const bool indexed = at("[", 1) && peek().range.end == peek(1).range.begin;
  if (reserved && (atAssignment(1) || indexed)) mendKeywordAsName();
  if (!atPossibleKeyword() || at("new")) return;

  constexpr auto keywords = std::to_array<std::string_view>(
      {"while", "if", "for", "write", "read", "skip", "break", "new"});
  const auto synonym =
      std::ranges::find_if(keywords, [&](std::string_view k) { return isSynonym(peek().text, k); });
  const std::optional<std::string_view> keyword =
      synonym != keywords.end() ? *synonym : nearest(peek().text, keywords);
  if (!keyword) return;
  const bool standsAlone = at(";", 1) || at("}", 1) || at("else", 1) || peek(1).startsLine;
  const bool fits = isOneOf(*keyword, {"skip", "break"}) ? standsAlone
                    : *keyword == "new"                  ? at("(", 1)
                                        : !atOperandEnd(1) || (at("-", 1) && !at("-", 2));
  if (fits) mendKeyword(*keyword);
}

void Cursor::mendOperand() {
  if (at(WordKind::Keyword) && !peek().startsLine &&
      (atOperandEnd(1) || keywordsUsedAsNames_.contains(peek().text)) &&
      !(isInnerKeyword(peek().text) && at("-", 1)))
    mendKeywordAsName();
  if (at("not") && !peek(1).startsLine &&
      (at(WordKind::Name, 1) || at(WordKind::Number, 1) || at("(", 1)))
    mend(WordKind::Symbol, "!", "`not` is not an operator in While", "write `!`");
  // In `x := ⏎ y := 2` the value of x is missing; y is not it.
  if (at(WordKind::Name) && peek().startsLine && atAssignment(1) && !at("=", 1))
    fail(afterPrevious(), fmt::format("missing expression after {}", code(previous().text)));
}

void Cursor::mendOperator(bool inCondition) {
  if (inCondition && (at("=") || at(":=")))
    mend(WordKind::Symbol, "==", fmt::format("{} is not a comparison in While", code(peek().text)),
         "write `==` to compare");
  if (!at(WordKind::Name) || peek().startsLine || !atPossibleKeyword()) return;
  const std::string_view meant = at("and")   ? "&&"
                                 : at("or")  ? "||"
                                 : at("mod") ? "%"
                                 : at("div") ? "/"
                                             : "";
  if (!meant.empty())
    mend(WordKind::Symbol, meant, fmt::format("{} is not an operator in While", code(peek().text)),
         fmt::format("write `{}`", meant));
}

void Cursor::mend(WordKind kind, std::string_view text, std::string message, std::string help) {
  error(peek().range, std::move(message), std::move(help));
  words_[next_].kind = kind;
  words_[next_].text = text;
}

void Cursor::mendKeyword(std::string_view keyword) {
  const std::string_view typed = peek().text;
  const bool onlyCase =
      std::ranges::equal(typed, keyword, [](char a, char b) { return (a | ' ') == b; });
  mend(keyword == "new" ? WordKind::Name : WordKind::Keyword, keyword,
       at(WordKind::Keyword) ? fmt::format("expected `{}`, but found `{}`", keyword, typed)
                             : fmt::format("{} is not a keyword", code(typed)),
       fmt::format("{}write `{}`", onlyCase ? "keywords are in lower case: " : "", keyword));
}

void Cursor::mendKeywordAsName() {
  if (keywordsUsedAsNames_.insert(peek().text).second)
    guess(peek().range,
          fmt::format("`{}` is a {}, so it cannot be a variable's name", peek().text,
                      at(WordKind::Keyword) ? "keyword" : "constant"),
          fmt::format("choose another name, such as `{}_`", peek().text));
  words_[next_].kind = WordKind::Name;
}

std::size_t Cursor::indentation(const Word& word) const {
  return source_.text(source_.lineAround(word.range.begin)).find_first_not_of(" \t");
}

} // namespace whilec
