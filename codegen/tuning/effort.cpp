#include "codegen/tuning/effort.h"

namespace whilec::codegen {
namespace {

constexpr llvm::StringLiteral longLoopMark = "long-loop";

} // namespace

void setEffort(llvm::Function& function, Effort effort) {
  if (effort == Effort::Brief) function.addFnAttr(longLoopMark);
  if (effort != Effort::None) return;
  function.addFnAttr(llvm::Attribute::OptimizeNone);
  function.addFnAttr(llvm::Attribute::NoInline); // LLVM wants the two together
}

Effort effortFor(const llvm::Function& function) {
  if (function.hasOptNone()) return Effort::None;
  return function.hasFnAttribute(longLoopMark) ? Effort::Brief : Effort::Full;
}

} // namespace whilec::codegen
