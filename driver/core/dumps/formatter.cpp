#include "driver/core/dumps/formatter.h"

#include <algorithm>
#include <utility>

#include "lexer/lexer.h"
#include "parser/division.h"
#include "parser/layout.h"
#include "parser/parser.h"
#include "parser/parts.h"
#include "parser/fast_words.h"

namespace whilec::driver {
namespace {

constexpr std::size_t step = 2;    // blanks for a level of nesting
constexpr std::size_t wrapped = 4; // more for a line that goes on with a statement

// A word whose place the tree decides: the first of a statement, a brace, or a keyword before a
// body.
struct Anchor {
  std::uint32_t offset;
  std::size_t depth;
};

class Anchors {
public:
  Anchors(const Source& source, const Ast& ast) : source_(source), ast_(ast) {
    for (const StmtId id : ast.statementsOf(ast.program)) statement(id, 0);
  }

  std::vector<Anchor> all; // in the order of the source

private:
  void statement(StmtId id, std::size_t depth) {
    const Stmt& stmt = ast_[id];
    all.push_back({stmt.range.begin, depth});
    if (const auto* block = std::get_if<ast::Block>(&stmt.node)) {
      for (const StmtId inner : block->statements) statement(inner, depth + 1);
      all.push_back({stmt.range.end - 1, depth});
      return;
    }
    std::uint32_t end = stmt.range.begin;
    bool followsBody = false;
    const auto keyword = [&] { all.push_back({wordAfter(source_.text(), end), depth}); };
    forEachPart(
        stmt,
        [&](Role, ExprId part) {
          if (std::exchange(followsBody, false)) {
            keyword();
            depth = ifAfterElse(depth);
          }
          end = ast_[part].range.end;
        },
        [&](StmtId body) {
          keyword();
          statement(body, depth + (ast_.as<ast::Block>(body) != nullptr ? 0 : 1));
          end = ast_[body].range.end;
          followsBody = true;
        });
  }

  // If it starts a line, it is indented as the body of the `else`. Returns its depth.
  std::size_t ifAfterElse(std::size_t depth) {
    const std::string_view text = source_.text();
    const std::string_view word = spelling(Symbol::Else);
    const std::uint32_t offset = all.back().offset;
    if (!text.substr(offset).starts_with(word)) return depth;
    const std::uint32_t next = wordAfter(text, offset + static_cast<std::uint32_t>(word.size()));
    if (next > source_.lineAround(offset).end && depth < maxNesting) ++depth;
    all.push_back({next, depth});
    return depth;
  }

  const Source& source_;
  const Ast& ast_;
};

class Formatter {
  using enum Symbol;

public:
  Formatter(const Source& source, const Ast& ast)
      : source_(source), anchors_(Anchors(source, ast).all), tokens_(tokenize(source)) {}

  std::string format() && {
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      const Token token = tokens_[i];
      const std::string_view text = source_.text(token.range);
      if (token.kind == TokenKind::Whitespace) {
        out_.append(static_cast<std::size_t>(std::ranges::count(text, '\n')), '\n');
        continue;
      }
      const bool isComment = token.isBlank();
      const Symbol symbol = isComment ? End : symbolOf(token.kind, text);
      const bool startsLine = out_.empty() || out_.back() == '\n';
      out_.append(startsLine  ? indentationAt(i)
                  : isComment ? blanksBeforeComment(token.range.begin)
                              : blanksBefore(symbol),
                  ' ');
      out_ += text;
      clings_ = symbol == OpenParen || symbol == OpenBracket || symbol == Not ||
                (symbol == Minus && !endsOperand(last_));
      if (!isComment) last_ = symbol;
    }
    return std::move(out_);
  }

private:
  // A comment is indented as the word after it, but stays inside the block that a `}` ends.
  std::size_t indentationAt(std::size_t i) {
    for (nextWord_ = std::max(nextWord_, i);
         nextWord_ < tokens_.size() && tokens_[nextWord_].isBlank();)
      ++nextWord_;
    if (nextWord_ == tokens_.size()) return 0;
    const Range word = tokens_[nextWord_].range;
    const Anchor& anchor =
        *std::prev(std::ranges::upper_bound(anchors_, word.begin, {}, &Anchor::offset));
    const bool isInBlock = nextWord_ > i && source_.text(word) == "}";
    const bool isWrapped = anchor.offset != word.begin && source_.text(word) != ";";
    return step * (anchor.depth + (isInBlock ? 1 : 0)) + (isWrapped ? wrapped : 0);
  }

  [[nodiscard]] std::size_t blanksBefore(Symbol symbol) const {
    const bool isCall = symbol == OpenParen && last_ == Name; // `new(` and `char(`
    const bool clingsToLast = symbol == Semicolon || symbol == CloseParen ||
                              symbol == CloseBracket || symbol == OpenBracket;
    return clings_ || isCall || clingsToLast ? 0 : 1;
  }

  // A second blank says that `x  // 2` is not meant to divide, so it stays.
  [[nodiscard]] std::size_t blanksBeforeComment(std::uint32_t offset) const {
    const std::string_view before = source_.text({0, offset});
    const bool isSetApart =
        before.ends_with("  ") || before.ends_with("\t ") || before.ends_with('\t');
    return isSetApart && endsOperand(last_) &&
                   commentLooksLikeDivision(source_, offset, [](std::string_view) { return true; })
               ? 2
               : 1;
  }

  const Source& source_;
  const std::vector<Anchor> anchors_;
  const Tokens tokens_;
  std::string out_;
  std::size_t nextWord_ = 0;
  Symbol last_ = End;
  bool clings_ = false; // the last token takes no blank after it
};

} // namespace

std::string formatted(const Source& source, const Ast& ast) {
  return Formatter(source, ast).format();
}

std::vector<Edit> formattingEdits(const Source& source, const Ast& ast) {
  const std::string text = formatted(source, ast);
  std::vector<Edit> edits;
  std::size_t next = 0;
  for (std::uint32_t offset = 0; offset < source.size();
       offset = source.lineAround(offset).end + 1) {
    Range old = source.lineAround(offset);
    std::string_view line = std::string_view(text).substr(next, text.find('\n', next) - next);
    next += line.size() + 1;
    for (; old.begin < old.end && line.ends_with(source.text()[old.end - 1]); --old.end)
      line.remove_suffix(1);
    for (; old.begin < old.end && line.starts_with(source.text()[old.begin]); ++old.begin)
      line.remove_prefix(1);
    if (old.begin < old.end || !line.empty()) edits.push_back({old, std::string(line)});
  }
  return edits;
}

} // namespace whilec::driver
