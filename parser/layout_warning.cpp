// The warning about indentation.
#include <algorithm>

#include "parser/layout.h"

namespace whilec {
namespace {

std::optional<Diagnostic> warningFor(const LayoutConflict& conflict) {
  const auto warning = [&](const char* message, const char* help, Range other, const char* note) {
    Diagnostic made = makeWarning("misleading-indentation", conflict.place, message, help);
    made.note = {other, note};
    made.edits = conflict.fix;
    return asGuess(std::move(made));
  };
  const Range start = {conflict.other.begin, conflict.other.begin};
  using enum LayoutConflict::Kind;
  switch (conflict.kind) {
  case AfterBody:
    return warning("this statement is indented as part of the body above, but comes after it",
                   "put them together in `{ }`", start, "the body is only this statement");
  case InBraces:
    return warning("this statement is indented as if the block had ended, but is inside it",
                   "move the `}` above it", start, "the block starts here");
  case IsBody:
    return warning("this statement is not indented, but is the body of the header above",
                   "write `skip;` for an empty body", start, "the header ends here");
  case OuterElse:
    return warning("this `else` is indented under the outer `if`, but belongs to the inner one",
                   "put the inner `if` in `{ }`", conflict.other, "it belongs to this `if`");
  case LostElse:
    return warning("this block looks like part of the `if`, but always runs",
                   "write `else` before it", start, "the `if` ends with this block");
  case Unclear:
  case Untidy: break;
  }
  return std::nullopt;
}

} // namespace

bool changesBraces(const Source& source, const Diagnostic& error) {
  return std::ranges::any_of(error.edits, [&](const Edit& edit) {
    return (edit.text + std::string(source.text(edit.range))).find_first_of("{}") !=
           std::string::npos;
  });
}

// A warning keeps its fix only if that leaves alone what the errors' fixes change.
void warnAboutLayout(const Margins& margins, const Ast& ast, std::vector<Diagnostic> errors,
                     Diagnostics& diagnostics) {
  const std::vector<Edit> repairs = editsOf(errors);
  // A fix with no brace only respells words, as `write` for `print`, and they stay where they are.
  std::erase_if(errors,
                [&](const Diagnostic& each) { return !changesBraces(margins.source, each); });
  const auto isTaken = [&](const Edit& edit) {
    return std::ranges::any_of(repairs, [&](const Edit& other) {
      return other.range.begin < edit.range.end && edit.range.begin < other.range.end;
    });
  };
  for (LayoutConflict& conflict : findLayoutConflicts(margins, ast, editsOf(errors))) {
    if (std::ranges::any_of(conflict.fix, isTaken)) conflict.fix.clear();
    if (std::optional<Diagnostic> warning = warningFor(conflict))
      diagnostics.add(std::move(*warning));
  }
}

} // namespace whilec
