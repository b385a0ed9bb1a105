// While's grammar. It stops at the first error.
#pragma once

#include "parser/cursor.h"

namespace whilec {

// One run of the grammar over some words. After a failure, the tree is what had been read by then.
struct Parse {
  Ast ast;
  std::optional<Failure> failure;
  std::vector<Range> unknownEscapes;
};

Parse parseUpToError(Cursor words);

// One use of one of the grammar's rules.
struct RuleUse {
  std::string_view name;
  std::uint32_t depth;
  Range range; // of the words that it took
};

// The parse tree as far as the first error: each rule that was entered, in that order.
struct ParseTree {
  std::vector<RuleUse> rules;
  std::optional<Failure> failure;
};

ParseTree parseTreeOf(Cursor words);

} // namespace whilec
