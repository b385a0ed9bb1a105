// Is told which part of the source the translation is at. This one does nothing with that, and
// dwarf_info.h writes it down for a debugger.
#pragma once

#include <optional>

#include <llvm/IR/IRBuilder.h>

#include "codegen/ir/program.h"

namespace whilec::codegen {

class DebugInfo {
public:
  virtual ~DebugInfo() = default;

  virtual void describe(NameId /*name*/, llvm::AllocaInst& /*variable*/) {}
  // The instructions that follow belong to this node's source, or with none, to no place in it.
  virtual void enter(std::optional<lowered::Node> /*node*/) {}
  virtual void enterCondition(ExprId /*id*/) {}
  virtual void enterPart(ExprId /*id*/) {}
  virtual void finish() {}

  // The instructions belong to an expression for as long as this lives.
  class Part {
  public:
    Part(DebugInfo& debug, llvm::IRBuilder<>& builder, ExprId id)
        : builder_(builder), outer_(builder.getCurrentDebugLocation()) {
      debug.enterPart(id);
    }
    Part(const Part&) = delete;
    ~Part() { builder_.SetCurrentDebugLocation(outer_); }

  private:
    llvm::IRBuilder<>& builder_;
    llvm::DebugLoc outer_;
  };
};

} // namespace whilec::codegen
