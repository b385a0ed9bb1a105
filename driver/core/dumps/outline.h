// The AST as people see it: labelled nodes in pre-order. Every dump, and the page, is made
// from them.
#pragma once

#include <functional>
#include <string_view>

#include "parser/ast.h"

namespace whilec::driver {

struct OutlineNode {
  std::string_view kind;
  std::string_view text; // its name, literal or operator, if it has one
  std::string_view role; // what it is to its parent, unless the order says so
  Range range;
  std::size_t index;  // its place in the order
  std::size_t parent; // the root is its own
  std::size_t depth;
  NodeId id;
};

void outline(const Source& source, const Ast& ast,
             const std::function<void(const OutlineNode&)>& visit);

} // namespace whilec::driver
