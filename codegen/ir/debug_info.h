// Ties instructions and variables to the source: as DWARF for a debugger, or by node for the
// page. With DebugMode::None it does nothing.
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

  // The instructions that follow belong to this node's source, or with none, to no place in it.
  void enter(std::optional<lowered::Node> node);
  void enterCondition(ExprId id);

  // The instructions belong to this expression for as long as the result lives. A debugger steps by
  // statement, so to it an expression is no new place.
  class Part {
  public:
    Part(llvm::IRBuilder<>& builder, llvm::DebugLoc outer)
        : builder_(builder), outer_(std::move(outer)) {}
    Part(const Part&) = delete;
    ~Part() { builder_.SetCurrentDebugLocation(outer_); }

  private:
    llvm::IRBuilder<>& builder_;
    llvm::DebugLoc outer_;
  };
  [[nodiscard]] Part within(ExprId id);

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
