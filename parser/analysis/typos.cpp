#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "parser/analysis/passes.h"
#include "parser/parts.h"
#include "parser/spelling.h"

namespace whilec::analysis {
namespace {

class TypoFinder final : public Pass {
public:
  TypoFinder(const Checked& program, Diagnostics& diagnostics)
      : program_(program), ast_(program.ast), text_(program.source.text()),
        diagnostics_(diagnostics) {}

  void readTree() override {
    uses_.resize(ast_.names.size());
    for (const Expr& expr : ast_.expressions) {
      if (const auto* variable = std::get_if<ast::Variable>(&expr.node))
        ++uses_[indexOf(variable->name)].reads;
      if (const auto* element = std::get_if<ast::Element>(&expr.node))
        ++uses_[indexOf(element->array)].reads;
    }
    for (const Stmt& stmt : ast_.statements) visit(stmt);
  }

  void finish() override {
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
      inBlock_.starts.clear();
      OpenBodies& open = &stmt == &ast_[ast_.program] ? outermost_ : inBlock_;
      for (const StmtId id : block->statements) {
        checkIndentation(open, ast_[id].range);
        open.header = ast_[id].range.begin;
        open.starts.clear();
        for (std::optional<StmtId> body = lastBody(id); body; body = lastBody(*body))
          open.starts.push_back(ast_[*body].range.begin);
      }
    } else if (std::holds_alternative<ast::Write>(stmt.node)) {
      hasWrite_ = true;
      noteComment(stmt.range.end, {});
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
    diagnostics_.add(makeWarning(
        "unused", *uses_[indexOf(id)].assignment, code(name) + " is assigned, but never read",
        meant ? fmt::format("did you mean {}?", code(*meant)) : "use it, or remove it"));
  }

  // Is the next statement laid out as if it were in one of those bodies?
  void checkIndentation(const OpenBodies& open, Range next) {
    for (const std::uint32_t body : open.starts) {
      const std::optional<std::size_t> indentation = indentationAt(body);
      if (!indentation) continue;
      const Range line = program_.source.lineAround(open.header);
      const std::uint32_t begin = next.begin;
      const bool sharesLine = program_.source.lineAround(body).end > begin;
      if (*indentation <=
              width(text_.substr(line.begin,
                                 text_.find_first_not_of(" \t", line.begin) - line.begin)) ||
          (indentationAt(begin) != indentation && !sharesLine))
        continue;
      Diagnostic warning =
          makeWarning("misleading-indentation",
                      {begin, std::min(next.end, program_.source.lineAround(begin).end)},
                      "this statement is indented as part of the body above, but comes after it",
                      "a body is one statement; put several in `{ }`");
      warning.note = {{body, body}, "the body is only this statement"};
      return diagnostics_.add(std::move(warning));
    }
  }

  // If it has no braces.
  [[nodiscard]] std::optional<StmtId> lastBody(StmtId id) const {
    if (ast_.as<ast::Assign>(id) != nullptr || text_[ast_[id].range.end - 1] == '}')
      return std::nullopt;
    std::optional<StmtId> last;
    forEachPart(ast_[id], [](Role, ExprId) {}, [&](StmtId body) { last = body; });
    return last;
  }

  // If a line starts there.
  [[nodiscard]] std::optional<std::size_t> indentationAt(std::uint32_t offset) const {
    const std::size_t start = text_.substr(0, offset).find_last_not_of(" \t") + 1;
    if (start > 0 && text_[start - 1] != '\n') return std::nullopt;
    return width(text_.substr(start, offset - start));
  }

  static std::size_t width(std::string_view blanks) {
    return blanks.size() + 3 * static_cast<std::size_t>(std::ranges::count(blanks, '\t'));
  }

  // In Python, `x // 2` divides.
  void noteComment(std::uint32_t end, Range target) {
    while (end < text_.size() && text_[end] == ' ') ++end;
    if (!text_.substr(end).starts_with("//")) return;
    std::string_view comment = text_.substr(end + 2, program_.source.lineAround(end).end - end - 2);
    comment.remove_prefix(std::min(comment.find_first_not_of(' '), comment.size()));
    comment = comment.substr(0, comment.find_last_not_of("; ") + 1);
    if (!comment.empty() && comment != program_.source.text(target) &&
        comment.find(' ') == std::string_view::npos)
      comments_.emplace_back(end, comment);
  }

  void checkComments() {
    if (comments_.empty()) return;
    std::vector<std::string_view> names;
    names.reserve(ast_.names.size());
    for (const Name& name : ast_.names) names.emplace_back(name.text);
    std::ranges::sort(names);
    for (const auto& [start, word] : comments_)
      if (word.find_first_not_of("0123456789") == std::string_view::npos ||
          std::ranges::binary_search(names, word))
        diagnostics_.add(makeWarning("comment-as-division", {start, start + 2},
                                     "`//` starts a comment, so this does not divide",
                                     "divide with `/`, which gives a whole number"));
  }

  const Checked& program_;
  const Ast& ast_;
  std::string_view text_;
  Diagnostics& diagnostics_;
  std::vector<Uses> uses_; // by NameId
  OpenBodies outermost_;   // lasts from one slice to the next
  OpenBodies inBlock_;
  std::vector<std::pair<std::uint32_t, std::string_view>>
      comments_; // of one word, after an expression
  std::size_t searches_ = 0;
  bool hasWrite_ = false;
};

} // namespace

std::unique_ptr<Pass> typoFinder(const Checked& program, Diagnostics& diagnostics) {
  return std::make_unique<TypoFinder>(program, diagnostics);
}

} // namespace whilec::analysis
