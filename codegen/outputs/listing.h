// IR and assembly as lines that know which AST node they came from, for people to read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codegen/ir/program.h"

namespace whilec::codegen {

struct ListingLine {
  std::string text;
  std::optional<NodeId> node;
  std::vector<std::size_t> successors = {}; // at a block's end: the lines of their labels
};

using Listing = std::vector<ListingLine>;

struct DiffLine {
  char change; // `+`, `-` or a space
  ListingLine line;
};

struct PassChange {
  std::string name;
  std::vector<DiffLine> lines;
};

// Without the run-time support, which is the same for every program.
struct Listings {
  Listing unoptimised;
  Listing optimised;
  Listing assembly;
  std::vector<PassChange> passes; // those that changed something
  bool arePassesLeftOut = false;
  std::size_t functionsLeftOut = 0;
};

// The first step of `passes` may be this, which is no pass: the translation has used the ranges.
inline constexpr std::string_view rangesStep = "ranges";

// A large program is compiled only as far as gives a listing more than `enoughLines`.
Listings listings(const Program& program, Options options, std::size_t enoughLines);

// Only the passes. A program that is too long for that is not compiled.
Listings passByPass(const Program& program, Options options);

// The IR or the assembly, with the run-time support only declared. Each node is a statement, or the
// condition of an `if`.
Listing programAlone(const Program& program, Options options, bool asAssembly);

// After the options' optimisation.
Listing wholeIr(const Program& program, const Options& options);

} // namespace whilec::codegen
