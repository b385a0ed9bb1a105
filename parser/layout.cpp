// Walks the statements in the order of the source, with a stack of the bodies that are open to the
// eye. The tree ends a body without braces after one statement. The eye ends it at the first line
// that steps back out.
#include "parser/layout.h"

#include <algorithm>
#include <utility>

#include "lexer/lexer.h"
#include "parser/parts.h"
#include "parser/word.h"

namespace whilec {
namespace {

using Margin = std::size_t;

struct Body {
  Range range;
  std::uint32_t header;         // where its `if`, `while` or `else` starts
  std::uint32_t opener;         // just after its `then`, `do` or `else`
  Margin outer;                 // of the line that it is indented under
  std::optional<Margin> margin; // of its first statement, if that starts a line
  const ast::Block* block;      // if it has braces
  bool lacksElse;               // it is the last of an `if` that has none
  bool isCrowded = false;       // that line's margin belongs to what stands before the header
  std::optional<std::size_t> conflict = {};
};

enum class Side : std::uint8_t { Inside, Outside, Unclear };

class LayoutReader {
  using Kind = LayoutConflict::Kind;

public:
  LayoutReader(const Margins& margins, const Ast& ast, std::span<const Edit> made)
      : margins_(margins), source_(margins.source), text_(source_.text()), ast_(ast), made_(made) {}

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
        if (usual && usual != margin)
          note(*margin > *usual + slip ? Kind::Unclear : Kind::Untidy, begin);
        usual = margin;
      }
      lastStart_ = begin;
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
      const Side side = isMade(id) ? Side::Outside : sideOf(open_.back(), begin, usual);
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
      if (const std::optional<Margin> margin = marginBefore(header); margin > marginOf(word))
        open_.push_back(
            {{header, header}, word, endOfWord(word), marginOf(word), margin, nullptr, false});
    }
  }

  // An `else` that steps out of the body of an outer `if` looks like that one's.
  void placeElse(std::uint32_t word, std::uint32_t ownIf) {
    std::size_t kept = open_.size();
    for (std::size_t i = open_.size(); i-- > floor_;) {
      const Side side = sideOf(open_[i], word, std::nullopt);
      if (side == Side::Unclear && open_[i].lacksElse) note(Kind::Unclear, word);
      if (side != Side::Outside) break;
      if (open_[i].lacksElse && open_[i].block == nullptr && !open_[i].isCrowded) kept = i;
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
                   header,
                   std::min(endOfWord(keyword), begin),
                   marginOf(header),
                   margin,
                   ast_.as<ast::Block>(id),
                   lacksElse,
                   isCrowded(header)};
    if (const std::optional<Margin> own = marginBefore(keyword);
        own && keyword < begin && (!margin || margin > own))
      opened.outer = *own;

    if (margin && *margin <= opened.outer) placeFlatBody(opened, statements[0]);
    else if (margin && opened.block != nullptr) placeLastInBraces(opened);
    open_.push_back(opened);
    statement(id);
  }

  // A program may well have no indentation at all. It misleads only if something shows that the
  // body has gone: a comment in its place, or a step back out.
  void placeFlatBody(const Body& body, StmtId first) {
    if (body.block != nullptr || body.isCrowded) return note(Kind::Untidy, startOf(first));
    const std::uint32_t line = source_.lineAround(body.range.begin).begin;
    const bool followsComment =
        line > body.opener && source_.lineAround(line - 1).begin > body.opener &&
        marginOf(line - 1) > body.outer && wordAfter(body.opener) >= line &&
        source_.text(source_.lineAround(line - 1)) != margins_.textAround(line - 1);
    const bool hasGone = followsComment || body.outer > *body.margin + slip;
    if (!hasGone || isMade(first) || isElseAfter(body)) return note(Kind::Untidy, startOf(first));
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
      if (!margin || *margin > body.outer) break;
    }
    if (inside == statements.size() || *body.margin <= body.outer + slip ||
        text_[body.range.end - 1] != '}' || isMade(body.range.end - 1) ||
        marginBefore(body.range.end - 1) == body.outer || isElseAfter(body))
      return;
    conflicts_.push_back({Kind::InBraces, firstLineOf(statements[inside]), body.range,
                          endingAt(body, ast_[statements[inside - 1]].range.end)});
  }

  // Is the word w, which the tree has after the body b, laid out as part of it? The rule is that a
  // word goes with the statement whose line it shares, and otherwise with the nearer margin: the
  // header's or the body's. `usual` is the margin of the statements before the header.
  [[nodiscard]] Side sideOf(const Body& body, std::uint32_t word,
                            std::optional<Margin> usual) const {
    // Inside:  if c then b; w      if c then        Outside:  x := 1; if c then b; w
    //                                b; w                     if c then { b }; w
    if (!marginBefore(word) && isOnOneLine(lastEnd_, word)) {
      const bool isTail = body.margin || body.conflict ||
                          (marginBefore(body.header) && isOnOneLine(body.header, word));
      return body.block == nullptr && isTail ? Side::Inside : Side::Outside;
    }
    // Outside:  if c then        Unclear:  if c then
    //             b;                       b;
    //           w                          w
    const Margin margin = marginOf(word);
    if (margin <= body.outer)
      return margin == body.margin && body.block == nullptr ? Side::Unclear : Side::Outside;
    // Inside:  if c then {       Outside:  if c then {
    //            b };                        b
    //            w                         };
    //                                        w
    if (body.block != nullptr)
      return margin == body.margin && !marginBefore(body.range.end - 1) ? Side::Inside
                                                                        : Side::Outside;
    // Inside:  if c then b;      if c then        Unclear:  if c then
    //            w                   b;                         b;
    //                               w                        w
    const bool isNearerBody =
        body.margin ? *body.margin > body.outer && 2 * margin > body.outer + *body.margin
                    : margin > body.outer + slip && margin != usual;
    return margin == body.margin || (isNearerBody && !body.isCrowded) ? Side::Inside
                                                                      : Side::Unclear;
  }

  // Does a `{`, or the end of some other statement, stand before the header on its line?
  [[nodiscard]] bool isCrowded(std::uint32_t header) const {
    return !marginBefore(header) &&
           ((isOnOneLine(lastStart_, header) && !marginBefore(lastStart_)) ||
            (lastEnd_ > 0 && isOnOneLine(lastEnd_, header) &&
             (text_[lastEnd_ - 1] != '}' || !marginBefore(lastEnd_ - 1))));
  }

  [[nodiscard]] bool isMade(std::uint32_t word) const {
    const auto edit =
        std::ranges::lower_bound(made_, word, {}, [](const Edit& each) { return each.range.end; });
    return edit != made_.end() && edit->range.begin <= word &&
           (word < edit->range.end || wordAfter(word) != word);
  }
  [[nodiscard]] bool isMade(StmtId id) const { return isMade(ast_[id].range.begin); }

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
    const Edit closer = {{end, end}, "\n" + std::string(margins_.textAround(body.header)) + "}"};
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

  [[nodiscard]] std::optional<Margin> marginBefore(std::uint32_t word) const {
    return margins_.before(word);
  }
  [[nodiscard]] Margin marginOf(std::uint32_t offset) const { return margins_.around(offset); }
  [[nodiscard]] bool isOnOneLine(std::uint32_t first, std::uint32_t second) const {
    return source_.lineAround(first).end >= second;
  }
  [[nodiscard]] std::uint32_t wordAfter(std::uint32_t offset) const {
    return whilec::wordAfter(text_, offset);
  }
  [[nodiscard]] std::uint32_t endOfWord(std::uint32_t offset) const {
    return offset < text_.size() ? tokenAt(text_, offset).range.end : offset;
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

  const Margins& margins_;
  const Source& source_;
  std::string_view text_;
  const Ast& ast_;
  std::span<const Edit> made_;
  std::vector<Body> open_;
  std::uint32_t lastStart_ = 0; // of the latest statement in a list
  std::size_t floor_ = 0;       // how many of those are outside the innermost braces
  std::uint32_t lastEnd_ = 0;   // of the last whole statement
  std::vector<LayoutConflict> conflicts_;
};

} // namespace

std::vector<LayoutConflict> findLayoutConflicts(const Margins& margins, const Ast& ast,
                                                std::span<const Edit> made) {
  return LayoutReader(margins, ast, made).read();
}

} // namespace whilec
