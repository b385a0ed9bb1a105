// How a program is indented, which says what its author took to be inside what.
//
// One function finds where that is at odds with the tree. The warning about indentation, the choice
// among repairs and the safety of fixes all ask it.
#pragma once

#include "lexer/diagnostic.h"
#include "parser/ast.h"
#include "parser/margins.h"

namespace whilec {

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

// The tree may be only the start of one, or a repaired one. The words that the edits in `made` put
// in have no layout. Those edits are in order.
std::vector<LayoutConflict> findLayoutConflicts(const Margins& margins, const Ast& ast,
                                                std::span<const Edit> made = {});

// These two are in layout_warning.cpp. There is a warning only where the layout misleads.
bool changesBraces(const Source& source, const Diagnostic& error);
void warnAboutLayout(const Margins& margins, const Ast& ast, std::vector<Diagnostic> errors,
                     Diagnostics& diagnostics);

} // namespace whilec
