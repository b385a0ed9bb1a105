#include "parser/check.h"

#include <limits>
#include <utility>

#include <fmt/format.h>

#include "parser/analysis/passes.h"
#include "parser/analysis/suggestions.h"
#include "parser/parts.h"
#include "parser/slices.h"

namespace whilec {
namespace {

constexpr std::size_t mostNameErrors = 1000;

// Variables are global, so neither pass needs the tree's shape: each is a loop over its nodes.
class Checker {
public:
  Checker(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics)
      : source_(source), ast_(ast), mode_(mode), diagnostics_(diagnostics) {}

  [[nodiscard]] const NameKinds& kinds() const { return kinds_; }

  void readTree() {
    earlierNames_ = kinds_.size();
    kinds_.resize(ast_.names.size());
    definitions_.resize(ast_.names.size());
    reported_.resize(ast_.names.size());
    createsArray_.assign(ast_.expressions.size(), false);

    std::vector<std::pair<Role, ExprId>> mistyped; // what is said of these depends on the names
    for (const Stmt& stmt : ast_.statements)
      forEachOperand(stmt, [&](Role role, ExprId id) {
        define(role, id);
        if (hasWrongType(ast_, role, id)) mistyped.emplace_back(role, id);
      });
    for (const auto& [role, id] : mistyped) reportType(role, id);
    for (std::size_t i = 0; i < ast_.expressions.size(); ++i)
      if (!createsArray_[i]) checkExpression(ast_.expressions[i]);
  }

private:
  // A `new` anywhere makes a name an array. Otherwise an assignment anywhere makes it a number.
  void define(Role role, ExprId target) {
    if (role != Role::Target && role != Role::Array) return;
    const NameKind kind = role == Role::Array ? NameKind::Array : NameKind::Number;
    if (role == Role::Array) createsArray_[indexOf(target)] = true;
    const auto* variable = ast_.as<ast::Variable>(target);
    if (variable == nullptr || kinds_[indexOf(variable->name)] >= kind) return;
    kinds_[indexOf(variable->name)] = kind;
    const Range earlier = std::exchange(definitions_[indexOf(variable->name)], ast_[target].token);
    if (indexOf(variable->name) < earlierNames_)
      reportName(variable->name, NameKind::Number, earlier);
  }

  void checkExpression(const Expr& expr) {
    if (const auto* number = std::get_if<ast::Number>(&expr.node))
      checkLiteral(*number, expr.token);
    else if (const auto* variable = std::get_if<ast::Variable>(&expr.node))
      checkName(variable->name, NameKind::Number, expr.token);
    else if (const auto* element = std::get_if<ast::Element>(&expr.node))
      checkName(element->array, NameKind::Array, expr.token);
    // If both sides are wrong, the mistake is more likely the one operator.
    bool isRight = true;
    forEachOperand(expr, [&](Role role, ExprId id) {
      if (!isRight || !hasWrongType(ast_, role, id)) return;
      isRight = false;
      reportType(role, id, std::get_if<ast::Binary>(&expr.node));
    });
  }

  void reportType(Role role, ExprId id, const ast::Binary* parent = nullptr) {
    if (const auto* variable = ast_.as<ast::Variable>(id);
        variable != nullptr && kinds_[indexOf(variable->name)] != NameKind::Number &&
        !ast_[variable->name].inBrokenCode)
      return; // checkName has more to say about it

    const Range range = ast_[id].range;
    diagnostics_.add(
        role == Role::Condition
            ? analysis::numberAsCondition(source_, ast_, id, parent)
            : makeError("condition-as-number", range,
                        code(source_.text(range)) + " is a condition, but a number is needed here",
                        "conditions go after `if` and `while`; to keep one, use `if … then x := 1 "
                        "else x := 0`"));
  }

  void checkLiteral(ast::Number number, Range range) {
    const std::int64_t largest = std::numeric_limits<std::int64_t>::max() >> (64 - bitsOf(mode_));
    if (mode_ == IntMode::Big) return;
    if (number.fitsIn64Bits && number.value <= largest && number.value >= -largest - 1) return;
    diagnostics_.add(
        makeError("number-too-large", range,
                  fmt::format("the number {} does not fit in {} bits", code(source_.text(range)),
                              bitsOf(mode_)),
                  fmt::format("integers run from {} to {}{}", -largest - 1, largest,
                              number.fitsIn64Bits ? "; without --int=wrap32 they have 64 bits"
                                                  : "; with --int=big they have any size")));
  }

  void checkName(NameId id, NameKind wanted, Range use) {
    if (kinds_[indexOf(id)] != wanted) reportName(id, wanted, use);
  }

  void reportName(NameId id, NameKind wanted, Range use) {
    const NameKind kind = kinds_[indexOf(id)];
    if (reported_[indexOf(id)] || (ast_[id].inBrokenCode && kind != NameKind::Array)) return;
    reported_[indexOf(id)] = true;
    if (++nameErrors_ > mostNameErrors) return;

    const std::string& name = ast_[id].text;
    const std::string newArray = code("new(" + name + "[10])");
    Diagnostic error = kind == NameKind::Array
                           ? makeError("array-as-number", use,
                                       code(name) + " is an array, but it is used as a number",
                                       "pick one of its elements, as in " + code(name + "[0]"))
                       : kind == NameKind::Number
                           ? makeError("number-as-array", use,
                                       code(name) + " is a number, but it is used as an array",
                                       "make an array with " + newArray)
                       : wanted == NameKind::Array
                           ? makeError("unknown-array", use,
                                       fmt::format("the array {} is never created", code(name)),
                                       "make it first, with " + newArray)
                           : makeError("unknown-variable", use,
                                       fmt::format("the variable {} is never assigned", code(name)),
                                       "give it a value first, as in " + code(name + " := 0"));
    if (kind != NameKind::Unassigned)
      error.note = {definitions_[indexOf(id)], kind == NameKind::Array
                                                   ? "it is made an array here"
                                                   : "it is given a number here"};
    else if (nameErrors_ <= Diagnostics::limit) // the search is too slow to do for them all
      analysis::suggestName(ast_, kinds_, id, wanted, error);
    diagnostics_.add(std::move(error));
  }

  const Source& source_;
  const Ast& ast_;
  IntMode mode_;
  Diagnostics& diagnostics_;
  NameKinds kinds_;
  std::vector<Range> definitions_; // by NameId
  std::vector<bool> reported_;     // by NameId
  std::vector<bool> createsArray_; // by ExprId
  std::size_t earlierNames_ = 0;   // those of the slices before this one
  std::size_t nameErrors_ = 0;
};

// All the passes, in their order.
class Checks {
public:
  Checks(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics,
         analysis::Ranges& ranges)
      : diagnostics_(diagnostics), checker_(source, ast, mode, diagnostics),
        program_{source, ast, checker_.kinds(), mode},
        passes_{typoFinder(program_, warnings_), loopChecker(program_, warnings_),
                rangeFinder(program_, warnings_, ranges)} {}

  [[nodiscard]] const NameKinds& kinds() const { return checker_.kinds(); }

  // False if there is an error, or if this is a slice and a pass needs the whole tree.
  bool readTree(bool isLast) {
    checker_.readTree();
    if (diagnostics_.hasErrors()) return false; // around an error, what the program does is a guess
    const bool isWhole = std::exchange(isFirst_, false) && isLast;
    for (const std::unique_ptr<analysis::Pass>& pass : passes_) {
      pass->readTree();
      if (!isWhole && pass->needsWholeTree()) return false;
    }
    if (!isLast) return true;
    for (const std::unique_ptr<analysis::Pass>& pass : passes_) pass->finish();
    std::move(warnings_).report(diagnostics_);
    return true;
  }

private:
  Diagnostics& diagnostics_;
  Checker checker_;
  analysis::Checked program_;
  analysis::Warnings warnings_;
  bool isFirst_ = true;
  std::array<std::unique_ptr<analysis::Pass>, 3> passes_;
};

} // namespace

NameKinds analysis::checkAndAnalyse(const Source& source, const Ast& ast, IntMode mode,
                                    Diagnostics& diagnostics, Ranges& ranges) {
  Checks checks(source, ast, mode, diagnostics, ranges);
  checks.readTree(true);
  return checks.kinds();
}

bool checkInSlices(const Source& source, IntMode mode, Diagnostics& diagnostics,
                   std::size_t nodes) {
  Diagnostics found = diagnostics;
  analysis::Ranges unwanted;
  std::optional<Checks> checks;
  const bool isValid =
      parseInSlices(TokenReader(source), nodes, found, [&](const Ast& ast, bool isLast) {
        if (!checks) checks.emplace(source, ast, mode, found, unwanted);
        return checks->readTree(isLast);
      });
  if (isValid) diagnostics = std::move(found);
  return isValid;
}

std::string digitsOf(const Source& source, Range literal) {
  const std::string_view text = source.text(literal);
  return (text[0] == '-' ? "-" : "") +
         std::string(text.substr(text.find_last_not_of("0123456789") + 1));
}

NameKinds check(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics) {
  analysis::Ranges unwanted;
  return analysis::checkAndAnalyse(source, ast, mode, diagnostics, unwanted);
}

} // namespace whilec
