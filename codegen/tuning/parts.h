// Shares the pieces of a program out into parts, which compile on several threads. An LLVM context
// belongs to one thread, so each part reads its functions from the program's bitcode.
#pragma once

#include <string>
#include <vector>

#include <llvm/IR/Module.h>

#include "codegen/tuning/effort.h"

namespace whilec::codegen {

struct Part {
  std::vector<std::string> functions;
  Effort effort;
};

class Parts {
public:
  // The module must have been cut. It is of no use afterwards.
  explicit Parts(llvm::Module& module);

  // The slow ones come first, so that the threads finish together.
  [[nodiscard]] const std::vector<Part>& all() const { return parts_; }
  std::unique_ptr<llvm::Module> load(const Part& part, llvm::LLVMContext& context) const;

private:
  std::vector<Part> parts_;
  llvm::SmallVector<char, 0> bitcode_;
};

} // namespace whilec::codegen
