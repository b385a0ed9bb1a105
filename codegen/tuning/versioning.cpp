// Two copies of a loop, and the test that loop_proof.h describes to choose between them.
#include <llvm/Support/SaveAndRestore.h>

#include "codegen/ir/generator.h"

namespace whilec::codegen {

bool Generator::versionedLoop(StmtId id) {
  if (options_.optimisation < 2 || !split_.isUncut(id)) return false;
  const std::optional<LoopProof> proof = proveLoop(ast_, id);
  if (!proof) return false;

  llvm::BasicBlock* checked = newBlock("loop.checked");
  llvm::BasicBlock* proven = newBlock("loop.proven");
  llvm::BasicBlock* end = newBlock("loop.end");
  debug_.enter(id);
  unlikelyBranch(needsChecks(*proof), checked, proven);
  for (llvm::BasicBlock* version : {proven, checked}) {
    const llvm::SaveAndRestore current(proof_, version == proven ? &*proof : nullptr);
    continueIn(version);
    plainLoop(id);
    jumpTo(end);
  }
  continueIn(end);
  return true;
}

// Nothing here can fail or has an effect. If the loop makes no pass, either answer will do.
llvm::Value* Generator::needsChecks(const LoopProof& proof) {
  llvm::Value* unsafe = builder_.getFalse();
  const auto unsafeIf = [&](llvm::Value* reason) {
    unsafe = builder_.CreateOr(reason, unsafe, "needs.checks");
  };
  const auto compute = [&](BinaryOp op, llvm::Value* left, llvm::Value* right) {
    const auto [result, overflowed] = withOverflow(op, left, right);
    unsafeIf(overflowed);
    return result;
  };
  const std::function<llvm::Value*(ExprId, llvm::Value*)> evaluate =
      [&](ExprId id, llvm::Value* counter) -> llvm::Value* {
    if (const auto* literal = ast_.as<ast::Number>(id)) return number(literal->value);
    if (const auto* variable = ast_.as<ast::Variable>(id))
      return variable->name == proof.counter ? counter : variables_.load(variable->name);
    llvm::Value* left = evaluate(ast_.link(id).left, counter);
    return compute(ast_.link(id).op, left, evaluate(ast_.link(id).right, counter));
  };

  llvm::Value* first = variables_.load(proof.counter);
  llvm::Value* last = evaluate(proof.limit, first);
  if (!proof.reachesLimit) last = compute(BinaryOp::Add, last, number(proof.upwards ? -1 : 1));
  llvm::Value* step = proof.step ? evaluate(*proof.step, first) : number(1);
  unsafeIf(builder_.CreateIsNeg(step));
  compute(proof.upwards ? BinaryOp::Add : BinaryOp::Subtract, last, step);

  for (const ExprId id : proof.elements) {
    const auto& element = std::get<ast::Element>(ast_[id].node);
    llvm::Value* size = variables_.loadArray(element.array).size;
    for (llvm::Value* counter : {first, last})
      unsafeIf(builder_.CreateICmpUGE(
          builder_.CreateSExt(evaluate(element.index, counter), size->getType()), size));
  }
  return unsafe;
}

} // namespace whilec::codegen
