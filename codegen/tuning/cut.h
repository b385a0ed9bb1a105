// Cuts a large `main` into the pieces that cut_plan.h chooses.
//
// The variables become globals, and so does any value that is made in one piece and used in
// another. A piece that must jump to a block of a piece above it returns that block's number, and
// each caller makes the jump or passes the number on. 0 is the end of the program.
#pragma once

#include <llvm/IR/Module.h>

namespace whilec::codegen {

// False if it is light enough as it is.
bool cutIntoPieces(llvm::Module& module);

// How much to optimise a function, once the module has been through cutIntoPieces.
enum class Effort : std::uint8_t {
  Full,
  // A long loop, or part of one. Most of LLVM's passes gain nothing there, and those for loops
  // take far longer than on the same code in short ones.
  Brief,
  None, // it runs at most once
};
Effort effortFor(const llvm::Function& function);

} // namespace whilec::codegen
