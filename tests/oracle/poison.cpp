#include "tests/oracle/poison.h"

#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/IR/ConstantRange.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;

namespace {

// Takes a shadow and a text. If the first is true, it prints the second and ends the program.
Function* makeReporter(Module& module) {
  IRBuilder<> b(module.getContext());
  Function* reporter =
      Function::Create(FunctionType::get(b.getVoidTy(), {b.getInt1Ty(), b.getPtrTy()}, false),
                       Function::InternalLinkage, "report.poison", module);
  const auto block = [&] { return BasicBlock::Create(module.getContext(), "", reporter); };
  b.SetInsertPoint(block());
  BasicBlock* report = block();
  BasicBlock* fine = block();
  b.CreateCondBr(reporter->getArg(0), report, fine);
  b.SetInsertPoint(report);
  b.CreateCall(module.getOrInsertFunction("puts", b.getInt32Ty(), b.getPtrTy()),
               reporter->getArg(1));
  b.CreateCall(module.getOrInsertFunction("exit", b.getVoidTy(), b.getInt32Ty()),
               b.getInt32(poisonStatus));
  b.CreateUnreachable();
  b.SetInsertPoint(fine);
  b.CreateRetVoid();
  return reporter;
}

class Tracker {
public:
  explicit Tracker(Function* reporter) : reporter_(reporter), b_(reporter->getContext()) {}

  void track(Function& function) {
    EliminateUnreachableBlocks(function);
    std::vector<Instruction*> instructions;
    for (BasicBlock* block : ReversePostOrderTraversal<Function*>(&function))
      for (Instruction& instruction : *block) instructions.push_back(&instruction);
    b_.SetInsertPoint(instructions.front());
    for (Argument& parameter : function.args())
      if (mayBePoison(parameter))
        shadows_[&parameter] = b_.CreateLoad(b_.getInt1Ty(), shadowPassedFor(parameter));
    for (Instruction* instruction : instructions) {
      b_.SetInsertPoint(instruction);
      checkUses(*instruction);
      if (!instruction->getType()->isVoidTy()) {
        Value* shadow = shadowFor(*instruction);
        shadows_[instruction] = shadow;
      }
    }
    for (Instruction* instruction : instructions)
      if (auto* phi = dyn_cast<PHINode>(instruction))
        for (const auto& [value, from] : zip(phi->incoming_values(), phi->blocks()))
          cast<PHINode>(shadows_[phi])->addIncoming(shadowOf(value), from);
    // The shadows now hold what the promises meant, and the back end must not act on them too.
    for (Instruction* instruction : instructions) instruction->dropPoisonGeneratingAnnotations();
  }

private:
  // One bit for each lane. A checked operation's pair has one for both its parts.
  Type* shadowType(Type* type) {
    return type->isVectorTy() ? type->getWithNewType(b_.getInt1Ty()) : b_.getInt1Ty();
  }

  Value* shadowOf(Value* value) {
    if (Value* known = shadows_.lookup(value)) return known;
    auto* constant = dyn_cast<Constant>(value);
    auto* vector = dyn_cast<FixedVectorType>(value->getType());
    if (constant == nullptr || vector == nullptr)
      return ConstantInt::getBool(shadowType(value->getType()), isa<PoisonValue>(value));
    SmallVector<Constant*> lanes;
    for (unsigned i = 0; i < vector->getNumElements(); ++i)
      lanes.push_back(b_.getInt1(isa_and_present<PoisonValue>(constant->getAggregateElement(i))));
    return ConstantVector::get(lanes);
  }

  Value* inAnyLane(Value* shadow) {
    return shadow->getType()->isVectorTy() ? b_.CreateOrReduce(shadow) : shadow;
  }

  // A loop that a pass has moved into a function of its own may be given poison that it never uses.
  static bool mayBePoison(const Argument& parameter) {
    return !parameter.getParent()->isDeclaration() && parameter.getType()->isIntegerTy() &&
           !parameter.hasAttribute(Attribute::NoUndef);
  }

  Value* shadowPassedFor(Argument& parameter) {
    Function& function = *parameter.getParent();
    auto* shadow = cast<GlobalVariable>(function.getParent()->getOrInsertGlobal(
        (function.getName() + ".shadow." + Twine(parameter.getArgNo())).str(), b_.getInt1Ty()));
    shadow->setInitializer(b_.getFalse());
    return shadow;
  }

  void checkUses(Instruction& instruction) {
    SmallVector<Value*> decisive;
    if (isa<BranchInst, SwitchInst, ReturnInst, LoadInst, StoreInst>(instruction))
      append_range(decisive, instruction.operand_values());
    if (auto* call = dyn_cast<CallInst>(&instruction); call && !isa<IntrinsicInst>(call)) {
      for (const auto& [argument, parameter] : zip(call->args(), call->getCalledFunction()->args()))
        if (mayBePoison(parameter)) b_.CreateStore(shadowOf(argument), shadowPassedFor(parameter));
        else decisive.push_back(argument);
    }
    // LLVM may keep poison in a variable of its own making. The trail ends there.
    if (isa<StoreInst>(instruction) && isa<AllocaInst>(instruction.getOperand(1))) return;
    if (instruction.isIntDivRem()) decisive = {instruction.getOperand(1)};
    Value* any = b_.getFalse();
    for (Value* value : decisive) any = either(any, inAnyLane(shadowOf(value)));
    if (any == b_.getFalse()) return;
    std::string text = "poison reaches";
    raw_string_ostream(text) << ' ' << instruction.getOpcodeName() << " in "
                             << instruction.getParent()->getName();
    b_.CreateCall(reporter_, {any, b_.CreateGlobalString(text)});
  }

  Value* either(Value* a, Value* b) {
    const auto isClean = [](Value* shadow) {
      return isa<Constant>(shadow) && cast<Constant>(shadow)->isNullValue();
    };
    return isClean(a) ? b : isClean(b) ? a : b_.CreateOr(a, b);
  }

  // In the shape of another type: lane by lane if it has as many, and otherwise all or none.
  Value* reshaped(Value* shadow, Type* type) {
    if (shadow->getType() == shadowType(type)) return shadow;
    auto* vector = dyn_cast<VectorType>(type);
    shadow = inAnyLane(shadow);
    return vector != nullptr ? b_.CreateVectorSplat(vector->getElementCount(), shadow) : shadow;
  }

  Value* shadowFor(Instruction& instruction) {
    Type* type = instruction.getType();
    const auto operand = [&](unsigned i) { return instruction.getOperand(i); };
    const auto shadow = [&](unsigned i) { return shadowOf(operand(i)); };
    if (isa<PHINode>(instruction)) return b_.CreatePHI(shadowType(type), 2);
    if (isa<FreezeInst>(instruction)) return freeze(instruction);
    if (isa<SelectInst>(instruction))
      return either(reshaped(shadow(0), type), b_.CreateSelect(operand(0), shadow(1), shadow(2)));
    if (isa<InsertElementInst>(instruction))
      return b_.CreateInsertElement(shadow(0), shadow(1), operand(2));
    if (isa<ExtractElementInst>(instruction)) return b_.CreateExtractElement(shadow(0), operand(1));
    if (auto* shuffle = dyn_cast<ShuffleVectorInst>(&instruction)) return shuffled(*shuffle);

    Value* result = Constant::getNullValue(shadowType(type));
    if (!isa<CallInst>(instruction) || isa<IntrinsicInst>(instruction)) // or its `ret` is checked
      for (Value* value : instruction.operand_values())
        result = either(result, reshaped(shadowOf(value), type));
    b_.SetInsertPoint(instruction.getNextNode());
    for (Value* broken : brokenPromises(instruction)) result = either(result, broken);
    return result;
  }

  Value* shuffled(ShuffleVectorInst& shuffle) {
    SmallVector<int> mask;
    SmallVector<Constant*> isLeftOut;
    for (const int lane : shuffle.getShuffleMask()) {
      mask.push_back(std::max(lane, 0));
      isLeftOut.push_back(b_.getInt1(lane < 0));
    }
    return either(b_.CreateShuffleVector(shadowOf(shuffle.getOperand(0)),
                                         shadowOf(shuffle.getOperand(1)), mask),
                  ConstantVector::get(isLeftOut));
  }

  // Frozen poison may be any value, so it gets an awkward one: false for a reason to be careful,
  // and for a number, one that differs from each other freeze's.
  Value* freeze(Instruction& instruction) {
    Type* type = instruction.getType();
    Value* value = instruction.getOperand(0);
    if (type->isIntOrIntVectorTy()) {
      Value* any = ConstantInt::get(type, type->isIntOrIntVectorTy(1) ? 0 : ++freezes_ % 100);
      instruction.setOperand(0, b_.CreateSelect(shadowOf(value), any, value));
    }
    return Constant::getNullValue(shadowType(type));
  }

  SmallVector<Value*> brokenPromises(Instruction& instruction) {
    SmallVector<Value*> broken;
    Type* type = instruction.getType();
    if (!type->isIntOrIntVectorTy()) return broken;
    const auto operand = [&](unsigned i) { return instruction.getOperand(i); };
    const auto differ = [&](Value* a, Value* b) { broken.push_back(b_.CreateICmpNE(a, b)); };
    if (auto* binary = dyn_cast<BinaryOperator>(&instruction)) {
      Type* wide = type->getWithNewBitWidth(2 * type->getScalarSizeInBits());
      for (const bool isSigned : {true, false})
        if (isa<OverflowingBinaryOperator>(binary) &&
            (isSigned ? binary->hasNoSignedWrap() : binary->hasNoUnsignedWrap()))
          differ(b_.CreateBinOp(binary->getOpcode(), b_.CreateIntCast(operand(0), wide, isSigned),
                                b_.CreateIntCast(operand(1), wide, isSigned)),
                 b_.CreateIntCast(binary, wide, isSigned));
      if (isa<PossiblyExactOperator>(binary) && binary->isExact())
        differ(binary->isShift() ? b_.CreateShl(binary, operand(1))
                                 : b_.CreateMul(binary, operand(1)),
               operand(0));
      if (auto* joined = dyn_cast<PossiblyDisjointInst>(binary); joined && joined->isDisjoint())
        differ(b_.CreateAnd(operand(0), operand(1)), Constant::getNullValue(type));
    } else if (auto* narrowed = dyn_cast<TruncInst>(&instruction)) {
      for (const bool isSigned : {true, false})
        if (isSigned ? narrowed->hasNoSignedWrap() : narrowed->hasNoUnsignedWrap())
          differ(b_.CreateIntCast(narrowed, narrowed->getSrcTy(), isSigned), operand(0));
    } else if (isa<ZExtInst>(instruction) && instruction.hasNonNeg()) {
      broken.push_back(b_.CreateIsNeg(operand(0)));
    } else if (MDNode* range = instruction.getMetadata(LLVMContext::MD_range)) {
      const ConstantRange values = getConstantRangeFromMetadata(*range);
      broken.push_back(
          b_.CreateICmpUGE(b_.CreateSub(&instruction, ConstantInt::get(type, values.getLower())),
                           ConstantInt::get(type, values.getUpper() - values.getLower())));
    }
    return broken;
  }

  Function* reporter_;
  IRBuilder<> b_;
  DenseMap<Value*, Value*> shadows_;
  unsigned freezes_ = 0;
};

} // namespace

void trackPoison(Module& module) {
  Function* reporter = makeReporter(module);
  for (Function& function : module)
    if (!function.isDeclaration() && &function != reporter) Tracker(reporter).track(function);
}
