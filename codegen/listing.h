// IR and assembly as lines that know which AST node they came from, for the explorer.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codegen/program.h"

namespace whilec::codegen {

struct ListingLine {
  std::string text;
  std::optional<NodeId> node;
};

using Listing = std::vector<ListingLine>;

// Without the run-time support, which is the same for every program.
struct Listings {
  Listing unoptimised;
  Listing optimised;
  Listing assembly;
  std::size_t functionsLeftOut = 0;
};

// A large program is compiled only as far as gives a listing more than `enoughLines`.
Listings listings(const Program& program, Options options, std::size_t enoughLines);

} // namespace whilec::codegen
