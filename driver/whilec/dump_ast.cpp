#include "driver/whilec/dump_ast.h"

#include <llvm/Support/JSON.h>

#include "driver/common/graphviz.h"
#include "driver/whilec/outline.h"
#include "lexer/regex/unicode.h"

namespace whilec::driver {
namespace {

using Outline = std::vector<OutlineNode>;

void asTree(const Source& source, const Outline& nodes, llvm::raw_ostream& out) {
  for (const OutlineNode& node : nodes) {
    const Position start = source.position(node.range.begin);
    const Position end = source.position(node.range.end);
    out.indent(static_cast<unsigned>(2 * node.depth))
        << node.role << (node.role.empty() ? "" : ": ") << node.kind;
    if (!node.text.empty()) out << ' ' << regex::escaped(node.text);
    out << "  <" << start.line << ':' << start.column << '-' << end.line << ':' << end.column
        << ">\n";
  }
}

void asJson(const Source& source, const Outline& nodes, llvm::raw_ostream& out) {
  llvm::json::OStream json(out);
  const auto place = [&](llvm::StringRef name, std::uint32_t offset) {
    const Position position = source.position(offset);
    json.attributeObject(name, [&] {
      json.attribute("line", position.line);
      json.attribute("column", position.column);
    });
  };
  std::size_t openNodes = 0;
  const auto closeDownTo = [&](std::size_t depth) {
    for (; openNodes > depth; --openNodes) {
      json.arrayEnd();
      json.attributeEnd();
      json.objectEnd();
    }
  };
  for (const OutlineNode& node : nodes) {
    closeDownTo(node.depth);
    json.objectBegin();
    json.attribute("kind", llvm::StringRef(node.kind));
    if (!node.text.empty()) json.attribute("text", llvm::StringRef(node.text));
    if (!node.role.empty()) json.attribute("role", llvm::StringRef(node.role));
    place("start", node.range.begin);
    place("end", node.range.end);
    json.attributeBegin("children");
    json.arrayBegin();
    ++openNodes;
  }
  closeDownTo(0);
  out << '\n';
}

void asDot(const Outline& nodes, llvm::raw_ostream& out) {
  out << "digraph ast {\n  ordering=out;\n  node [shape=box, style=rounded, "
         "fontname=\"Helvetica\"];\n"
         "  edge [arrowhead=none, fontname=\"Helvetica\", fontsize=10];\n";
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const OutlineNode& node = nodes[i];
    std::string label(node.kind);
    if (!node.text.empty()) label += '\n' + regex::escaped(regex::shortened(node.text, 60));
    out << "  n" << i << " [label=" << dotLabel(label) << "];\n";
    if (i == 0) continue;
    out << "  n" << node.parent << " -> n" << i;
    if (!node.role.empty()) out << " [label=" << dotLabel(node.role) << ']';
    out << ";\n";
  }
  out << "}\n";
}

} // namespace

void dumpAst(const Source& source, const Ast& ast, Format format, llvm::raw_ostream& out) {
  const Outline nodes = outline(source, ast);
  if (format == Format::Json) asJson(source, nodes, out);
  else if (format == Format::Dot) asDot(nodes, out);
  else asTree(source, nodes, out);
}

} // namespace whilec::driver
