#include "driver/page/data/listings.h"

#include <fmt/format.h>

#include "driver/core/dumps/dump_bytecode.h"
#include "driver/core/dumps/dump_flow.h"
#include "driver/core/dumps/dump_lowered.h"
#include "driver/core/dumps/dump_parse.h"
#include "driver/page/data/front_data.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {
namespace {

// Writes the lines of one listing, as far as the page shows them.
class LineWriter {
public:
  static constexpr std::size_t mostLines = 6000;

  explicit LineWriter(Json& json) : json_(json) {}

  template <typename MoreFields>
  void add(std::size_t depth, std::string_view text, std::optional<NodeId> node,
           MoreFields moreFields) {
    constexpr std::size_t mostBytes = 1000;
    if (count++ >= mostLines) return;
    json_.object([&] {
      json_.field("text", std::string(2 * depth, ' ') + unicode::shortened(text, mostBytes));
      if (node) json_.field("node", keyOf(*node));
      moreFields();
    });
  }
  void add(std::size_t depth, std::string_view text, std::optional<NodeId> node) {
    add(depth, text, node, [] {});
  }

  std::size_t count = 0;

private:
  Json& json_;
};

// In the shape of a listing of IR, so that one function draws both graphs.
void addBlocks(Json& json, LineWriter& lines, const analysis::Checked& program) try {
  const std::vector<FlowBlock> blocks = listFlow(program);
  std::vector<std::size_t> labels = {0};
  for (const FlowBlock& block : blocks)
    labels.push_back(labels.back() + 1 + block.facts().size() +
                     std::max<std::size_t>(block.code.size(), 1));
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    const auto edges = [&] {
      json.key("to").array(blocks[b].next, [&](std::size_t next) { json.value(labels[next]); });
    };
    lines.add(0, fmt::format("B{}:", b), std::nullopt);
    for (const std::string& fact : blocks[b].facts()) lines.add(1, "// " + fact, std::nullopt);
    if (blocks[b].code.empty())
      lines.add(1, blocks[b].next.empty() ? "end" : "skip", std::nullopt, edges);
    for (const FlowBlock::Line& line : blocks[b].code)
      lines.add(1, line.text, line.source, [&] {
        if (&line == &blocks[b].code.back()) edges();
      });
  }
} catch (const std::length_error& error) {
  lines.add(0, "too large:", std::nullopt);
  lines.add(1, error.what(), std::nullopt);
}

} // namespace

void writeListings(Json& json, const analysis::Checked& program, bool isValid,
                   std::string_view wanted, std::vector<std::string>& leftOut) {
  const auto listing = [&](std::string_view name, std::string_view what, const auto& addLines) {
    if (wanted.find(name) == std::string_view::npos) return;
    LineWriter lines(json);
    json.key(name).open('[');
    addLines(lines);
    json.close(']');
    if (lines.count > LineWriter::mostLines)
      leftOut.push_back(fmt::format("{} after its first {} lines", what, LineWriter::mostLines));
  };
  json.object([&] {
    listing("parse", "the parse tree", [&](LineWriter& lines) {
      listParse(program.source, [&](const ParseLine& line) {
        lines.add(0, line.text, std::nullopt, [&] {
          json.field("depth", line.depth)
              .field("begin", line.range.begin)
              .field("end", line.range.end);
        });
      });
    });
    if (!isValid) return;
    listing("lowered", "the lowered program", [&](LineWriter& lines) {
      listLowered(program,
                  [&](const LoweredLine& line) { lines.add(line.depth, line.text, line.source); });
    });
    listing("blocks", "the flow graph",
            [&](LineWriter& lines) { addBlocks(json, lines, program); });
    listing("bytecode", "the bytecode", [&](LineWriter& lines) {
      listBytecode(program, Newline::Auto, [&](const BytecodeLine& line) {
        lines.add(0, line.text, line.source,
                  [&] { json.field("startsStep", line.step.has_value() || !line.source); });
      });
    });
  });
}

} // namespace whilec::driver
