#include "driver/core/dumps/dump_flow.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "driver/core/dumps/code_text.h"
#include "driver/core/text/graphviz.h"
#include "driver/core/text/json.h"
#include "lexer/support/escapes.h"
#include "parser/flow/dominators.h"
#include "parser/flow/liveness.h"

namespace whilec::driver {
namespace {

void flowAsText(const std::vector<FlowBlock>& blocks, TextStream& out) {
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    const FlowBlock& block = blocks[b];
    out << fmt::format("B{}:  // {}\n", b, fmt::join(block.facts(), "; "));
    for (const FlowBlock::Line& line : block.code)
      out << "  " << line.text
          << (block.next.size() == 2 && &line == &block.code.back() ? "" : "\n");
    if (block.next.empty()) out << "  end\n";
    else if (block.next.size() == 1) out << fmt::format("  goto B{}\n", block.next[0]);
    else out << fmt::format(" goto B{} else B{}\n", block.next[0], block.next[1]);
  }
}

void flowAsDot(const std::vector<FlowBlock>& blocks, TextStream& out) {
  constexpr std::size_t lineBytes = 90;
  out << "digraph flow {\n  node [shape=box, fontname=\"Courier\"];\n  edge "
         "[fontname=\"Helvetica\"];\n";
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    // Graphviz's scanner limits a string's length, so each line is one, and `+` joins them.
    const auto line = [&](std::string_view text) {
      const std::string quoted = dotLabel(unicode::shortened(text, lineBytes));
      out << "\n    + " << std::string_view(quoted).substr(0, quoted.size() - 1) << "\\l\"";
    };
    out << "  B" << b << " [label=\"B" << b << "\\n\"";
    for (const std::string& fact : blocks[b].facts()) line("// " + fact);
    for (const FlowBlock::Line& code : blocks[b].code) line(code.text);
    out << "];\n";
    const std::vector<std::size_t>& next = blocks[b].next;
    if (next.size() == 1) out << fmt::format("  B{} -> B{};\n", b, next[0]);
    if (next.size() == 2)
      out << fmt::format("  B{0} -> B{1} [label=true];\n  B{0} -> B{2} [label=false];\n", b,
                         next[0], next[1]);
  }
  out << "}\n";
}

void flowAsJson(const analysis::Checked& program, const std::vector<FlowBlock>& blocks,
                TextStream& out) {
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    std::set<std::uint32_t> lines;
    for (const FlowBlock::Line& line : blocks[b].code)
      lines.insert(program.source.position(rangeOf(program.ast, line.source).begin).line);
    Json json(out);
    const auto value = [&](const auto& each) { json.value(each); };
    json.object([&] {
      json.field("block", b).key("lines").array(lines, value);
      json.key("next").array(blocks[b].next, value);
      json.key("live").array(blocks[b].live, value);
      json.field("dominator", blocks[b].dominator);
      json.key("code").array(blocks[b].code,
                             [&](const FlowBlock::Line& line) { json.value(line.text); });
    });
    out << '\n';
  }
}

} // namespace

std::vector<std::string> FlowBlock::facts() const {
  std::vector<std::string> all = {live.empty() ? "nothing is live"
                                               : fmt::format("live: {}", fmt::join(live, ", "))};
  if (dominator) all.push_back(fmt::format("dominator: B{}", *dominator));
  return all;
}

std::vector<FlowBlock> listFlow(const analysis::Checked& program) {
  // Every variable may be live in every block, so even the answer can be as large as their product.
  constexpr std::uint64_t mostPairs = 20'000'000;
  const ExtendedAst& ast = program.ast;
  const flow::Graph graph = flow::graphOf(ast, program.lowered);
  if (std::uint64_t{graph.size()} * ast.names.size() > mostPairs)
    throw std::length_error(
        fmt::format("the flow graph is too large: {} blocks times {} variables is more than {}",
                    graph.size(), ast.names.size(), mostPairs));
  const std::vector<flow::Names> live = flow::liveOnEntry(ast, graph);
  const std::vector<std::optional<std::size_t>> dominators = flow::immediateDominators(graph);

  std::vector<FlowBlock> blocks(graph.size());
  for (std::size_t b = 0; b < graph.size(); ++b) {
    FlowBlock& block = blocks[b];
    for (const StmtId id : graph[b].statements)
      block.code.push_back({textOf(program, id), program.lowered.sourceOf(id)});
    if (const std::optional<ExprId> test = graph[b].test)
      block.code.push_back({"if " + textOf(program, *test), program.lowered.sourceOf(*test)});
    for (std::size_t name = live[b].find_first(); name != flow::Names::npos;
         name = live[b].find_next(name))
      block.live.emplace_back(ast.names[name].text);
    std::ranges::sort(block.live);
    block.next = graph[b].next;
    block.dominator = dominators[b];
  }
  return blocks;
}

void dumpFlow(const analysis::Checked& program, Format format, TextStream& out) {
  const std::vector<FlowBlock> blocks = listFlow(program);
  if (format == Format::Json) flowAsJson(program, blocks, out);
  else if (format == Format::Dot) flowAsDot(blocks, out);
  else flowAsText(blocks, out);
}

} // namespace whilec::driver
