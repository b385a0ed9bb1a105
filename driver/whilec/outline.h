// The AST as people see it: labelled nodes in pre-order. Every dump, and the explorer, is a loop
// over this list.
#pragma once

#include <string_view>
#include <vector>

#include "parser/ast.h"

namespace whilec::driver {

struct OutlineNode {
  std::string_view kind;
  std::string_view text; // its name, literal or operator, if it has one
  std::string_view role; // what it is to its parent, unless the order says so
  Range range;
  std::size_t parent; // an index into the list; the root is its own
  std::size_t depth;
  NodeId id;
};

std::vector<OutlineNode> outline(const Source& source, const Ast& ast);

} // namespace whilec::driver
