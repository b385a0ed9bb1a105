#include "parser/check.h"

#include <limits>

#include <fmt/format.h>

#include "parser/assigned.h"
#include "parser/spelling.h"

namespace whilec {
namespace {

enum class Type : std::uint8_t { Number, Condition };

// Variables are global, so neither pass needs the tree's shape: each is a loop over its nodes.
class Checker {
public:
  Checker(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics)
      : source_(source), ast_(ast), mode_(mode), diagnostics_(diagnostics),
        kinds_(ast.names.size()), definitions_(ast.names.size()), reported_(ast.names.size()),
        createsArray_(ast.expressions.size()) {}

  NameKinds run() && {
    for (const Stmt& stmt : ast_.statements) defineNames(stmt);
    for (const Stmt& stmt : ast_.statements) checkTypes(stmt);
    for (std::size_t i = 0; i < ast_.expressions.size(); ++i)
      if (!createsArray_[i]) checkExpression(ast_.expressions[i]);
    return std::move(kinds_);
  }

private:
  // A `new` anywhere makes a name an array. Otherwise an assignment anywhere makes it a number.
  void defineNames(const Stmt& stmt) {
    std::visit(Cases{
                   [&](const ast::Assign& s) { define(s.target, NameKind::Number); },
                   [&](const ast::Read& s) { define(s.target, NameKind::Number); },
                   [&](const ast::For& s) { define(s.counter, NameKind::Number); },
                   [&](const ast::New& s) {
                     define(s.array, NameKind::Array);
                     createsArray_[indexOf(s.array)] = true;
                   },
                   [](const auto&) {},
               },
               stmt.node);
  }

  void define(ExprId target, NameKind kind) {
    const auto* variable = ast_.as<ast::Variable>(target);
    if (variable == nullptr || kinds_[indexOf(variable->name)] >= kind) return;
    kinds_[indexOf(variable->name)] = kind;
    definitions_[indexOf(variable->name)] = ast_[target].token;
  }

  void checkTypes(const Stmt& stmt) {
    std::visit(Cases{
                   [&](const ast::Assign& s) { expect(Type::Number, s.value); },
                   [&](const ast::Write& s) { expect(Type::Number, s.value); },
                   [&](const ast::New& s) { expect(Type::Number, s.size); },
                   [&](const ast::While& s) { expect(Type::Condition, s.condition); },
                   [&](const ast::If& s) {
                     for (const ast::Arm& arm : s.arms) expect(Type::Condition, arm.condition);
                   },
                   [&](const ast::For& s) {
                     expect(Type::Number, s.from);
                     expect(Type::Number, s.upto);
                   },
                   [](const auto&) {},
               },
               stmt.node);
  }

  void checkExpression(const Expr& expr) {
    std::visit(Cases{
                   [&](const ast::Number& e) { checkLiteral(e, expr.token); },
                   [&](const ast::Variable& e) { checkName(e.name, NameKind::Number, expr.token); },
                   [&](const ast::Element& e) {
                     checkName(e.array, NameKind::Array, expr.token);
                     expect(Type::Number, e.index);
                   },
                   [&](const ast::Negate& e) { expect(Type::Number, e.operand); },
                   [&](const ast::Not& e) { expect(Type::Condition, e.operand); },
                   [&](const ast::Binary& e) {
                     // If both sides are wrong, the mistake is more likely the one operator.
                     const Type type = isLogical(e.op) ? Type::Condition : Type::Number;
                     if (expect(type, e.left)) expect(type, e.right);
                   },
                   [](const auto&) {},
               },
               expr.node);
  }

  bool expect(Type type, ExprId id) {
    if (ast_.as<ast::Invalid>(id) != nullptr || ast_.isCondition(id) == (type == Type::Condition))
      return true;
    if (const auto* variable = ast_.as<ast::Variable>(id);
        variable != nullptr && kinds_[indexOf(variable->name)] != NameKind::Number &&
        !ast_[variable->name].inBrokenCode)
      return false; // checkName has more to say about it

    const Range range = ast_[id].range;
    const std::string_view text = source_.text(range).substr(0, 100);
    if (type == Type::Condition)
      diagnostics_.error(range,
                         fmt::format("{} is a number, but a condition is needed here", code(text)),
                         "compare it with something, as in " + code(fmt::format("{} != 0", text)));
    else
      diagnostics_.error(
          range, fmt::format("{} is a condition, but a number is needed here", code(text)),
          "conditions go after `if` and `while`; to keep one, use `if … then x := 1 else x := 0`");
    return false;
  }

  void checkLiteral(ast::Number number, Range range) {
    const std::int64_t largest = std::numeric_limits<std::int64_t>::max() >> (64 - bitsOf(mode_));
    if (number.fitsIn64Bits && number.value <= largest && number.value >= -largest - 1) return;
    diagnostics_.error(
        range,
        fmt::format("the number {} does not fit in {} bits", code(source_.text(range)),
                    bitsOf(mode_)),
        fmt::format("integers run from {} to {}{}", -largest - 1, largest,
                    number.fitsIn64Bits ? "; without --int=wrap32 they have 64 bits" : ""));
  }

  void checkName(NameId id, NameKind wanted, Range use) {
    const NameKind kind = kinds_[indexOf(id)];
    if (kind == wanted || reported_[indexOf(id)] ||
        (ast_[id].inBrokenCode && kind != NameKind::Array))
      return;
    reported_[indexOf(id)] = true;
    // Searching for a near name is too slow to do for errors that nobody will see.
    if (++nameErrors_ > Diagnostics::limit + 1) return;

    const std::string& name = ast_[id].text;
    const Range definition = definitions_[indexOf(id)];
    if (kind == NameKind::Array)
      diagnostics_.error(use, fmt::format("{} is an array, but it is used as a number", code(name)),
                         "pick one of its elements, as in " + code(name + "[0]"),
                         Note{definition, "it is made an array here"});
    else if (kind == NameKind::Number)
      diagnostics_.error(use, fmt::format("{} is a number, but it is used as an array", code(name)),
                         "make an array with " + code("new(" + name + "[10])"),
                         Note{definition, "it is given a number here"});
    else if (wanted == NameKind::Array)
      diagnostics_.error(use, fmt::format("the array {} is never created", code(name)),
                         suggestion(name, wanted)
                             .value_or("make it first, with " + code("new(" + name + "[10])")));
    else
      diagnostics_.error(use, fmt::format("the variable {} is never assigned", code(name)),
                         suggestion(name, wanted)
                             .value_or("give it a value first, as in " + code(name + " := 0")));
  }

  [[nodiscard]] std::optional<std::string> suggestion(std::string_view name, NameKind kind) const {
    std::vector<std::string_view> candidates;
    for (std::size_t i = 0; i < kinds_.size(); ++i)
      if (kinds_[i] == kind) candidates.emplace_back(ast_.names[i].text);
    if (kind == NameKind::Number) candidates.insert(candidates.end(), {"true", "false"});
    const std::optional<std::string_view> near = nearest(name, candidates);
    if (!near) return std::nullopt;
    return fmt::format("did you mean {}?", code(*near));
  }

  const Source& source_;
  const Ast& ast_;
  IntMode mode_;
  Diagnostics& diagnostics_;
  NameKinds kinds_;
  std::vector<Range> definitions_; // by NameId
  std::vector<bool> reported_;     // by NameId
  std::vector<bool> createsArray_; // by ExprId
  std::size_t nameErrors_ = 0;
};

} // namespace

NameKinds check(const Source& source, const Ast& ast, IntMode mode, Diagnostics& diagnostics) {
  NameKinds kinds = Checker(source, ast, mode, diagnostics).run();
  // Around an error, what has been assigned is a guess.
  if (!diagnostics.hasErrors()) warnAboutUnassignedReads(ast, diagnostics);
  return kinds;
}

} // namespace whilec
