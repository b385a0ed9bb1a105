#include "codegen/tuning/vector_body.h"

namespace whilec::codegen {
namespace {

bool isEveryLane(llvm::Value* mask) {
  return llvm::PatternMatch::match(mask, llvm::PatternMatch::m_AllOnes());
}

unsigned bitsOfLane(const llvm::Value* vector) { return vector->getType()->getScalarSizeInBits(); }

} // namespace

llvm::Value* VectorBody::workOut() {
  llvm::Value* const noLane = vectorOf(builder_.getFalse());
  llvm::Value* failing = noLane;
  for (llvm::BasicBlock* block : plan_.blocks) {
    mask_ = vectorOf(builder_.getInt1(plan_.everyIteration.contains(block)));
    if (!plan_.everyIteration.contains(block))
      for (llvm::BasicBlock* from : llvm::predecessors(block))
        mask_ = mask_ == noLane ? maskOfEdge(from, block)
                                : builder_.CreateOr(mask_, maskOfEdge(from, block));
    masks_[block] = mask_;

    for (llvm::Instruction& instruction : *block)
      if (!vectors_.contains(&instruction) && !instruction.use_empty())
        if (llvm::Value* vector = widen(instruction)) vectors_[&instruction] = vector;

    // Checks other than for overflow are made as they stand. The limits are kept by counting.
    const std::optional<Check> check = Check::at(*block);
    if (check && (check->operation() == nullptr || plan_.loop->isLoopInvariant(check->fails())) &&
        llvm::none_of(plan_.limits, [&](const auto& limit) { return limit.block == block; }))
      failing = builder_.CreateOr(blend(mask_, vectorOf(check->fails()), noLane), failing);
  }

  llvm::Value* doubt = builder_.getFalse();
  if (failing != noLane) doubt = builder_.CreateOrReduce(failing);
  llvm::MapVector<llvm::Type*, llvm::Value*> highBits;
  for (const auto& [key, gathered] : excess_) {
    const auto [type, bits] = key;
    llvm::Value* high = builder_.CreateAnd(
        gathered, llvm::APInt::getBitsSetFrom(type->getScalarSizeInBits(), bits));
    highBits[type] = highBits.count(type) > 0 ? builder_.CreateOr(highBits[type], high) : high;
  }
  for (const auto& [type, high] : highBits)
    doubt = builder_.CreateOr(builder_.CreateIsNotNull(builder_.CreateOrReduce(high)), doubt);
  return doubt;
}

void VectorBody::store() {
  for (const VectorPlan::Access& access : plan_.accesses) {
    auto* store = llvm::dyn_cast<llvm::StoreInst>(access.instruction);
    if (store == nullptr) continue;
    llvm::Value* mask = masks_[store->getParent()];
    llvm::Value* vector = vectorOf(store->getValueOperand());
    llvm::BasicBlock* after = nullptr;
    if (!isEveryLane(mask)) {
      // To write old values back would make a huge and nearly empty array take real memory.
      llvm::Function* function = builder_.GetInsertBlock()->getParent();
      auto* some = llvm::BasicBlock::Create(function->getContext(), "vector.store", function);
      after = llvm::BasicBlock::Create(function->getContext(), "vector.stored", function);
      builder_.CreateCondBr(builder_.CreateOrReduce(mask), some, after);
      builder_.SetInsertPoint(some);
      vector = blend(mask, vector, load(*store));
    }
    builder_
        .CreateAlignedStore(inMemoryOrder(*store, vector), addressOf(*store), store->getAlign())
        ->copyMetadata(*store, llvm::LLVMContext::MD_tbaa);
    if (after == nullptr) continue;
    builder_.CreateBr(after);
    builder_.SetInsertPoint(after);
  }
}

llvm::Value* VectorBody::vectorOf(llvm::Value* value) {
  llvm::Value*& vector = vectors_[value];
  if (vector == nullptr) vector = builder_.CreateVectorSplat(lanes_, value); // from before the loop
  return vector;
}

llvm::Value* VectorBody::widen(llvm::Instruction& instruction) {
  const auto operand = [&](unsigned i) { return vectorOf(instruction.getOperand(i)); };
  if (llvm::isa<llvm::GetElementPtrInst>(instruction)) return nullptr;
  if (llvm::isa<llvm::LoadInst>(instruction)) return load(instruction);
  if (instruction.isIntDivRem()) return quotient(instruction);
  if (llvm::isa<llvm::ExtractValueInst>(instruction)) {
    llvm::Value* pair = instruction.getOperand(0);
    if (instruction.getType()->isIntegerTy(1)) return nullptr;
    return plan_.loop->isLoopInvariant(pair) ? vectorOf(builder_.CreateExtractValue(pair, 0))
                                             : operand(0);
  }
  if (const std::optional<BinaryOperation> binary = BinaryOperation::of(&instruction))
    return arithmetic(instruction, *binary, llvm::any_of(instruction.users(), [](llvm::User* part) {
                        return llvm::isa<llvm::ExtractValueInst>(part) &&
                               part->getType()->isIntegerTy(1) && !part->use_empty();
                      }));
  if (auto* bitwise = llvm::dyn_cast<llvm::BinaryOperator>(&instruction))
    return builder_.CreateBinOp(bitwise->getOpcode(), operand(0), operand(1));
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

llvm::Value* VectorBody::arithmetic(llvm::Instruction& instruction, BinaryOperation binary,
                                    bool isChecked) {
  llvm::Value* left = vectorOf(binary.left);
  llvm::Value* right = vectorOf(binary.right);
  if (binary.op == BinaryOp::Multiply)
    return isChecked ? checkedProduct(left, right) : builder_.CreateMul(left, right);
  llvm::Value* result = binary.op == BinaryOp::Add ? builder_.CreateAdd(left, right)
                                                   : builder_.CreateSub(left, right);
  if (plan_.checkedSums.contains(&instruction)) {
    requireFit(result, bitsOfPart(bitsOfLane(result)));
  } else if (isChecked) {
    // No sum can wrap round all the way from one small number to another.
    requireFit(result, bitsOfLane(result) - 1);
    if (!small_.contains(left) && !small_.contains(right))
      requireFit(plan_.loop->isLoopInvariant(binary.right) ? right : left, bitsOfLane(result) - 1);
  }
  return result;
}

llvm::Value* VectorBody::checkedProduct(llvm::Value* left, llvm::Value* right) {
  namespace pm = llvm::PatternMatch;
  if (llvm::isa<llvm::Constant>(left)) std::swap(left, right);
  const llvm::APInt* factor = nullptr;
  if (!pm::match(right, pm::m_APInt(factor))) {
    llvm::Value* first = builder_.CreateSExt(narrowed(left), left->getType());
    return builder_.CreateMul(first, builder_.CreateSExt(narrowed(right), left->getType()));
  }
  requireFit(left, std::max(1U, bitsOfLane(left) - factor->getSignificantBits()));
  if (factor->isMinSignedValue()) narrowed(right); // even -1 times this overflows
  return builder_.CreateMul(left, right);
}

llvm::Value* VectorBody::quotient(llvm::Instruction& division) {
  const auto op = static_cast<llvm::Instruction::BinaryOps>(division.getOpcode());
  llvm::Value* dividend = vectorOf(division.getOperand(0));
  auto* divisor = llvm::cast<llvm::ConstantInt>(division.getOperand(1));
  if (divisor->getBitWidth() <= 32 || divisor->getValue().isPowerOf2())
    return builder_.CreateBinOp(op, dividend, vectorOf(divisor));
  llvm::Value* narrowDivisor = vectorOf(builder_.CreateTrunc(divisor, builder_.getInt32Ty()));
  return builder_.CreateSExt(builder_.CreateBinOp(op, narrowed(dividend), narrowDivisor),
                             dividend->getType());
}

// AVX2 multiplies only numbers of 32 bits at full speed.
llvm::Value* VectorBody::narrowed(llvm::Value* vector) {
  const unsigned half = bitsOfLane(vector) / 2;
  requireFit(vector, half);
  return builder_.CreateTrunc(vector, vectorType(builder_.getIntNTy(half)));
}

// A number fits in 8 bits with its sign if adding 128 leaves all the higher bits clear.
void VectorBody::requireFit(llvm::Value* vector, unsigned bits) {
  llvm::Type* type = vector->getType();
  llvm::Value* shifted = builder_.CreateAdd(
      vector,
      llvm::ConstantInt::get(type, llvm::APInt::getOneBitSet(bitsOfLane(vector), bits - 1)));
  shifted = blend(mask_, shifted, llvm::Constant::getNullValue(type));
  llvm::Value*& gathered = excess_[{type, bits}];
  gathered = gathered == nullptr ? shifted : builder_.CreateOr(gathered, shifted);
  if (isEveryLane(mask_)) small_.insert(vector);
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
  return isEveryLane(mask) ? chosen : builder_.CreateSelect(mask, chosen, otherwise);
}

llvm::Value* VectorBody::addressOf(llvm::Instruction& access) {
  const auto [element, step] = places_[&access];
  if (step >= 0) return element;
  return builder_.CreateGEP(llvm::getLoadStoreType(&access), element,
                            llvm::ConstantInt::getSigned(builder_.getInt64Ty(), 1 - int(lanes_)));
}

llvm::Value* VectorBody::load(llvm::Instruction& access) {
  llvm::Type* type = llvm::getLoadStoreType(&access);
  const bool isOneElement = places_[&access].step == 0;
  llvm::LoadInst* loaded =
      builder_.CreateAlignedLoad(isOneElement ? type : vectorType(type), addressOf(access),
                                 llvm::getLoadStoreAlignment(&access));
  loaded->copyMetadata(access, llvm::LLVMContext::MD_tbaa);
  return isOneElement ? builder_.CreateVectorSplat(lanes_, loaded) : inMemoryOrder(access, loaded);
}

llvm::Value* VectorBody::inMemoryOrder(llvm::Instruction& access, llvm::Value* vector) {
  return (places_[&access].step < 0) == isReversed_ ? vector : builder_.CreateVectorReverse(vector);
}

llvm::VectorType* VectorBody::vectorType(llvm::Type* lane) const {
  return llvm::FixedVectorType::get(lane, lanes_);
}

} // namespace whilec::codegen
