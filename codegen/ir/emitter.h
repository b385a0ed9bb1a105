// LLVM's builder, with what every part of the translation needs: named blocks, calls to the
// run-time support, and checks.
#pragma once

#include <vector>

#include <llvm/IR/IRBuilder.h>

#include "codegen/ir/program.h"
#include "codegen/ir/runtime_calls.h"

namespace whilec::codegen {

class Emitter : public llvm::IRBuilder<> {
public:
  // Starts the function `main`.
  Emitter(llvm::Module& module, const Source& source);
  // The blocks of failed checks go last, so that the rest reads like the source.
  void finish();

  [[nodiscard]] llvm::Function& function() const { return *function_; }
  llvm::BasicBlock* newBlock(const llvm::Twine& name);
  void continueIn(llvm::BasicBlock* block);
  // After an exit, the current block has its jump already, and gets no other.
  [[nodiscard]] bool hasJumped() const {
    return !GetInsertBlock()->empty() && GetInsertBlock()->back().isTerminator();
  }
  void jumpTo(llvm::BasicBlock* block);

  llvm::Value* call(RuntimeFunction function, llvm::ArrayRef<llvm::Value*> arguments);
  // For the functions that can fail, whose last two arguments are a line and a column.
  llvm::Value* callAt(Range place, RuntimeFunction function, std::vector<llvm::Value*> arguments);
  // A check: a branch to a block that calls `error`, which does not return.
  void failIf(llvm::Value* failed, Range place, RuntimeFunction error,
              std::vector<llvm::Value*> arguments);
  llvm::Constant* text(std::string_view bytes);

private:
  const Source& source_;
  llvm::Function* function_;
  std::vector<llvm::BasicBlock*> errorBlocks_;
  llvm::StringMap<llvm::Constant*> texts_;
};

} // namespace whilec::codegen
