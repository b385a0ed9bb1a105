// Ties instructions and variables to the source: as DWARF for a debugger, or by node for the
// explorer. With DebugMode::None it does nothing.
#pragma once

#include <optional>

#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/IRBuilder.h>

#include "codegen/ir/program.h"

namespace whilec::codegen {

class DebugInfo {
public:
  // For the function that the builder is in.
  DebugInfo(llvm::Module& module, llvm::IRBuilder<>& builder, const Program& program,
            const Options& options);

  void describe(NameId name, llvm::AllocaInst& variable);
  void finish();

  // The instructions that follow belong to this node. A debugger steps by statement, so to it a
  // part of a statement is no new place.
  void enter(StmtId id);
  void enterCondition(ExprId id);
  void enterPart(ExprId id);
  void enterNothing();

  // Reads back a line that DebugMode::Nodes made.
  static std::optional<NodeId> nodeOfLine(unsigned line);

private:
  void enter(NodeId node, Range range);
  // `path` leads from the variable's address to what is described.
  llvm::DILocalVariable* declare(llvm::AllocaInst& variable, const std::string& name,
                                 llvm::DIType* type, llvm::ArrayRef<std::uint64_t> path);
  llvm::DIType* numberType();

  llvm::IRBuilder<>& builder_;
  const Program& program_;
  const Options& options_;
  llvm::DIBuilder dwarf_;
  llvm::DICompileUnit* unit_ = nullptr;
  llvm::DISubprogram* function_ = nullptr;
};

} // namespace whilec::codegen
