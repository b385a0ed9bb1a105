// Makes LLVM's undefined behaviour visible.
//
// A value is "poison" if it comes from a broken promise, such as an `add nsw` that wraps. A machine
// runs on with the wrapped number, so a pass that lets poison decide something gives wrong answers
// only when LLVM happens to exploit it. This gives each value a shadow, which says whether it is
// poison, lane by lane. The program then stops as soon as poison reaches a branch, an address, a
// divisor, a store or a call of the run-time support.
#pragma once

#include <llvm/IR/Module.h>

inline constexpr int poisonStatus = 97;

void trackPoison(llvm::Module& module);
