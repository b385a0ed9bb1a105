#include "driver/core/dumps/formatter.h"

#include <algorithm>
#include <map>
#include <utility>

#include "lexer/lexer.h"
#include "parser/division.h"
#include "parser/fast_words.h"
#include "parser/layout.h"
#include "parser/parser.h"
#include "parser/parts.h"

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
    const auto* chain = std::get_if<ast::If>(&stmt.node);
    // One `if` on the line after an `else` is that arm's body. More are a chain, on one level.
    const bool isChain = chain != nullptr && chain->arms.size() > 2;
    const auto keyword = [&] { all.push_back({wordAfter(source_.text(), end), depth}); };
    forEachPart(
        stmt,
        [&](Role, ExprId part) {
          if (std::exchange(followsBody, false)) {
            keyword();
            depth = ifAfterElse(depth, isChain);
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

  // Returns its depth.
  std::size_t ifAfterElse(std::size_t depth, bool isChain) {
    const std::string_view text = source_.text();
    const std::string_view word = spelling(Symbol::Else);
    const std::uint32_t offset = all.back().offset;
    if (!text.substr(offset).starts_with(word)) return depth;
    const std::uint32_t next = wordAfter(text, offset + static_cast<std::uint32_t>(word.size()));
    if (next > source_.lineAround(offset).end && !isChain) ++depth;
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
      : source_(source), margins_(source), anchors_(Anchors(source, ast).all),
        tokens_(tokenize(source)) {}

  // Where the remarks can line up is known only once their lines have been written.
  std::string format() && {
    write();
    if (lineUpRemarks()) write();
    return std::move(out_);
  }

private:
  // A comment at the end of a line, or on a line of its own directly under such a one.
  struct Remark {
    std::size_t wasAt; // its column in the source
    std::size_t column;
  };

  void write() {
    out_.clear();
    nextWord_ = 0;
    last_ = End;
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
                  : isComment ? blanksBeforeComment(i)
                              : blanksBefore(symbol),
                  ' ');
      if (isComment) writeComment(i, startsLine);
      else out_ += text;
      clings_ = symbol == OpenParen || symbol == OpenBracket || symbol == Not ||
                (symbol == Minus && !endsOperand(last_));
      if (!isComment) last_ = symbol;
    }
  }

  void writeComment(std::size_t i, bool startsLine) {
    const Range range = tokens_[i].range;
    std::string_view text = source_.text(range);
    const std::size_t next = i + 1;
    const bool endsLine = next == tokens_.size() || (tokens_[next].kind == TokenKind::Whitespace &&
                                                     hasLineEnd(source_.text(tokens_[next].range)));
    if (!endsLine && !hasLineEnd(text)) {
      out_ += text;
      return;
    }
    const std::size_t wasAt =
        margins_.widthOf(source_.text({source_.lineAround(range.begin).begin, range.begin}));
    std::size_t column = margins_.widthOf(std::string_view(out_).substr(out_.rfind('\n') + 1));
    const auto above = remarks_.find(i - 2);
    if (startsLine ? above != remarks_.end() && above->second.wasAt == wasAt &&
                         std::ranges::count(source_.text(tokens_[i - 1].range), '\n') == 1
                   : endsLine) {
      const std::size_t wanted =
          remarks_.try_emplace(i, Remark{wasAt, column}).first->second.column;
      out_.append(wanted - column, ' ');
      column = wanted;
    }
    // Its other lines move as far as its first has.
    for (std::size_t end = 0; column != wasAt && (end = text.find('\n') + 1) > 0;) {
      out_ += text.substr(0, end);
      text.remove_prefix(end);
      const std::string_view margin = text.substr(0, text.find_first_not_of(" \t"));
      text.remove_prefix(margin.size());
      if (!text.starts_with('\n'))
        out_.append(std::max(margins_.widthOf(margin) + column, wasAt) - wasAt, ' ');
    }
    out_ += text;
  }

  // Each run of remarks that stood in one column gets the first that is free for them all. True if
  // one must move.
  bool lineUpRemarks() {
    bool anyMoves = false;
    for (auto first = remarks_.begin(); first != remarks_.end();) {
      std::size_t column = 0;
      auto end = first;
      for (; end != remarks_.end() && end->second.wasAt == first->second.wasAt; ++end)
        column = std::max(column, end->second.column);
      for (; first != end; ++first)
        anyMoves |= std::exchange(first->second.column, column) < column;
    }
    return anyMoves;
  }

  static bool hasLineEnd(std::string_view text) {
    return text.find('\n') != std::string_view::npos;
  }

  // A comment is indented as the word after it, but stays inside the block that a `}` ends. So is a
  // `;` that a word follows directly.
  std::size_t indentationAt(std::size_t i) {
    const auto leadsWord = [&](Token token) {
      return token.isBlank() || (token.kind == TokenKind::Semicolon &&
                                 !endOfBlankRest(source_.text(), token.range.end));
    };
    for (nextWord_ = std::max(nextWord_, i);
         nextWord_ < tokens_.size() && leadsWord(tokens_[nextWord_]);)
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
  [[nodiscard]] std::size_t blanksBeforeComment(std::size_t i) const {
    const std::uint32_t offset = tokens_[i].range.begin;
    const bool isSetApart = tokens_[i - 1].isBlank() && source_.text(tokens_[i - 1].range) != " ";
    return isSetApart && endsOperand(last_) &&
                   commentLooksLikeDivision(source_, offset, [](std::string_view) { return true; })
               ? 2
               : 1;
  }

  const Source& source_;
  const Margins margins_;
  const std::vector<Anchor> anchors_;
  const Tokens tokens_;
  std::string out_;
  std::map<std::size_t, Remark> remarks_; // by token
  std::size_t nextWord_ = 0;
  Symbol last_ = End;
  bool clings_ = false; // the last token takes no blank after it
};

} // namespace

std::string formatted(const Source& source, const Ast& ast) {
  return Formatter(source, ast).format();
}

// The layout is asked afresh, since its warning may have been turned off.
std::string_view whyNotFormat(const Pipeline& program) {
  if (program.diagnostics.hasErrors()) return "the program has a syntax error";
  Diagnostics warnings;
  warnAboutLayout(Margins(program.source), program.ast, {}, warnings);
  return warnings.all().empty() ? "" : "its indentation shows another nesting than the program has";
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
