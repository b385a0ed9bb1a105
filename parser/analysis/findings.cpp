#include "parser/analysis/findings.h"

#include <fmt/format.h>

namespace whilec::analysis {

bool isPlainTest(const ExtendedAst& ast, ExprId condition) {
  const auto* test = ast.as<ast::Binary>(condition);
  if (test == nullptr || !isComparison(test->op)) return false;
  return ast.as<ast::Variable>(test->left) != nullptr ||
         ast.as<ast::Variable>(test->right) != nullptr;
}

Diagnostic describe(const Checked& program, const Finding& finding) {
  const auto& [kind, place, value, size, name] = finding;
  const std::string text(program.source.text(place));
  const auto fails = [&](const std::string& message, std::string help = "") {
    return makeWarning("always-fails", place, "this always fails: " + message, std::move(help));
  };
  switch (kind) {
  case Finding::Kind::Unassigned:
    if (program.kinds[indexOf(name)] == NameKind::Array)
      return makeWarning("unassigned", place,
                         fmt::format("the array {} may not be created yet", code(text)),
                         "until its `new` has run, an array is empty");
    return makeWarning("unassigned", place,
                       fmt::format("the variable {} may not be assigned yet", code(text)),
                       "it is 0 until then; if you mean that, start with " + code(text + " := 0"));
  case Finding::Kind::ZeroDivisor: return fails("it divides by zero");
  case Finding::Kind::Overflow: {
    Diagnostic warning =
        fails("the result does not fit in 64 bits", "with --int=big, integers have any size");
    warning.option = "--int=big";
    return warning;
  }
  case Finding::Kind::BadIndex:
    if (value.high < 0)
      return fails("the index is negative", "the first element is " + code(text + "[0]"));
    return fails(fmt::format("the index is {}{}, and the size of {} is {}{}",
                             value.low < value.high || Arithmetic(program.mode).isEndless(value.low)
                                 ? "at least "
                                 : "",
                             value.low, code(text), size.low < size.high ? "at most " : "",
                             size.high),
                 "indexes run from 0 to one less than the size");
  case Finding::Kind::NegativeSize: return fails("the size is negative");
  case Finding::Kind::BadCharacter: return fails("the number is not the code of a character");
  case Finding::Kind::DeadLoop:
    return makeWarning("dead-loop", place, "the body of this loop never runs",
                       "its test is already false when the loop is reached");
  case Finding::Kind::DeadBody: break;
  }
  __builtin_unreachable();
}

} // namespace whilec::analysis
