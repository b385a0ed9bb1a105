// Cuts a large `main` into smaller functions, the "pieces" that cut_plan.h chooses.
//
// The variables become globals, and so does any value that is made in one piece and used in
// another. A piece that must jump to a block of a piece above it returns that block's number, and
// each caller makes the jump or passes the number on. 0 is the end of the program.
#pragma once

#include <llvm/IR/Module.h>

#include "codegen/ir/program.h"

namespace whilec::codegen {

// False if it is light enough as it is. Either way, each function gets its Effort.
bool cutIntoPieces(llvm::Module& module);

// A debugger's `next` would step over a whole piece, and a list of passes is for the plain IR.
inline bool cutIfAllowed(llvm::Module& module, const Options& options) {
  return (options.debug != DebugMode::Dwarf || options.optimisation > 0) && !options.passes &&
         cutIntoPieces(module);
}

// Attributes, by which a pass knows a piece, and a global that was one of main's variables.
inline constexpr llvm::StringLiteral pieceMark = "piece";
inline constexpr llvm::StringLiteral variableMark = "variable";

} // namespace whilec::codegen
