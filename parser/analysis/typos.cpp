#include "parser/analysis/typos.h"

#include <algorithm>
#include <cctype>
#include <unordered_set>

#include <fmt/format.h>

#include "parser/division.h"
#include "parser/layout.h"
#include "parser/parts.h"
#include "parser/spelling.h"
#include "parser/word.h"

namespace whilec::analysis {
namespace {

class TypoFinder {
public:
  TypoFinder(const Checked& program, PendingWarnings& warnings)
      : program_(program), source_(program.source), ast_(program.ast), text_(program.source.text()),
        warnings_(warnings) {}

  void run() {
    uses_.resize(ast_.names.size());
    for (const Expr& expr : std::span(ast_.expressions).first(program_.lowered.parsedExpressions)) {
      if (const auto* variable = std::get_if<ast::Variable>(&expr.node))
        ++uses_[indexOf(variable->name)].reads;
      if (const auto* element = std::get_if<ast::Element>(&expr.node))
        ++uses_[indexOf(element->array)].reads;
    }
    for (const Stmt& stmt : std::span(ast_.statements).first(program_.lowered.parsedStatements))
      visit(stmt);
    checkComments();
    for (std::size_t name = 0; name < uses_.size(); ++name)
      if (uses_[name].reads == 0 && uses_[name].assignment) checkUnread(static_cast<NameId>(name));
  }

private:
  struct Uses {
    std::size_t reads = 0;
    std::optional<Range> assignment; // the first; a `read` may be there only to skip a number
  };

  // A statement, and the bodies without braces that end where it ends.
  struct OpenBodies {
    std::uint32_t header = 0;
    std::vector<std::uint32_t> starts;
  };

  void visit(const Stmt& stmt) {
    if (const auto* assign = std::get_if<ast::Assign>(&stmt.node)) {
      Uses& uses = uses_[indexOf(ast_.nameOf(assign->target))];
      if (!assign->op) --uses.reads;
      if (!uses.assignment) uses.assignment = ast_[assign->target].token;
      noteComment(stmt.range.end, ast_[assign->target].token);
    } else if (const auto* read = std::get_if<ast::Read>(&stmt.node)) {
      --uses_[indexOf(ast_.nameOf(read->target))].reads;
    } else if (const auto* array = std::get_if<ast::New>(&stmt.node)) {
      --uses_[indexOf(ast_.nameOf(array->array))].reads;
    } else if (const auto* block = std::get_if<ast::Block>(&stmt.node)) {
      OpenBodies open;
      for (const StmtId id : block->statements) {
        checkIndentation(open, ast_[id].range);
        open.header = ast_[id].range.begin;
        open.starts.clear();
        for (std::optional<StmtId> body = lastBody(id); body; body = lastBody(*body))
          open.starts.push_back(ast_[*body].range.begin);
      }
    } else if (const auto* chain = std::get_if<ast::If>(&stmt.node)) {
      if (!chain->otherwise) checkDanglingElse(stmt, chain->arms.back().body);
    } else if (const auto* write = std::get_if<ast::Write>(&stmt.node)) {
      hasWrite_ = true;
      noteComment(stmt.range.end, ast_[write->value].range);
    } else if (std::holds_alternative<ast::WriteString>(stmt.node)) {
      hasWrite_ = true;
    }
  }

  // The variables of a program that writes nothing are its result.
  void checkUnread(NameId id) {
    const std::string& name = ast_[id].text;
    std::optional<std::string_view> meant;
    if (name.size() > 2 && std::isdigit(name.back()) == 0 && searches_++ < Diagnostics::limit) {
      std::vector<std::string_view> others;
      for (std::size_t i = 0; i < uses_.size(); ++i)
        if (uses_[i].reads > 0 && program_.kinds[i] == program_.kinds[indexOf(id)])
          others.emplace_back(ast_.names[i].text);
      meant = nearest(name, others);
    }
    if (!hasWrite_ && (!meant || meant->size() < 4 || meant->size() != name.size())) return;
    warnings_.add(makeWarning(
        "unused", *uses_[indexOf(id)].assignment, code(name) + " is assigned, but never read",
        meant ? fmt::format("did you mean {}?", code(*meant)) : "use it, or remove it"));
  }

  // Is the next statement laid out as if it were in one of those bodies?
  void checkIndentation(const OpenBodies& open, Range next) {
    for (const std::uint32_t body : open.starts) {
      if (!startsLine(source_, body)) continue;
      const std::size_t indentation = indentationAround(source_, body);
      const std::uint32_t begin = next.begin;
      const bool linesUp =
          source_.lineAround(body).end > begin ||
          (startsLine(source_, begin) && indentationAround(source_, begin) == indentation);
      if (!linesUp || indentation <= indentationAround(source_, open.header)) continue;
      Diagnostic warning = makeWarning(
          "misleading-indentation", {begin, std::min(next.end, source_.lineAround(begin).end)},
          "this statement is indented as part of the body above, but comes after it",
          "a body is one statement; put several in `{ }`");
      warning.note = {{body, body}, "the body is only this statement"};
      return warnings_.add(std::move(warning));
    }
  }

  // An `else` belongs to the nearest `if`, even where it stands under an outer one that has none.
  void checkDanglingElse(const Stmt& outer, StmtId body) {
    while (ast_.as<ast::If>(body) == nullptr && finalBody(body)) body = *finalBody(body);
    const auto* inner = ast_.as<ast::If>(body);
    if (inner == nullptr) return;
    const std::uint32_t innerIf = ast_[body].range.begin;
    const std::size_t margin = indentationAround(source_, outer.range.begin);
    if (startsLine(source_, innerIf) && indentationAround(source_, innerIf) <= margin) return;

    for (std::size_t arm = 0; arm < inner->arms.size(); ++arm) {
      const bool isLast = arm + 1 == inner->arms.size();
      if (isLast && !inner->otherwise) return checkDanglingElse(outer, inner->arms[arm].body);
      const Range next =
          isLast ? ast_[*inner->otherwise].range : ast_[inner->arms[arm + 1].condition].range;
      const std::string_view word =
          lexemesIn(source_.text({ast_[inner->arms[arm].body].range.end, next.begin}))[0].text;
      const auto begin = static_cast<std::uint32_t>(word.data() - text_.data());
      if (!startsLine(source_, begin) || indentationAround(source_, begin) != margin) continue;
      Diagnostic warning =
          makeWarning("misleading-indentation", {begin, begin + 4},
                      "this `else` is indented under the outer `if`, but belongs to the inner one",
                      "put the inner `if` in `{ }`, or indent the `else` under it");
      warning.note = {{innerIf, innerIf + 2}, "it belongs to this `if`"};
      return warnings_.add(std::move(warning));
    }
  }

  // The body with which a statement ends, as a loop does.
  [[nodiscard]] std::optional<StmtId> finalBody(StmtId id) const {
    std::optional<StmtId> last;
    forEachPart(ast_[id], [](Role, ExprId) {}, [&](StmtId body) { last = body; });
    return last && ast_[*last].range.end == ast_[id].range.end ? last : std::nullopt;
  }

  // The same, if it has no braces.
  [[nodiscard]] std::optional<StmtId> lastBody(StmtId id) const {
    if (ast_.as<ast::Assign>(id) != nullptr || text_[ast_[id].range.end - 1] == '}')
      return std::nullopt;
    return finalBody(id);
  }

  // A comment that only repeats the variable, or what is written, is a label.
  void noteComment(std::uint32_t end, Range subject) {
    const std::string_view rest = text_.substr(end);
    if (!rest.starts_with("//") && !rest.starts_with(" //")) return;
    const std::string_view comment = source_.text({end, source_.lineAround(end).end});
    if (comment.substr(std::min(comment.find_first_not_of(" /"), comment.size())) !=
        source_.text(subject))
      comments_.push_back(end);
  }

  void checkComments() {
    if (comments_.empty()) return;
    std::unordered_set<std::string_view> names;
    for (const Name& name : ast_.names) names.emplace(name.text);
    for (const std::uint32_t end : comments_) {
      const std::uint32_t slashes = end + (text_[end] == ' ' ? 1 : 0);
      if (commentLooksLikeDivision(source_, end,
                                   [&](std::string_view name) { return names.contains(name); }))
        warnings_.add(makeWarning("comment-as-division", {slashes, slashes + 2},
                                  "`//` starts a comment, so this does not divide",
                                  "divide with `/`, which gives a whole number"));
    }
  }

  const Checked& program_;
  const Source& source_;
  const Ast& ast_;
  std::string_view text_;
  PendingWarnings& warnings_;
  std::vector<Uses> uses_;              // by NameId
  std::vector<std::uint32_t> comments_; // the ends of the expressions that one follows
  std::size_t searches_ = 0;
  bool hasWrite_ = false;
};

} // namespace

void findTypos(const Checked& program, PendingWarnings& warnings) {
  TypoFinder(program, warnings).run();
}

} // namespace whilec::analysis
