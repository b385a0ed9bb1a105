#include "codegen/tuning/effort.h"

namespace whilec::codegen {
namespace {

constexpr llvm::StringLiteral longLoopMark = "long-loop";
constexpr llvm::StringLiteral vectorLoopMark = "vector-loop";

} // namespace

void setEffort(llvm::Function& function, Effort effort) {
  if (effort == Effort::Brief) function.addFnAttr(longLoopMark);
  if (effort == Effort::Tidy) function.addFnAttr(vectorLoopMark);
  if (effort == Effort::None) function.addFnAttr(llvm::Attribute::OptimizeNone);
  // Inlined, it would get its caller's effort.
  if (effort == Effort::Tidy || effort == Effort::None)
    function.addFnAttr(llvm::Attribute::NoInline);
}

Effort effortFor(const llvm::Function& function) {
  if (function.hasOptNone()) return Effort::None;
  if (function.hasFnAttribute(vectorLoopMark)) return Effort::Tidy;
  return function.hasFnAttribute(longLoopMark) ? Effort::Brief : Effort::Full;
}

} // namespace whilec::codegen
