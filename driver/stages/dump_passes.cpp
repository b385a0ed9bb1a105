#include "driver/stages/dump_passes.h"

#include <fmt/format.h>

#include "codegen/lists/pass_list.h"
#include "codegen/outputs/target.h"
#include "driver/stages/pass_notes.h"

namespace whilec::driver {

void dumpPasses(const codegen::Program& program, const codegen::Options& options, TextStream& out) {
  const codegen::Listings listings = codegen::passByPass(program, options);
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

void dumpPassNames(TextStream& out) {
  const auto list = [&](std::string_view name) {
    out << fmt::format("  {:<19}{}\n", name, noteOnPass(name));
  };
  out << "The textbook's passes. --passes=textbook runs them in this order:\n";
  for (const codegen::PassElement& pass : codegen::readPassList(codegen::textbookPasses))
    list(pass.name);
  out << "\nwhilec's own, most of which need mem2reg and loop-simplify first:\n";
  for (const std::string_view name : ownPassNames()) list(name);
  out << (codegen::Target::makesMachineCode()
              ? "\nAny list that LLVM's opt takes will do too, as in loop(indvars),default<O1>.\n"
              : "\nOnly the native whilec has those, and the rest of LLVM's.\n");
}

} // namespace whilec::driver
