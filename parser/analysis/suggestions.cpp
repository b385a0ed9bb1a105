#include "parser/analysis/suggestions.h"

#include <cctype>

#include <fmt/format.h>

#include "parser/parts.h"
#include "parser/spelling.h"
#include "parser/symbol.h"

namespace whilec::analysis {
namespace {

// In `x == 1 || 2 || 3`, the comparison that the 2 and the 3 go on from.
std::optional<ExprId> comparisonBefore(const Ast& ast, ExprId left) {
  for (int steps = 0; steps < 100; ++steps, left = ast.link(left).left) {
    const auto* binary = ast.as<ast::Binary>(left);
    if (binary == nullptr || isArithmetic(binary->op)) break;
    if (isComparison(binary->op)) return left;
    const auto* right = ast.as<ast::Binary>(binary->right);
    if (right != nullptr && isComparison(right->op)) return binary->right;
  }
  return std::nullopt;
}

} // namespace

void Suggestions::onNumberAsCondition(ExprId number, const Expr* around, Diagnostic& error) const {
  const Range range = ast_[number].range;
  const std::string text(source_.text(range).substr(0, 100));
  const bool isLiteral = ast_.as<ast::Number>(number) != nullptr;
  // The edit takes in the last character, so that it goes before a `then` that is put in there.
  const auto compare = [&](ExprId id, std::string_view op) {
    const Range last = {ast_[id].range.end - 1, ast_[id].range.end};
    error.edits.push_back({last, fmt::format("{} {} 0", source_.text(last), op)});
  };
  const ast::Binary* parent = around != nullptr ? std::get_if<ast::Binary>(&around->node) : nullptr;
  if (!isLiteral && around != nullptr && around->token.begin > 0 &&
      source_.text(around->token) == spelling(Symbol::Not)) {
    error.help = "compare it with something, as in " + code(text + " == 0");
    error.edits = {
        {around->token, std::isalpha(source_.text()[around->token.begin - 1]) != 0 ? " " : ""}};
    compare(number, "==");
  } else if (!isLiteral) {
    compare(number, "!=");
    // In `a || b`, only the first is reported.
    if (parent != nullptr && parent->left == number &&
        ast_.as<ast::Number>(parent->right) == nullptr &&
        hasWrongType(ast_, Role::Condition, parent->right))
      compare(parent->right, "!=");
  }

  const std::optional<ExprId> earlier = parent != nullptr && parent->right == number
                                            ? comparisonBefore(ast_, parent->left)
                                            : std::nullopt;
  if (!earlier) {
    if (!isLiteral) error = asGuess(std::move(error));
    return;
  }
  const std::string subject =
      fmt::format("{} {} ", source_.text(ast_[ast_.link(*earlier).left].range),
                  spelling(ast_.link(*earlier).op));
  if (isLiteral) {
    error.help = fmt::format("did you mean {}?", code(subject + text));
    error.edits = {{{range.begin, range.begin + 1}, subject + text[0]}};
  } else {
    error.help = fmt::format("did you mean {}, or {}?", code(text + " != 0"), code(subject + text));
  }
  error = asGuess(std::move(error));
}

void Suggestions::onUnknownName(const NameKinds& kinds, NameId id, NameKind wanted,
                                Diagnostic& error) const {
  std::vector<Range> uses;
  bool isAlwaysCondition = true;
  const auto note = [&](Role role, ExprId use) {
    const std::optional<NameUse> named = nameUsedBy(ast_[use]);
    if (!named || named->name != id) return;
    uses.push_back(ast_[use].token);
    isAlwaysCondition &= role == Role::Condition;
  };
  for (const Stmt& stmt : ast_.statements) forEachOperand(stmt, note);
  for (const Expr& expr : ast_.expressions) forEachOperand(expr, note);

  std::vector<std::string_view> candidates;
  for (std::size_t i = 0; i < kinds.size(); ++i)
    if (kinds[i] == wanted) candidates.emplace_back(ast_.names[i].text);
  if (wanted == NameKind::Number) candidates.insert(candidates.end(), {"true", "false"});
  const std::string& name = ast_[id].text;
  const std::optional<std::string_view> near = nearest(name, candidates);
  if (!near) return;
  if ((near == "true" || near == "false") && !isAlwaysCondition) {
    error.help = "variables hold numbers, so use 1 for true and 0 for false";
    return;
  }
  error.help = fmt::format("did you mean {}?", code(*near));

  // `x2` may well be meant to differ from `x1`, and `i` from `I`.
  std::erase(candidates, *near);
  if (name.size() < 3 || std::isdigit(name.back()) != 0 || nearest(name, candidates)) return;
  for (const Range use : uses) error.edits.push_back({use, std::string(*near)});
  error.isGuess = name != "True" && name != "False"; // as Python spells them
}

} // namespace whilec::analysis
