// Shares the pieces of a program out into partitions, which compile on several threads. An LLVM
// context belongs to one thread, so each partition reads its functions from the program's bitcode.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <llvm/IR/Module.h>

#include "codegen/ir/program.h"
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

  // Gives each one's object. `compile` is called on several threads, and `freeModule` on one of
  // them, since that takes a while too.
  using Load = std::function<std::unique_ptr<llvm::Module>(llvm::LLVMContext&)>;
  using Compile = std::function<std::string(const Load&, const Options&)>;
  std::vector<std::string> compileAll(const Options& options, const Compile& compile,
                                      const std::function<void()>& freeModule) const;

private:
  std::unique_ptr<llvm::Module> load(const Partition& partition, llvm::LLVMContext& context) const;

  std::vector<Partition> partitions_; // the slow ones first, so that the threads finish together
  llvm::SmallVector<char, 0> bitcode_;
};

} // namespace whilec::codegen
