#include "codegen/tuning/vectors/body.h"

#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {

VectorBody::VectorBody(VectorBuilder& builder, llvm::Value* first)
    : builder_(builder), plan_(builder.plan), first_(first) {
  for (const Access& access : plan_.accesses)
    if (llvm::isa<llvm::LoadInst>(access.instruction)) vectors_[access.instruction] = load(access);
}

llvm::Value* VectorBody::workOut() {
  llvm::Value* const noLane = vectorOf(builder_.getFalse());
  llvm::Value* failing = noLane;
  for (llvm::BasicBlock* block : plan_.blocks) {
    llvm::Value* mask = vectorOf(builder_.getInt1(plan_.everyIteration.contains(block)));
    if (!plan_.everyIteration.contains(block))
      for (llvm::BasicBlock* from : llvm::predecessors(block))
        mask = mask == noLane ? maskOfEdge(from, block)
                              : builder_.CreateOr(mask, maskOfEdge(from, block));
    masks_[block] = mask;

    for (llvm::Instruction& instruction : *block)
      if (!vectors_.contains(&instruction) && !instruction.use_empty())
        if (llvm::Value* vector = widen(instruction)) vectors_[&instruction] = vector;

    for (llvm::Instruction* division : builder_.bounds.unsignedDivisions)
      if (division->getParent() == block)
        failing = builder_.CreateOr(
            blend(mask, builder_.CreateIsNeg(vectorOf(division->getOperand(0))), noLane), failing);
    const std::optional<Check> check = Check::at(*block);
    if (check && (check->operation() == nullptr || plan_.loop->isLoopInvariant(check->fails())) &&
        llvm::none_of(plan_.limits,
                      [&](const Limit& limit) { return limit.branch == check->branch; }))
      failing = builder_.CreateOr(blend(mask, vectorOf(check->fails()), noLane), failing);
  }
  return failing;
}

void VectorBody::store(const Stores& stores) {
  const Access& first = stores.accesses[0];
  llvm::Value* vector = stores.isCertain ? nullptr : load(first);
  for (const Access& access : stores.accesses) {
    llvm::Value* own = vectorOf(llvm::cast<llvm::StoreInst>(access.instruction)->getValueOperand());
    vector = vector == nullptr ? own : blend(masks_[blockOf(access)], own, vector);
  }
  builder_
      .CreateAlignedStore(inMemoryOrder(first, vector), addressOf(first),
                          llvm::getLoadStoreAlignment(first.instruction))
      ->copyMetadata(*first.instruction, llvm::LLVMContext::MD_tbaa);
}

// An invariant is spread anew for each use, since the block of one store does not lead to the next.
llvm::Value* VectorBody::vectorOf(llvm::Value* value) {
  llvm::Value* vector = vectors_.lookup(value);
  return vector != nullptr ? vector : builder_.inEveryLane(builder_.fromBefore(value));
}

llvm::Value* VectorBody::zeroOutside(llvm::ArrayRef<llvm::BasicBlock*> arms, llvm::Value* value) {
  llvm::Value* vector = vectorOf(value);
  llvm::Value* kept = arms.empty() ? vector : llvm::Constant::getNullValue(vector->getType());
  for (llvm::BasicBlock* arm : arms) kept = blend(masks_[arm], vector, kept);
  return kept;
}

llvm::Value* VectorBody::widen(llvm::Instruction& instruction) {
  const auto operand = [&](unsigned i) { return vectorOf(instruction.getOperand(i)); };
  if (llvm::isa<llvm::GetElementPtrInst>(instruction)) return nullptr;
  const auto narrowed = [&](unsigned i) {
    return builder_.CreateTrunc(operand(i), vectorType(builder_.getInt32Ty()));
  };
  const auto wide = [&](llvm::Value* vector) {
    return builder_.CreateSExt(vector, vectorType(builder_.getInt64Ty()));
  };
  if (isNarrowDivision(instruction))
    return wide(builder_.CreateBinOp(llvm::cast<llvm::BinaryOperator>(instruction).getOpcode(),
                                     narrowed(0), narrowed(1)));
  if (builder_.bounds.narrowProducts.contains(&instruction)) {
    llvm::Value* first = wide(narrowed(0));
    return builder_.CreateMul(first, wide(narrowed(1)));
  }
  if (llvm::isa<llvm::ExtractValueInst>(instruction)) {
    llvm::Value* pair = instruction.getOperand(0);
    if (isOverflowFlag(&instruction)) return nullptr;
    if (!plan_.loop->isLoopInvariant(pair)) return operand(0);
    return builder_.inEveryLane(builder_.CreateExtractValue(builder_.fromBefore(pair), 0));
  }
  const auto binary = [&](llvm::Instruction::BinaryOps op) {
    llvm::BinaryOperator* vector = llvm::BinaryOperator::Create(op, operand(0), operand(1));
    if (builder_.promises.contains(&instruction)) vector->setHasNoSignedWrap();
    return builder_.Insert(vector);
  };
  if (auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(&instruction))
    return binary(checked->getBinaryOp());
  if (auto* plain = llvm::dyn_cast<llvm::BinaryOperator>(&instruction))
    return binary(plain->getOpcode());
  if (auto* cast = llvm::dyn_cast<llvm::CastInst>(&instruction))
    return builder_.CreateCast(cast->getOpcode(), operand(0), vectorType(cast->getType()));
  if (auto* test = llvm::dyn_cast<llvm::ICmpInst>(&instruction))
    return builder_.CreateICmp(test->getPredicate(), operand(0), operand(1));
  if (llvm::isa<llvm::SelectInst>(instruction)) return blend(operand(0), operand(1), operand(2));

  auto& phi = llvm::cast<llvm::PHINode>(instruction);
  llvm::Value* merged = operand(0);
  for (unsigned i = 1; i < phi.getNumIncomingValues(); ++i)
    merged = blend(maskOfEdge(phi.getIncomingBlock(i), phi.getParent()), operand(i), merged);
  return merged;
}

// No lane leaves the loop in a round that counts, so only an `if` divides them.
llvm::Value* VectorBody::maskOfEdge(llvm::BasicBlock* from, llvm::BasicBlock* to) {
  auto* branch = llvm::cast<llvm::BranchInst>(from->getTerminator());
  if (from->getUniqueSuccessor() != nullptr || plan_.loop->isLoopExiting(from)) return masks_[from];
  llvm::Value* holds = vectorOf(branch->getCondition());
  return blend(masks_[from], branch->getSuccessor(0) == to ? holds : builder_.CreateNot(holds),
               vectorOf(builder_.getFalse()));
}

llvm::Value* VectorBody::blend(llvm::Value* mask, llvm::Value* chosen, llvm::Value* otherwise) {
  const bool isEveryLane = llvm::PatternMatch::match(mask, llvm::PatternMatch::m_AllOnes());
  return isEveryLane ? chosen : builder_.CreateSelect(mask, chosen, otherwise);
}

// The lowest of the lanes' addresses. Walking down, that is the last iteration's.
llvm::Value* VectorBody::addressOf(const Access& access) {
  llvm::Value* iteration =
      builder_.CreateAdd(first_, builder_.getInt64(access.step < 0 ? builder_.lanes - 1 : 0));
  return builder_.CreateGEP(llvm::getLoadStoreType(access.instruction), access.elements,
                            builder_.advanced(builder_.firstIndex(access), access.step, iteration));
}

llvm::Value* VectorBody::load(const Access& access) {
  llvm::Type* type = llvm::getLoadStoreType(access.instruction);
  llvm::LoadInst* loaded =
      builder_.CreateAlignedLoad(access.step == 0 ? type : vectorType(type), addressOf(access),
                                 llvm::getLoadStoreAlignment(access.instruction));
  loaded->copyMetadata(*access.instruction, llvm::LLVMContext::MD_tbaa);
  return access.step == 0 ? builder_.inEveryLane(loaded) : inMemoryOrder(access, loaded);
}

llvm::Value* VectorBody::inMemoryOrder(const Access& access, llvm::Value* vector) {
  return (access.step < 0) == builder_.isReversed ? vector : builder_.CreateVectorReverse(vector);
}

llvm::VectorType* VectorBody::vectorType(llvm::Type* lane) const {
  return llvm::FixedVectorType::get(lane, builder_.lanes);
}

} // namespace whilec::codegen
