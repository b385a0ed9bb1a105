// A trace as a table or a diagram, for slides.
#pragma once

#include <string>
#include <vector>

namespace whilec::driver {

struct TraceRow {
  std::string regex;
  std::string character; // that leads to the next row
  std::string value;     // empty if there is no match
  std::string text;      // the value's, in quotes
};

void printTraceTable(const std::vector<TraceRow>& rows);
void printTraceLatex(const std::vector<TraceRow>& rows);
// Derivatives go rightwards, mkeps down, and injections back.
void printTraceDot(const std::vector<TraceRow>& rows, bool isSimplified);

} // namespace whilec::driver
