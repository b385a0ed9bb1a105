// The page's panes that are lists of lines and need no LLVM: parse, lowered, blocks and bytecode.
#pragma once

#include "driver/core/text/json.h"
#include "parser/analysis/checked.h"

namespace whilec::driver {

inline constexpr std::string_view allListings = "parse,lowered,blocks,bytecode";

// An object with those that `wanted` names. A program with errors has only the first.
void writeListings(Json& json, const analysis::Checked& program, bool isValid,
                   std::string_view wanted, std::vector<std::string>& leftOut);

} // namespace whilec::driver
