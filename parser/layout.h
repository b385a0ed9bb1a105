// How a program is indented, which says what its author took to be inside what.
//
// One function finds where that is at odds with the tree. The warning about indentation, the choice
// among repairs and the safety of fixes all ask it. Margins are compared as text, as Python does:
// one is deeper than another if it starts with it. So no width is assumed for a tab.
#pragma once

#include "lexer/diagnostic.h"
#include "parser/ast.h"

namespace whilec {

// The blanks at the start of the line that holds the offset.
inline std::string_view marginAround(const Source& source, std::uint32_t offset) {
  constexpr std::size_t widest = 20'000;
  const std::string_view line = source.text(source.lineAround(offset)).substr(0, widest);
  return line.substr(0, line.find_first_not_of(" \t\xC2\xA0"));
}

struct LayoutConflict {
  enum class Kind : std::uint8_t {
    // The layout shows another nesting than the tree has.
    AfterBody, // a statement looks to be in a body, but comes after it
    InBraces,  // it looks to come after a block, but is in it
    IsBody,    // it looks to come after a header, but is its body
    OuterElse, // an `else` stands under an `if` that is not its own
    LostElse,  // a block follows that of an `if`, as if an `else` were between them
    // It shows no other nesting.
    Unclear, // nor does it show where a body without braces ends
    Untidy,  // a line is out of step with its neighbours
  };
  Kind kind;
  Range place;
  Range other = {};           // the body or the `if` that it is about
  std::vector<Edit> fix = {}; // makes the tree what the layout shows
};

// The tree may be a repaired one, or only the start of one.
std::vector<LayoutConflict> findLayoutConflicts(const Source& source, const Ast& ast);

// These two are defined in layout_warning.cpp. There is a warning only where the layout misleads.
std::optional<Diagnostic> warningFor(const LayoutConflict& conflict);
// A warning keeps its fix only if that leaves alone what the errors' fixes, `taken`, change.
void warnAboutLayout(const Source& source, const Ast& ast, const std::vector<Edit>& taken,
                     Diagnostics& diagnostics);

} // namespace whilec
