#include "parser/analysis/typos.h"

#include <algorithm>
#include <cctype>
#include <unordered_set>

#include <fmt/format.h>

#include "parser/division.h"
#include "parser/parts.h"
#include "parser/spelling.h"

namespace whilec::analysis {
namespace {

class TypoFinder {
public:
  TypoFinder(const Checked& program, PendingWarnings& warnings)
      : program_(program), source_(program.source), ast_(program.ast.parsed),
        text_(program.source.text()), warnings_(warnings) {}

  void run() {
    uses_.resize(ast_.names.size());
    for (const Expr& expr : ast_.expressions)
      if (const std::optional<NameUse> use = nameUsedBy(expr)) ++uses_[indexOf(use->name)].reads;
    for (const Stmt& stmt : ast_.statements) visit(stmt);
    if (ast_.hasNewlineEscape) findJoinedNumbers();
    checkComments();
    for (std::size_t name = 0; name < uses_.size(); ++name)
      if (uses_[name].reads == 0 && uses_[name].assignment) checkUnread(static_cast<NameId>(name));
  }

private:
  struct Uses {
    std::size_t reads = 0;
    std::optional<Range> assignment; // the first; a `read` may be there only to skip a number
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

  // One `\n` anywhere stops every `write` from ending its line, which is easily overlooked.
  void findJoinedNumbers() {
    const auto writesNumber = [&](StmtId id) {
      const auto* write = ast_.as<ast::Write>(id);
      return write != nullptr && !write->asCharacter;
    };
    for (const Stmt& stmt : ast_.statements) {
      const auto* block = std::get_if<ast::Block>(&stmt.node);
      if (block == nullptr) continue;
      const auto pair = std::ranges::adjacent_find(block->statements, [&](StmtId a, StmtId b) {
        return writesNumber(a) && writesNumber(b);
      });
      if (pair == block->statements.end()) continue;
      Diagnostic warning = makeWarning(
          "joined-numbers", firstNewlineEscape(),
          "because of this `\\n`, no `write` ends its line, and two numbers run together",
          R"(put `write "\n"` or `write " "` between them, or take out every `\n`)");
      warning.note = {ast_[pair[1]].range, "this number is joined to the one before it"};
      return warnings_.add(std::move(warning));
    }
  }

  [[nodiscard]] Range firstNewlineEscape() const {
    for (const Stmt& stmt : ast_.statements)
      if (const auto* write = std::get_if<ast::WriteString>(&stmt.node))
        for (std::uint32_t at = write->literal.begin; at < write->literal.end; ++at)
          if (text_[at] == '\\' && text_[++at] == 'n') return {at - 1, at + 1};
    return {};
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
