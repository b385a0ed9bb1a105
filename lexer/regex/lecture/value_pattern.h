// Values with variables in them, such as `Seq(Left(v1), v2)`, for showing what a rectification
// does. It is run on a bare variable, and whatever shape it asks for, the variable takes on.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lexer/regex/value.h"

namespace whilec::regex {

class ValuePatterns {
public:
  Value variable() { return add(std::nullopt); }
  Value empty() { return add({{ValueKind::Empty, {}, {}}}); }
  Value left(Value v) { return add({{ValueKind::Left, v, {}}}); }
  Value right(Value v) { return add({{ValueKind::Right, v, {}}}); }
  Value seq(Value v1, Value v2) { return add({{ValueKind::Seq, v1, v2}}); }

  ValueNode takeSeq(Value v);
  // A variable becomes a Left in one case and a Right in a later one.
  ValueNode takeSide(Value v);
  // Starts again with other choices of Left and Right. False once all have been tried.
  bool nextCase();

  [[nodiscard]] std::string showMapping(Value from, Value to) const;

private:
  Value add(std::optional<ValueNode> node);
  void show(Value v, std::vector<Value>& variables, bool numbered, std::string& shown) const;

  std::vector<std::optional<ValueNode>> nodes_; // nullopt is a variable
  std::vector<ValueKind> choices_;
  std::size_t choicesMade_ = 0;
};

} // namespace whilec::regex
