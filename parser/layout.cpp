// Walks the statements in the order of the source, with a stack of the bodies that are open to the
// eye. The tree ends a body without braces after one statement. The eye ends it at the first line
// that steps back out.
#include "parser/layout.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include "lexer/lexer.h"
#include "parser/parts.h"
#include "parser/word.h"

namespace whilec {
namespace {

using Margin = std::string_view;

// Of a tab and four blanks, neither is deeper.
bool isDeeper(Margin a, Margin b) { return a.size() > b.size() && a.starts_with(b); }

// One blank is a slip of the hand.
bool isClearlyDeeper(Margin a, Margin b) { return isDeeper(a, b) && a.substr(b.size()) != " "; }

struct Body {
  Range range;
  std::uint32_t opener;         // just after its `then`, `do` or `else`
  Margin header;                // of the line that it is indented under
  std::optional<Margin> margin; // of its first statement, if that starts a line
  const ast::Block* block;      // if it has braces
  bool lacksElse;               // it is the last of an `if` that has none
  std::optional<std::size_t> conflict = {};
};

enum class Side : std::uint8_t { Inside, Outside, Unclear };

class LayoutReader {
  using Kind = LayoutConflict::Kind;

public:
  LayoutReader(const Source& source, const Ast& ast)
      : source_(source), text_(source.text()), ast_(ast) {}

  std::vector<LayoutConflict> read() && {
    statement(ast_.program);
    return std::move(conflicts_);
  }

private:
  void statement(StmtId id) {
    const Stmt& stmt = ast_[id];
    if (const auto* block = std::get_if<ast::Block>(&stmt.node)) {
      list(*block);
    } else if (const auto* chain = std::get_if<ast::If>(&stmt.node)) {
      ifChain(*chain, startOf(id));
    } else {
      std::uint32_t headerEnd = stmt.range.begin;
      forEachPart(
          stmt, [&](Role, ExprId part) { headerEnd = ast_[part].range.end; },
          [&](StmtId inner) { body(inner, startOf(id), headerEnd, false); });
    }
    lastEnd_ = stmt.range.end;
  }

  // Braces hide the bodies that are open around them.
  void list(const ast::Block& block) {
    const std::size_t outerFloor = std::exchange(floor_, open_.size());
    std::optional<Margin> usual;
    for (const StmtId id : block.statements) {
      const std::uint32_t begin = ast_[id].range.begin;
      const std::optional<Margin> margin = marginBefore(begin);
      if (open_.size() > floor_) placeAfterBodies(id, usual);
      if (open_.size() == floor_ && margin) {
        if (usual && *usual != *margin) note(Kind::Untidy, begin);
        usual = margin;
      }
      statement(id);
    }
    while (open_.size() > floor_) close();
    floor_ = outerFloor;
  }

  void placeAfterBodies(StmtId id, std::optional<Margin> usual) {
    const std::uint32_t begin = startOf(id);
    if (const Body& last = open_.back(); last.lacksElse && last.block != nullptr &&
                                         ast_.as<ast::Block>(id) != nullptr &&
                                         wordAfter(last.range.end) == begin) {
      conflicts_.push_back(
          {Kind::LostElse, {begin, begin + 1}, last.range, {{{begin, begin}, "else "}}});
      while (open_.size() > floor_) close();
    }
    for (; open_.size() > floor_; close()) {
      const Side side = sideOf(open_.back(), begin, usual);
      if (side == Side::Inside) return claim(Kind::AfterBody, firstLineOf(id), open_.back().range);
      if (side == Side::Unclear) note(Kind::Unclear, begin);
    }
  }

  void ifChain(const ast::If& chain, std::uint32_t header) {
    for (const ast::Arm& arm : chain.arms) {
      const bool isLast = &arm == &chain.arms.back();
      const std::uint32_t headerEnd = ast_[arm.condition].range.end;
      body(arm.body, header, headerEnd, isLast && !chain.otherwise);
      if (isLast && !chain.otherwise) return;

      std::uint32_t word = wordAfter(lastEnd_);
      if (text_.substr(word).starts_with(';'))
        word = wordAfter(word + 1); // a repair has taken it out
      while (open_.size() > floor_ && open_.back().opener >= headerEnd) close();
      if (marginBefore(word)) placeElse(word, header);
      if (isLast) return body(*chain.otherwise, word, word, false);
      // The tree has `else if` as one arm, but an `if` on a line of its own looks like a body.
      header = wordAfter(endOfWord(word));
      if (const std::optional<Margin> margin = marginBefore(header);
          margin && isDeeper(*margin, marginOf(word)))
        open_.push_back(
            {{header, header}, endOfWord(word), marginOf(word), margin, nullptr, false});
    }
  }

  // An `else` that steps out of the body of an outer `if` looks like that one's.
  void placeElse(std::uint32_t word, std::uint32_t ownIf) {
    std::size_t kept = open_.size();
    for (std::size_t i = open_.size(); i-- > floor_;) {
      const Side side = sideOf(open_[i], word, std::nullopt);
      if (side == Side::Unclear && open_[i].lacksElse) note(Kind::Unclear, word);
      if (side != Side::Outside) break;
      if (open_[i].lacksElse && open_[i].block == nullptr) kept = i;
    }
    for (; open_.size() > kept; close())
      if (open_.size() == kept + 1)
        claim(Kind::OuterElse, {word, endOfWord(word)}, {ownIf, endOfWord(ownIf)});
  }

  // The header's keyword is the first word from `headerEnd` on.
  void body(StmtId id, std::uint32_t header, std::uint32_t headerEnd, bool lacksElse) {
    const std::uint32_t begin = startOf(id);
    const std::uint32_t keyword = wordAfter(headerEnd);
    const std::span<const StmtId> statements = ast_.statementsOf(id);
    const std::optional<Margin> margin =
        statements.empty() ? std::nullopt : marginBefore(ast_[statements[0]].range.begin);
    Body opened = {{begin, std::max(begin, ast_[id].range.end)},
                   std::min(endOfWord(keyword), begin),
                   marginOf(header),
                   margin,
                   ast_.as<ast::Block>(id),
                   lacksElse};
    if (const std::optional<Margin> own = marginBefore(keyword);
        own && keyword < begin && (!margin || isDeeper(*margin, *own)))
      opened.header = *own;

    if (margin && !isDeeper(*margin, opened.header)) placeFlatBody(opened, statements[0]);
    else if (margin && opened.block != nullptr) placeLastInBraces(opened);
    open_.push_back(opened);
    statement(id);
  }

  // A program may well have no indentation at all. It misleads only if something shows that the
  // body has gone: a comment in its place, or a step back out.
  void placeFlatBody(const Body& body, StmtId first) {
    const std::uint32_t line = source_.lineAround(body.range.begin).begin;
    const bool followsComment =
        line > body.opener && source_.lineAround(line - 1).begin > body.opener &&
        isDeeper(marginOf(line - 1), body.header) && wordAfter(body.opener) >= line &&
        source_.text(source_.lineAround(line - 1)) != marginOf(line - 1);
    const bool hasGone = (followsComment && body.header.starts_with(*body.margin)) ||
                         isClearlyDeeper(body.header, *body.margin);
    if (body.block != nullptr || !hasGone || isElseAfter(body))
      return note(Kind::Untidy, startOf(first));
    conflicts_.push_back({Kind::IsBody,
                          firstLineOf(first),
                          {body.opener, body.opener},
                          {{{body.opener, body.opener}, " skip;"}}});
  }

  // A `}` that lines up with its header shows the nesting, whatever the lines above it do.
  void placeLastInBraces(const Body& body) {
    const std::vector<StmtId>& statements = body.block->statements;
    std::size_t inside = statements.size();
    for (; inside > 1; --inside) {
      const std::optional<Margin> margin = marginBefore(ast_[statements[inside - 1]].range.begin);
      if (!margin || !body.header.starts_with(*margin)) break;
    }
    if (inside == statements.size() || !isClearlyDeeper(*body.margin, body.header) ||
        marginBefore(body.range.end - 1) == body.header || isElseAfter(body))
      return;
    conflicts_.push_back({Kind::InBraces, firstLineOf(statements[inside]), body.range,
                          endingAt(body, ast_[statements[inside - 1]].range.end)});
  }

  // Is the word laid out as part of this body? `usual` is the margin of its neighbours.
  [[nodiscard]] Side sideOf(const Body& body, std::uint32_t word,
                            std::optional<Margin> usual) const {
    const bool startsLine = marginBefore(word).has_value();
    if (!startsLine && !body.conflict && (!body.margin || body.block != nullptr))
      return Side::Outside;
    const Margin margin = marginOf(word);
    const bool isStepOut = body.header.starts_with(margin);
    if (body.block != nullptr)
      return margin == body.margin && !isStepOut && !marginBefore(body.range.end - 1)
                 ? Side::Inside
                 : Side::Outside;
    if (margin == body.margin) return isStepOut ? Side::Unclear : Side::Inside;
    if (isStepOut) return Side::Outside;
    if (!isDeeper(margin, body.header)) return Side::Unclear;
    if (!body.margin) // it is on its header's line
      return isClearlyDeeper(margin, body.header) && (margin != usual || usual == body.header)
                 ? Side::Inside
                 : Side::Unclear;
    if (!isDeeper(*body.margin, body.header)) return Side::Unclear;
    // Between the header and the body, a line goes with the nearer.
    const bool isComparable = margin.starts_with(*body.margin) || body.margin->starts_with(margin);
    return isComparable && 2 * margin.size() > body.header.size() + body.margin->size()
               ? Side::Inside
               : Side::Unclear;
  }

  void note(Kind kind, std::uint32_t word) { conflicts_.push_back({kind, {word, word}}); }

  // The innermost open body has one conflict, however many lines it should hold.
  void claim(Kind kind, Range place, Range other) {
    if (open_.back().conflict) return;
    open_.back().conflict = conflicts_.size();
    conflicts_.push_back({kind, place, other});
  }

  void close() {
    if (const Body& body = open_.back(); body.conflict)
      conflicts_[*body.conflict].fix = endingAt(body, lastEnd_);
    open_.pop_back();
  }

  // The edits that make the body end with the statement that ends here.
  [[nodiscard]] std::vector<Edit> endingAt(const Body& body, std::uint32_t end) const {
    const std::uint32_t next = wordAfter(end);
    const bool hasSemicolon = !endOfBlankRest(text_, end) && text_[next] == ';';
    end = endOfBlankRest(text_, hasSemicolon ? next + 1 : end).value_or(end);
    const Edit closer = {{end, end}, "\n" + std::string(body.header) + "}"};
    if (body.block == nullptr) return {{{body.opener, body.opener}, " {"}, closer};

    // The old `}` goes, and leaves exactly one `;` between its neighbours.
    const std::uint32_t old = body.range.end - 1;
    const std::uint32_t before = wordAfter(ast_[body.block->statements.back()].range.end);
    const bool isSemicolonAfter = text_.substr(wordAfter(old + 1)).starts_with(';');
    std::vector<Edit> edits = {closer, {{old, old + 1}, isSemicolonAfter ? "" : ";"}};
    if (before < old) edits.push_back({{before, before + 1}, ""});
    std::ranges::stable_sort(edits, {}, [](const Edit& edit) { return edit.range.begin; });
    return edits;
  }

  // The word's margin, if it starts its line. Most do, and this is quicker than to find the line.
  [[nodiscard]] std::optional<Margin> marginBefore(std::uint32_t word) const {
    const auto isBlank = [](char c) { return c == ' ' || c == '\t' || c == '\xC2' || c == '\xA0'; };
    std::uint32_t begin = word;
    while (begin > 0 && isBlank(text_[begin - 1])) --begin;
    if (begin > 0 && text_[begin - 1] != '\n') return std::nullopt;
    return text_.substr(begin, word - begin);
  }
  [[nodiscard]] Margin marginOf(std::uint32_t offset) const {
    const std::optional<Margin> margin = marginBefore(offset);
    return margin && offset < text_.size() && text_[offset] > ' ' ? *margin
                                                                  : marginAround(source_, offset);
  }

  [[nodiscard]] std::uint32_t wordAfter(std::uint32_t offset) const {
    return whilec::wordAfter(text_, offset);
  }
  [[nodiscard]] std::uint32_t endOfWord(std::uint32_t offset) const {
    while (offset < text_.size() && std::isalpha(static_cast<unsigned char>(text_[offset])) != 0)
      ++offset;
    return offset;
  }
  // A word that a repair has made stands in the blanks before the next one.
  [[nodiscard]] std::uint32_t startOf(StmtId id) const { return wordAfter(ast_[id].range.begin); }
  [[nodiscard]] Range firstLineOf(StmtId id) const {
    const std::uint32_t begin = startOf(id);
    return {begin, std::clamp(ast_[id].range.end, begin, source_.lineAround(begin).end)};
  }
  [[nodiscard]] bool isElseAfter(const Body& body) const {
    const std::uint32_t word = wordAfter(body.range.end);
    return source_.text({word, endOfWord(word)}) == spelling(Symbol::Else);
  }

  const Source& source_;
  std::string_view text_;
  const Ast& ast_;
  std::vector<Body> open_;
  std::size_t floor_ = 0;     // how many of those are outside the innermost braces
  std::uint32_t lastEnd_ = 0; // of the last whole statement
  std::vector<LayoutConflict> conflicts_;
};

} // namespace

std::vector<LayoutConflict> findLayoutConflicts(const Source& source, const Ast& ast) {
  return LayoutReader(source, ast).read();
}

} // namespace whilec
