// Text in DOT files.
#pragma once

#include <string>
#include <string_view>

namespace whilec::driver {

// A quoted label that shows exactly this text. A line feed starts a new line.
inline std::string dotLabel(std::string_view text) {
  std::string label = "\"";
  for (const char c : text) {
    if (c == '\n') label += "\\n";
    else if (c == '&') label += "&amp;"; // Graphviz reads HTML entities even here
    else if (c == '"' || c == '\\') label += {'\\', c};
    else label += c;
  }
  return label + '"';
}

} // namespace whilec::driver
