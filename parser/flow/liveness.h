// A variable is live at a point if some path from there reads it before assigning it.
//
// An array counts as one variable. `new` assigns it. To store an element reads it, since the other
// elements stay, and the index is checked against its size.
#pragma once

#include <boost/dynamic_bitset.hpp>

#include "parser/flow/graph.h"

namespace whilec::flow {

using Names = boost::dynamic_bitset<>; // a bit for each NameId

// For each block, the variables that are live on entry to it.
std::vector<Names> liveOnEntry(const ExtendedAst& ast, const Graph& graph);

} // namespace whilec::flow
