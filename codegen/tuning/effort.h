// How hard the optimiser works on each function. LLVM's time grows much faster than the size of a
// function, so the effort goes where it pays: into loops of an ordinary length.
#pragma once

#include <llvm/IR/Function.h>

namespace whilec::codegen {

enum class Effort : std::uint8_t {
  Full,
  // For a "long loop", which is one of some hundreds of statements, or for a part of one. Most of
  // LLVM's passes gain nothing there, and those for loops take far longer than on short ones.
  Brief,
  Tidy, // for a vector loop, which we make in nearly its final shape
  None, // for code that runs at most once
};

// The effort is kept in the function's attributes, so that it lasts through a copy in bitcode.
void setEffort(llvm::Function& function, Effort effort);
Effort effortFor(const llvm::Function& function);

} // namespace whilec::codegen
