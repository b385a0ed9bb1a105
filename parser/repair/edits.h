// A repair changes words. These turn it into changes to the text, with blanks where a person would
// type them, and with every comment left where it was.
#pragma once

#include "parser/repair/draft.h"

namespace whilec::repair {

std::vector<Edit> editsFor(const Draft& draft, const Repair& repair);

// Where the splice's new words stand in the text.
Range placeOf(const Draft& draft, const Splice& splice);

} // namespace whilec::repair
