// What changed between two listings.
#pragma once

#include "codegen/listing.h"

namespace whilec::codegen {

// Empty if their texts are the same. It takes time and space for every pair of lines.
std::vector<DiffLine> difference(const Listing& before, const Listing& after);

} // namespace whilec::codegen
