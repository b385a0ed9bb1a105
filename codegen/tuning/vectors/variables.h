// A loop's variable as a vector, from before the first round to after the last. What each lane
// holds depends on the variable's role:
//
//   Stepped             its value in that lane's iteration
//   Sum                 what that lane's iterations have added
//   Minimum, Maximum    the least or the greatest that they have seen
//   Flag                -1 if any of them has set it, and otherwise 0
//   Latest              what that lane's last iteration has assigned
#pragma once

#include <span>

#include "codegen/tuning/vectors/body.h"

namespace whilec::codegen {

class VectorVariable {
public:
  VectorVariable(VectorBuilder& builder, const Carried& variable)
      : builder_(builder), variable_(variable) {}

  llvm::Value* atStart();
  // What the last of the bodies so far starts with. `lanes` is as the round starts, here and below.
  llvm::Value* forBody(llvm::Value* lanes, std::span<VectorBody> bodies);
  llvm::Value* afterRound(llvm::Value* lanes, std::span<VectorBody> bodies);
  // The variable's own value, after so many iterations.
  llvm::Value* atEnd(llvm::Value* lanes, llvm::Value* iterations);

private:
  llvm::Value* stepped(llvm::Value* lanes, std::size_t iterations);
  llvm::Value* resultOf(VectorBody& body);
  llvm::Value* joined(llvm::Value* earlier, llvm::Value* later);

  VectorBuilder& builder_;
  const Carried& variable_;
};

} // namespace whilec::codegen
