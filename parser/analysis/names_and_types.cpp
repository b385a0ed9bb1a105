#include "parser/analysis/names_and_types.h"

#include <limits>
#include <utility>

#include <fmt/format.h>

#include "parser/parts.h"

namespace whilec::analysis {
namespace {

constexpr std::size_t mostNameErrors = 1000;

Diagnostic nameError(const std::string& name, NameKind kind, NameKind wanted, Range use) {
  const std::string newArray = code("new(" + name + "[10])");
  if (kind == NameKind::Array)
    return makeError("array-as-number", use,
                     code(name) + " is an array, but it is used as a number",
                     "pick one of its elements, as in " + code(name + "[0]"));
  if (kind == NameKind::Number)
    return makeError("number-as-array", use,
                     code(name) + " is a number, but it is used as an array",
                     "make an array with " + newArray);
  if (wanted == NameKind::Array)
    return makeError("unknown-array", use, fmt::format("the array {} is never created", code(name)),
                     "make it first, with " + newArray);
  return makeError("unknown-variable", use,
                   fmt::format("the variable {} is never assigned", code(name)),
                   "give it a value first, as in " + code(name + " := 0"));
}

// Variables are global, so the tree's shape does not matter. One loop over the statements finds
// what each name is, and one over the expressions sees that it is used so.
class Checker {
public:
  Checker(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics,
          const Adviser& adviser)
      : source_(source), ast_(ast), mode_(mode), diagnostics_(diagnostics), adviser_(adviser),
        kinds_(ast.names.size()), definitions_(ast.names.size()), reported_(ast.names.size()),
        createsArray_(ast.expressions.size()) {}

  NameKinds run() && {
    std::vector<std::pair<Role, ExprId>> mistyped; // what is said of these depends on the names
    for (const Stmt& stmt : ast_.statements)
      forEachOperand(stmt, [&](Role role, ExprId id) {
        define(role, id);
        if (hasWrongType(ast_, role, id)) mistyped.emplace_back(role, id);
      });
    for (const auto& [role, id] : mistyped) reportType(role, id);
    for (std::size_t i = 0; i < ast_.expressions.size(); ++i)
      if (!createsArray_[i]) checkExpression(ast_.expressions[i]);
    return std::move(kinds_);
  }

private:
  // A `new` anywhere makes a name an array. Otherwise an assignment anywhere makes it a number.
  void define(Role role, ExprId target) {
    if (role != Role::Target && role != Role::Array) return;
    const NameKind kind = role == Role::Array ? NameKind::Array : NameKind::Number;
    if (role == Role::Array) createsArray_[indexOf(target)] = true;
    const auto* variable = ast_.as<ast::Variable>(target);
    if (variable == nullptr) return;
    if (const NameKind known = kinds_[indexOf(variable->name)];
        known == kind || known == NameKind::Array)
      return;
    kinds_[indexOf(variable->name)] = kind;
    definitions_[indexOf(variable->name)] = ast_[target].token;
  }

  void checkExpression(const Expr& expr) {
    if (const auto* number = std::get_if<ast::Number>(&expr.node))
      checkLiteral(*number, expr.token);
    if (const std::optional<NameUse> use = nameUsedBy(expr))
      checkName(use->name, use->isArray ? NameKind::Array : NameKind::Number, expr.token);
    // If both sides are wrong, the mistake is more likely the one operator.
    bool isRight = true;
    forEachOperand(expr, [&](Role role, ExprId id) {
      if (!isRight || !hasWrongType(ast_, role, id)) return;
      isRight = false;
      reportType(role, id, &expr);
    });
  }

  void reportType(Role role, ExprId id, const Expr* parent = nullptr) {
    if (const auto* variable = ast_.as<ast::Variable>(id);
        variable != nullptr && kinds_[indexOf(variable->name)] != NameKind::Number &&
        !ast_[variable->name].inBrokenCode)
      return; // checkName has more to say about it

    const Range range = ast_[id].range;
    const std::string text(source_.text(range).substr(0, 100));
    if (role != Role::Condition)
      return diagnostics_.add(makeError(
          "condition-as-number", range, code(text) + " is a condition, but a number is needed here",
          "conditions go after `if` and `while`; to keep one, use `if … then x := 1 else x := 0`"));
    Diagnostic error = makeError("number-as-condition", range,
                                 code(text) + " is a number, but a condition is needed here",
                                 "compare it with something, as in " + code(text + " != 0"));
    adviser_.onNumberAsCondition(id, parent, error);
    diagnostics_.add(std::move(error));
  }

  void checkLiteral(ast::Number number, Range range) {
    const std::int64_t largest = std::numeric_limits<std::int64_t>::max() >> (64 - bitsOf(mode_));
    if (mode_ == IntMode::Big) return;
    if (number.fitsIn64Bits && number.value <= largest && number.value >= -largest - 1) return;
    Diagnostic error =
        makeError("number-too-large", range,
                  fmt::format("the number {} does not fit in {} bits", code(source_.text(range)),
                              bitsOf(mode_)),
                  fmt::format("integers run from {} to {}{}", -largest - 1, largest,
                              number.fitsIn64Bits ? "; without --int=wrap32 they have 64 bits"
                                                  : "; with --int=big they have any size"));
    error.option = number.fitsIn64Bits ? "--int=wrap32" : "--int=big";
    diagnostics_.add(std::move(error));
  }

  void checkName(NameId id, NameKind wanted, Range use) {
    if (kinds_[indexOf(id)] != wanted) reportName(id, wanted, use);
  }

  void reportName(NameId id, NameKind wanted, Range use) {
    const NameKind kind = kinds_[indexOf(id)];
    if (reported_[indexOf(id)] || (ast_[id].inBrokenCode && kind != NameKind::Array)) return;
    reported_[indexOf(id)] = true;
    if (++nameErrors_ > mostNameErrors) return;

    Diagnostic error = nameError(ast_[id].text, kind, wanted, use);
    if (kind != NameKind::Unassigned)
      error.note = {definitions_[indexOf(id)], kind == NameKind::Array
                                                   ? "it is made an array here"
                                                   : "it is given a number here"};
    else if (nameErrors_ <= Diagnostics::limit) // the search is too slow to do for them all
      adviser_.onUnknownName(kinds_, id, wanted, error);
    diagnostics_.add(std::move(error));
  }

  const Source& source_;
  const Ast& ast_;
  IntMode mode_;
  Diagnostics& diagnostics_;
  const Adviser& adviser_;
  NameKinds kinds_;
  std::vector<Range> definitions_; // by NameId
  std::vector<bool> reported_;     // by NameId
  std::vector<bool> createsArray_; // by ExprId
  std::size_t nameErrors_ = 0;
};

} // namespace

NameKinds checkNamesAndTypes(const Source& source, const Ast& ast, IntMode mode,
                             Diagnostics& diagnostics, const Adviser& adviser) {
  return Checker(source, ast, mode, diagnostics, adviser).run();
}

} // namespace whilec::analysis
