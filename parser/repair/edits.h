// A repair changes words. These turn it into changes to the text, with blanks where a person would
// type them, and with every comment left where it was:
//
//     if x > 0 // why    to    if x > 0 then // why
//     (a + b) ) * 2      to    (a + b) * 2
#pragma once

#include "parser/repair/draft.h"

namespace whilec::repair {

std::vector<Edit> editsFor(const Draft& draft, const Repair& repair);

// Where the splice's new words stand in the text.
Range placeOf(const Draft& draft, const Splice& splice);

} // namespace whilec::repair
