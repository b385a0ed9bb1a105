// Finds the role that each of a loop's variables plays, by following its uses.
//
//     i += 1                             Stepped
//     s += a[i]                          Sum
//     if a[i] < low then low := a[i]     Minimum
//     if a[i] == x then found := 1       Flag
//     t := a[i] + 1; c[i] := t           Latest, since no iteration reads the old t
//     s += a[i] - t; t := a[i]           Latest too, since the old t is only a neighbour's element
//     t := 2 * t + a[i]                  none
#pragma once

#include "codegen/tuning/vectors/plan.h"

namespace whilec::codegen {

// Fills in the plan's variables and sums. False if some variable has no role.
bool findRoles(VectorPlan& plan);

// What the arms of an `if` give, if the value is its result. Otherwise there are none.
llvm::SmallVector<llvm::Value*> choicesOf(llvm::Value* value, const llvm::Loop& loop);

llvm::SmallVector<llvm::User*> usersIn(const llvm::Loop& loop, llvm::Value* value);

} // namespace whilec::codegen
