// Shares the pieces of a program out into partitions, which compile on several threads. An LLVM
// context belongs to one thread, so each partition reads its functions from the program's bitcode.
#pragma once

#include <string>
#include <vector>

#include <llvm/IR/Module.h>

#include "codegen/tuning/effort.h"

namespace whilec::codegen {

struct Partition {
  std::vector<std::string> functions;
  Effort effort;
};

class Partitions {
public:
  // The module must have been cut. It is of no use afterwards.
  explicit Partitions(llvm::Module& module);

  // The slow ones come first, so that the threads finish together.
  [[nodiscard]] const std::vector<Partition>& all() const { return partitions_; }
  std::unique_ptr<llvm::Module> load(const Partition& partition, llvm::LLVMContext& context) const;

private:
  std::vector<Partition> partitions_;
  llvm::SmallVector<char, 0> bitcode_;
};

} // namespace whilec::codegen
