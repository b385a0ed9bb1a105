#include "driver/core/dumps/dump_ast.h"

#include "driver/core/dumps/dump_course.h"
#include "driver/core/dumps/outline.h"
#include "driver/core/text/graphviz.h"
#include "driver/core/text/json.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {
namespace {

void asTree(const Source& source, const Ast& ast, TextStream& out) {
  Position start = {1, 1};
  outline(source, ast, [&](const OutlineNode& node) {
    start = source.positionNear(node.range.begin, start.line);
    const Position end = source.positionNear(node.range.end, start.line);
    for (std::size_t i = 0; i < node.depth; ++i) out << "  ";
    out << node.role << (node.role.empty() ? "" : ": ") << node.kind;
    if (!node.text.empty()) out << ' ' << unicode::escaped(node.text);
    out << "  <" << start.line << ':' << start.column << '-' << end.line << ':' << end.column
        << ">\n";
  });
}

void asJson(const Source& source, const Ast& ast, TextStream& out) {
  Position start = {1, 1};
  std::size_t openNodes = 0;
  outline(source, ast, [&](const OutlineNode& node) {
    const bool hasSibling = openNodes > node.depth;
    for (; openNodes > node.depth; --openNodes) out << "]}";
    if (hasSibling) out << ',';
    out << R"({"kind":")" << node.kind << '"';
    if (!node.text.empty()) writeJsonString(out << R"(,"text":)", node.text);
    if (!node.role.empty()) out << R"(,"role":")" << node.role << '"';
    start = source.positionNear(node.range.begin, start.line);
    Json(out << R"(,"start":)").value(start);
    Json(out << R"(,"end":)").value(source.positionNear(node.range.end, start.line));
    out << R"(,"children":[)";
    ++openNodes;
  });
  for (; openNodes > 0; --openNodes) out << "]}";
  out << '\n';
}

void asDot(const Source& source, const Ast& ast, TextStream& out) {
  out << "digraph ast {\n  ordering=out;\n  node [shape=box, style=rounded, "
         "fontname=\"Helvetica\"];\n"
         "  edge [arrowhead=none, fontname=\"Helvetica\", fontsize=10];\n";
  outline(source, ast, [&](const OutlineNode& node) {
    std::string label(node.kind);
    if (!node.text.empty()) label += '\n' + unicode::escaped(unicode::shortened(node.text, 60));
    out << "  n" << node.index << " [label=" << dotLabel(label) << "];\n";
    if (node.index == 0) return;
    out << "  n" << node.parent << " -> n" << node.index;
    if (!node.role.empty()) out << " [label=" << dotLabel(node.role) << ']';
    out << ";\n";
  });
  out << "}\n";
}

} // namespace

void dumpAst(const Source& source, const Ast& ast, Format format, TextStream& out) {
  if (format == Format::Json) asJson(source, ast, out);
  else if (format == Format::Dot) asDot(source, ast, out);
  else if (format == Format::Course) dumpCourseTree(source, ast, out);
  else asTree(source, ast, out);
}

} // namespace whilec::driver
