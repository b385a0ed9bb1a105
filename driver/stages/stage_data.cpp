#include "driver/stages/stage_data.h"

#include <span>

#include <fmt/format.h>

#include "codegen/outputs/listing.h"
#include "driver/page/data/front_data.h"
#include "driver/stages/pass_notes.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {
namespace {

constexpr std::size_t maxListingLines = 6000;
constexpr std::size_t maxLineBytes = 1000;

void writeLine(Json& json, const codegen::ListingLine& line) {
  json.field("text", unicode::shortened(line.text, maxLineBytes));
  if (line.node) json.field("node", keyOf(*line.node));
  if (!line.successors.empty())
    json.key("to").array(line.successors, [&](std::size_t label) { json.value(label); });
}

} // namespace

void writeStageData(Json& json, const codegen::Program& program, const codegen::Options& options) {
  const codegen::Listings listings = codegen::listings(program, options, maxListingLines);
  std::vector<std::string> leftOut;
  const auto writeListing = [&](std::string_view key, const codegen::Listing& lines,
                                std::string_view what) {
    json.key(key).objects(std::span(lines).first(std::min(lines.size(), maxListingLines)),
                          [&](const codegen::ListingLine& line) { writeLine(json, line); });
    if (lines.size() > maxListingLines)
      leftOut.push_back(fmt::format("{} after its first {} lines", what, maxListingLines));
  };
  json.object([&] {
    json.field("optimisation", options.optimisation);
    if (options.passes) json.field("passList", *options.passes);
    writeListing("unoptimised", listings.unoptimised, "the IR");
    writeListing("optimised", listings.optimised, "the optimised IR");
    const std::size_t cutBefore = leftOut.size();
    writeListing("assembly", listings.assembly, "the assembly");
    if (leftOut.size() > cutBefore) json.field("assemblyLeftOut", leftOut.back());
    json.key("passes").objects(listings.passes, [&](const codegen::PassChange& pass) {
      json.field("name", pass.name)
          .field("note", noteOnPass(pass.name))
          .field("isHousekeeping", isHousekeeping(pass.name, options));
      json.key("lines").objects(pass.lines, [&](const codegen::DiffLine& line) {
        writeLine(json.field("change", std::string_view(&line.change, 1)), line.line);
      });
    });
    if (listings.arePassesLeftOut)
      leftOut.emplace_back(listings.passes.empty() ? "the optimiser's passes"
                                                   : "the optimiser's later passes");
    if (listings.functionsLeftOut > 0)
      leftOut.push_back(
          fmt::format("the {} functions compiled from later lines", listings.functionsLeftOut));
    json.key("leftOut").array(leftOut, [&](const std::string& what) { json.value(what); });
  });
}

} // namespace whilec::driver
