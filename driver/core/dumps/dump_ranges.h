// --emit=ranges
#pragma once

#include <string>
#include <vector>

#include "driver/core/text/text_stream.h"
#include "parser/analysis/ranges.h"

namespace whilec::driver {

// What is known at a statement, or at the condition of one arm of an `if`.
struct RangeNote {
  NodeId node;
  Range range;
  std::string text;
};

// In source order.
std::vector<RangeNote> rangeNotes(const analysis::Checked& program, const analysis::Ranges& ranges);

// The same facts, each at the name that it is about.
std::vector<RangeNote> variableNotes(const analysis::Checked& program,
                                     const analysis::Ranges& ranges);

// The source, with the notes as comments.
void dumpRanges(const analysis::Checked& program, const analysis::Ranges& ranges, TextStream& out);

} // namespace whilec::driver
