#include "driver/stages/dump_passes.h"

#include <fmt/format.h>

#include "driver/stages/pass_notes.h"

namespace whilec::driver {

void dumpPasses(const codegen::Program& program, const codegen::Options& options, TextStream& out) {
  constexpr std::size_t enoughLines = 6000;
  const codegen::Listings listings = codegen::listings(program, options, enoughLines);
  std::size_t number = 0;
  for (const codegen::PassChange& pass : listings.passes) {
    const auto count = [&](char change) {
      return std::ranges::count(pass.lines, change, &codegen::DiffLine::change);
    };
    const bool isFolded = isHousekeeping(pass.name, options);
    out << fmt::format("=== {}. {}  +{} -{}{}\n", ++number, pass.name, count('+'), count('-'),
                       isFolded ? "  (housekeeping, not shown)" : "");
    if (!isFolded) {
      out << "; " << noteOnPass(pass.name) << '\n';
      for (const codegen::DiffLine& line : pass.lines) out << line.change << line.line.text << '\n';
    }
    out << '\n';
  }
  if (listings.arePassesLeftOut)
    out << "; This program is too long to show "
        << (number > 0 ? "its later passes" : "pass by pass") << ".\n";
  else if (number == 0) out << "; No pass changed anything.\n";
}

} // namespace whilec::driver
