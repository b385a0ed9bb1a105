// The vector loop itself. A round is a few copies of the body, one for each register's worth of
// iterations, and then one test of them all: is an input beyond its bound, or has a check failed?
// Either is a doubt. Nothing is stored until after that test, so a round with a doubt can be left
// to the ordinary loop. Before that, two more kinds of round may take over: those with a slower
// test that doubts less, and short ones for the last iterations.
//
// body.h has one copy of the body, doubt.h the test of the bounds, and
// variables.h what goes from one round to the next.
#pragma once

#include "codegen/tuning/vectors/builder.h"

namespace whilec::codegen {

// Gives the values of the plan's variables after the last round that counted.
std::vector<llvm::Value*> emitRounds(VectorBuilder& builder, llvm::Value* iterations);

} // namespace whilec::codegen
