// Each expression's IR.
#pragma once

#include "codegen/ir/debug_info.h"
#include "codegen/ir/numbers.h"
#include "codegen/ir/variables.h"

namespace whilec::codegen {

class Expressions {
public:
  Expressions(const Program& program, Emitter& emit, Numbers& numbers, Variables& variables,
              DebugInfo& debug)
      : ast_(program.ast), ranges_(program.ranges), emit_(emit), numbers_(numbers),
        variables_(variables), debug_(debug) {}

  // In `x := e`, `replaced` loads the old x. Only --int=big wants it, to reuse its memory.
  Number number(ExprId id, OldValue replaced = nullptr);
  // An i1.
  llvm::Value* condition(ExprId id);

  Place place(ExprId id);
  Number load(Place place, Interval values);
  void store(Place place, Number number, Interval oldValues);

private:
  Number operand(ExprId id);
  Number operation(ExprId id, ArithmeticOp op, Number left, Number right, OldValue replaced);
  llvm::Value* simpleCondition(ExprId id);
  llvm::Value* comparison(ExprId id, const ast::Binary& test);
  llvm::Value* shortCircuit(llvm::Value* left, const ast::Binary& link);
  Place element(ExprId id, const ast::Element& indexed);

  const ExtendedAst ast_;
  const analysis::Ranges& ranges_;
  Emitter& emit_;
  Numbers& numbers_;
  Variables& variables_;
  DebugInfo& debug_;
};

} // namespace whilec::codegen
