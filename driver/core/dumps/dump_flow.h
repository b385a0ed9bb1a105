// --emit=flow
#pragma once

#include "driver/core/settings.h"
#include "driver/core/text/text_stream.h"

namespace whilec::driver {

// A basic block, for people to read.
struct FlowBlock {
  struct Line {
    std::string text;
    NodeId source;
  };
  std::vector<Line> code;
  std::vector<std::size_t> next;
  std::vector<std::string_view> live; // on entry, in alphabetical order
  std::optional<std::size_t> dominator;

  // As in "live: a, b" and "dominator: B1".
  [[nodiscard]] std::vector<std::string> facts() const;
};

// Throws a std::length_error if the program is too large.
std::vector<FlowBlock> listFlow(const analysis::Checked& program);

void dumpFlow(const analysis::Checked& program, Format format, TextStream& out);

} // namespace whilec::driver
