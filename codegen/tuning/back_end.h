// The back end, less what a long loop cannot afford.
#pragma once

#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/Pass.h>
#include <llvm/Transforms/Scalar.h>
#include <llvm/Transforms/Utils.h>

#include "codegen/tuning/effort.h"

namespace whilec::codegen {

// The passes that make machine code. In a long loop, two of them can take minutes, working out how
// each inner loop's counters follow from those of the loops before it.
class TunedBackEnd : public llvm::legacy::PassManager {
public:
  explicit TunedBackEnd(const llvm::Module& module) {
    if (llvm::none_of(module, [](const llvm::Function& function) {
          return effortFor(function) == Effort::Brief;
        }))
      return;
    for (llvm::Pass* slow :
         {llvm::createLoopStrengthReducePass(), llvm::createCanonicalizeFreezeInLoopsPass()})
      leftOut_.push_back(std::unique_ptr<llvm::Pass>(slow)->getPassID());
  }

  void add(llvm::Pass* given) override {
    std::unique_ptr<llvm::Pass> pass(given);
    if (!llvm::is_contained(leftOut_, pass->getPassID())) PassManager::add(pass.release());
  }

private:
  std::vector<llvm::AnalysisID> leftOut_;
};

} // namespace whilec::codegen
