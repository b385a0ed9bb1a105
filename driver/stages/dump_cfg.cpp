#include "driver/stages/dump_cfg.h"

#include "codegen/outputs/listing.h"
#include "driver/core/text/graphviz.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {

// A block is named by the number of its label's line.
void dumpCfg(const codegen::Program& program, const codegen::Options& options, TextStream& out) {
  constexpr std::size_t lineBytes = 90;
  const codegen::Listing lines = codegen::wholeIr(program, options);
  out << "digraph cfg {\n  node [shape=box, fontname=\"Courier\", fontsize=10];\n"
         "  edge [fontname=\"Helvetica\", fontsize=10];\n";
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].text.starts_with("define "))
      out << "  subgraph cluster_" << i
          << " {\n    label=" << dotLabel(lines[i].text.substr(0, lines[i].text.size() - 2))
          << ";\n";
    if (lines[i].text == "}") out << "  }\n";
    if (!lines[i].text.ends_with(':')) continue;

    const std::size_t label = i;
    out << "    b" << label << " [label=\"";
    for (;; ++i) {
      // Graphviz's scanner limits a string's length, so each line is one, and `+` joins them.
      const std::string quoted = dotLabel(unicode::shortened(lines[i].text, lineBytes));
      out << std::string_view(quoted).substr(1, quoted.size() - 2) << "\\l\"";
      if (!lines[i + 1].text.starts_with(' ')) break;
      out << "\n      + \"";
    }
    out << (lines[i].text == "  unreachable" ? ", color=gray65, fontcolor=gray45];\n" : "];\n");
    const std::vector<std::size_t>& successors = lines[i].successors;
    for (std::size_t k = 0; k < successors.size(); ++k) {
      out << "    b" << label << " -> b" << successors[k];
      if (lines[i].text.starts_with("  br i1"))
        out << (k == 0 ? " [label=true]" : " [label=false]");
      out << ";\n";
    }
  }
  out << "}\n";
}

} // namespace whilec::driver
