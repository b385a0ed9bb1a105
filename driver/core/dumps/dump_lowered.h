// --emit=lowered
#pragma once

#include <functional>

#include "driver/core/text/text_stream.h"
#include "parser/analysis/checked.h"

namespace whilec::driver {

struct LoweredLine {
  std::size_t depth;
  std::string text;
  std::optional<NodeId> source; // none for a closing brace
};

void listLowered(const analysis::Checked& program,
                 const std::function<void(const LoweredLine&)>& visit);

// Each line has the number of its source's line in the margin.
void dumpLowered(const analysis::Checked& program, TextStream& out);

} // namespace whilec::driver
