// Turns LLVM's error values into exceptions.
#pragma once

#include <llvm/Support/Error.h>

#include "codegen/ir/program.h"

namespace whilec::codegen {

inline void throwIfFailed(llvm::Error error) {
  if (error) throw CodegenError(llvm::toString(std::move(error)));
}

template <typename T>
T valueOf(llvm::Expected<T> expected) {
  throwIfFailed(expected.takeError());
  return std::move(*expected);
}

} // namespace whilec::codegen
