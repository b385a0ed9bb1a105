// --emit=bytecode
#pragma once

#include <functional>

#include "driver/core/text/text_stream.h"
#include "parser/analysis/checked.h"
#include "parser/newline.h"

namespace whilec::driver {

struct BytecodeLine {
  std::string text; // with its address
  std::optional<StmtId> source;
  std::optional<Range> step; // if it is the first instruction of one
};

void listBytecode(const analysis::Checked& program, Newline newline,
                  const std::function<void(const BytecodeLine&)>& visit);

// The first instruction of each step has that step's source beside it.
void dumpBytecode(const analysis::Checked& program, Newline newline, TextStream& out);

} // namespace whilec::driver
