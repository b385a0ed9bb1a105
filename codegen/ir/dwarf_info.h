// Ties instructions and variables to the source: as DWARF for a debugger, or by node for the
// page. With DebugMode::None it does nothing.
#pragma once

#include <llvm/IR/DIBuilder.h>

#include "codegen/ir/debug_info.h"

namespace whilec::codegen {

class DwarfInfo final : public DebugInfo {
public:
  // For the function that the builder is in.
  DwarfInfo(llvm::Module& module, llvm::IRBuilder<>& builder, const Program& program,
            const Options& options);

  void describe(NameId name, llvm::AllocaInst& variable) override;
  void enter(std::optional<lowered::Node> node) override;
  void enterCondition(ExprId id) override;
  // A debugger steps by statement, so to it an expression is no new place.
  void enterPart(ExprId id) override;
  void finish() override;

  // Reads back a line that DebugMode::Nodes made.
  static std::optional<NodeId> nodeOfLine(unsigned line);

private:
  void locate(NodeId node);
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
