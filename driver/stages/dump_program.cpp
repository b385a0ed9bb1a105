#include "driver/stages/dump_program.h"

#include <map>

#include <fmt/format.h>

#include "codegen/outputs/assembly.h"
#include "lexer/support/escapes.h"
#include "parser/parts.h"

namespace whilec::driver {
namespace {

// The keyword before each test that has one.
std::map<ExprId, Symbol> keywordsOf(const lowered::Lowered& program) {
  std::map<ExprId, Symbol> keywords;
  const auto add = [&](const std::optional<lowered::Test>& test) {
    if (test && test->keyword) keywords.emplace(test->condition, *test->keyword);
  };
  for (const lowered::Arm& arm : program.arms) add(arm.test);
  for (const lowered::Form& form : program.forms)
    if (const auto* exit = std::get_if<lowered::Exit>(&form.node)) add(exit->test);
  return keywords;
}

// As in "6: while n > 0". A statement's bodies have comments of their own.
std::string remarkOn(const codegen::Program& program, const std::map<ExprId, Symbol>& keywords,
                     NodeId node) {
  constexpr std::size_t mostBytes = 100;
  const ExtendedAst& ast = program.ast;
  Range range = rangeOf(ast, node);
  std::string keyword;
  if (const auto* condition = std::get_if<ExprId>(&node)) {
    const auto known = keywords.find(*condition);
    if (known != keywords.end()) keyword = fmt::format("{} ", spelling(known->second));
  } else {
    std::optional<std::uint32_t> headEnd;
    forEachPart(
        ast[std::get<StmtId>(node)], [&](Role, ExprId part) { headEnd = ast[part].range.end; },
        [&](StmtId body) {
          range.end = std::min(range.end, headEnd.value_or(ast[body].range.begin));
        });
  }
  return fmt::format("{}: {}{}", program.source.position(range.begin).line, keyword,
                     unicode::escaped(unicode::shortened(program.source.text(range), mostBytes)));
}

} // namespace

void dumpProgramAlone(const codegen::Program& program, const codegen::Options& options,
                      bool asAssembly, TextStream& out) {
  const std::string commentStart =
      asAssembly ? "\t" + codegen::assemblyCommentMark() + " " : "  ; ";
  const std::map<ExprId, Symbol> keywords = keywordsOf(program.lowered);
  std::optional<NodeId> current;
  for (const codegen::ListingLine& line : programAlone(program, options, asAssembly)) {
    if (line.node && line.node != current) {
      out << commentStart << remarkOn(program, keywords, *line.node) << '\n';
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
