#include "driver/native/dump_program.h"

#include <fmt/format.h>

#include "codegen/assembly.h"
#include "lexer/support/escapes.h"
#include "parser/parts.h"

namespace whilec::driver {
namespace {

// As in "6: while n > 0". A loop's or an `if`'s body has comments of its own.
std::string remarkOn(const codegen::Program& program, NodeId node) {
  constexpr std::size_t mostBytes = 100;
  const Ast& ast = program.ast;
  Range range = std::visit([&](auto id) { return ast[id].range; }, node);
  if (const auto* id = std::get_if<StmtId>(&node);
      id != nullptr && (ast.as<ast::While>(*id) != nullptr || ast.as<ast::For>(*id) != nullptr))
    forEachOperand(ast[*id], [&](Role, ExprId part) { range.end = ast[part].range.end; });
  return fmt::format("{}: {}{}", program.source.position(range.begin).line,
                     std::holds_alternative<ExprId>(node) ? "if " : "",
                     unicode::escaped(unicode::shortened(program.source.text(range), mostBytes)));
}

} // namespace

void dumpProgramAlone(const codegen::Program& program, const codegen::Options& options,
                      bool asAssembly, TextStream& out) {
  const std::string commentStart =
      asAssembly ? "\t" + codegen::assemblyCommentMark() + " " : "  ; ";
  std::optional<NodeId> current;
  for (const codegen::ListingLine& line : programAlone(program, options, asAssembly)) {
    if (line.node && line.node != current) {
      out << commentStart << remarkOn(program, *line.node) << '\n';
      current = line.node;
    }
    if (line.text.ends_with(':')) {
      if (!asAssembly) out << '\n';
      current.reset();
    }
    out << line.text << '\n';
  }
}

} // namespace whilec::driver
