// --int=big. A number is tagged: twice its value if that fits, and otherwise odd, with the rest in
// runtime/tagged.h. Each operation tries the small case inline, and calls runtime/big.c if an
// operand is large or the result would be. A test that the ranges decide is left out.

#include "codegen/ir/big_numbers.h"

#include "codegen/ir/big_operation.h"
#include "codegen/ir/unlikely_branch.h"

namespace whilec::codegen {
namespace {

using analysis::smallNumbers;

runtime::BigOperation largeOperation(ArithmeticOp op) {
  switch (op) {
  case ArithmeticOp::Add: return runtime::bigAdd;
  case ArithmeticOp::Subtract: return runtime::bigSubtract;
  case ArithmeticOp::Multiply: return runtime::bigMultiply;
  case ArithmeticOp::Divide: return runtime::bigDivide;
  case ArithmeticOp::Remainder: return runtime::bigRemainder;
  }
  llvm_unreachable("each operation has a case");
}

class BigNumbers final : public Numbers {
public:
  BigNumbers(Emitter& emit, const Source& source) : emit_(emit), source_(source) {}

  [[nodiscard]] llvm::IntegerType* type() const override { return emit_.getInt64Ty(); }

  Number literal(const ast::Number& literal, Range token) override {
    const Interval values = analysis::exactly(literal.value);
    if (smallNumbers.contains(values)) return {small(literal.value), values};
    return {emit_.callAt(token, RuntimeFunction::BigLiteral,
                         {emit_.getInt32(largeLiterals_++), emit_.text(digitsOf(source_, token))}),
            values};
  }

  // No array has so many elements that their number is large.
  llvm::Value* fromSize(llvm::Value* size) override { return emit_.CreateShl(size, 1, "tagged"); }

  Number known(llvm::Value* value, Interval values) override {
    if (auto* load = llvm::dyn_cast<llvm::LoadInst>(value);
        load != nullptr && llvm::isa<llvm::GetElementPtrInst>(load->getPointerOperand()) &&
        smallNumbers.contains(values))
      load->setMetadata(smallElementMark, llvm::MDNode::get(emit_.getContext(), {}));
    const bool isConstant = values.low == values.high && smallNumbers.contains(values);
    return {isConstant ? small(values.low) : value, values};
  }

  llvm::Value* arithmetic(const Operation& operation, Number left, Number right,
                          OldValue replaced) override {
    const Number old = replaced ? replaced() : Number{small(0), analysis::exactly(0)};
    isOldReleased_ = static_cast<bool>(replaced);
    const auto inlined = [&](const Leave& leaveIf) {
      leaveIf(anyLarge({left, right, old}));
      return smallResult(operation, left, right, leaveIf);
    };
    return smallOrLarge(inlined, [&] {
      llvm::Value* name = emit_.getInt32(largeOperation(operation.op));
      return replaced ? emit_.callAt(operation.token, RuntimeFunction::BigAssign,
                                     {name, left.value, right.value, old.value})
                      : emit_.callAt(operation.token, RuntimeFunction::BigArithmetic,
                                     {name, left.value, right.value});
    });
  }

  llvm::Value* compare(ComparisonOp comparison, Number left, Number right) override {
    // A large number equals no small one, and one from a variable need not be freed.
    const bool bitsDecide =
        (comparison == ComparisonOp::Equal || comparison == ComparisonOp::NotEqual) &&
        llvm::isa<llvm::LoadInst>(left.value) && smallNumbers.contains(right.values);
    const auto inlined = [&](const Leave& leaveIf) {
      if (!bitsDecide) leaveIf(anyLarge({left, right}));
      return emit_.CreateICmp(predicateOf(comparison), left.value, right.value, "holds");
    };
    return smallOrLarge(inlined, [&] {
      llvm::Value* order = emit_.call(RuntimeFunction::BigCompare, {left.value, right.value});
      return emit_.CreateICmp(predicateOf(comparison), order, emit_.getInt32(0), "holds");
    });
  }

  llvm::Value* toInt64(Number number, Range place, std::string_view what) override {
    if (llvm::Value* isLarge = anyLarge({number}))
      emit_.failIf(isLarge, place, RuntimeFunction::BigOutOfRange,
                   {emit_.text(what), number.value});
    return untagged(number).value;
  }

  void willStore(Number number, OldValue replaced) override {
    if (std::exchange(isOldReleased_, false)) return;
    const Number old = replaced();
    const auto inlined = [&](const Leave& leaveIf) -> llvm::Value* {
      leaveIf(anyLarge({number, old}));
      return nullptr;
    };
    smallOrLarge(inlined,
                 [&] { return emit_.call(RuntimeFunction::BigStore, {number.value, old.value}); });
  }

  llvm::Value* read(Range place) override {
    return emit_.callAt(place, RuntimeFunction::BigRead, {});
  }

  void write(Number number, bool endsLine, Range place) override {
    emit_.callAt(place, RuntimeFunction::BigWrite,
                 {number.value, emit_.getInt32(endsLine ? 1 : 0)});
  }

  llvm::Value* newArray(llvm::Value* oldElements, llvm::Value* oldSize, llvm::Value* size,
                        Range place) override {
    return emit_.callAt(place, RuntimeFunction::BigNew, {oldElements, oldSize, size});
  }

private:
  // Gives the small case up if a condition holds. A null one never does.
  using Leave = llvm::function_ref<void(llvm::Value*)>;

  llvm::Value* smallOrLarge(llvm::function_ref<llvm::Value*(const Leave&)> emitSmall,
                            llvm::function_ref<llvm::Value*()> emitLarge) {
    llvm::BasicBlock* large = nullptr;
    llvm::Value* ofSmall = emitSmall([&](llvm::Value* condition) {
      if (condition == nullptr) return;
      if (large == nullptr) large = emit_.newBlock("large");
      llvm::BasicBlock* next = emit_.newBlock("small");
      unlikelyBranch(emit_, condition, large, next);
      emit_.continueIn(next);
    });
    if (large == nullptr) return ofSmall;

    llvm::BasicBlock* afterSmall = emit_.GetInsertBlock();
    llvm::BasicBlock* end = emit_.newBlock("either.size");
    emit_.jumpTo(end);
    emit_.continueIn(large);
    llvm::Value* ofLarge = emitLarge();
    emit_.jumpTo(end);
    emit_.continueIn(end);
    if (ofSmall == nullptr) return nullptr;
    llvm::PHINode* result = emit_.CreatePHI(ofSmall->getType(), 2);
    result->addIncoming(ofSmall, afterSmall);
    result->addIncoming(ofLarge, large);
    return result;
  }

  // 2a + 2b is 2(a + b), and a * 2b is 2ab. For a new operation, `return noSmallCase(leaveIf);`
  // will do.
  llvm::Value* smallResult(const Operation& operation, Number left, Number right,
                           const Leave& leaveIf) {
    const auto onTagged = [&](Opcode opcode, Number first, const char* name) {
      if (smallNumbers.contains(operation.result)) {
        llvm::Value* result = emit_.CreateBinOp(opcode, first.value, right.value, name);
        if (auto* instruction = llvm::dyn_cast<llvm::Instruction>(result))
          instruction->setHasNoSignedWrap();
        return result;
      }
      const auto [result, overflowed] = withOverflow(emit_, opcode, first.value, right.value);
      leaveIf(overflowed);
      return result;
    };
    switch (operation.op) {
    case ArithmeticOp::Add: return onTagged(Opcode::Add, left, "sum");
    case ArithmeticOp::Subtract: return onTagged(Opcode::Sub, left, "difference");
    case ArithmeticOp::Multiply: return onTagged(Opcode::Mul, untagged(left), "product");
    case ArithmeticOp::Divide: return divide(DivisionPart::Quotient, left, right, leaveIf);
    case ArithmeticOp::Remainder: return divide(DivisionPart::Remainder, left, right, leaveIf);
    }
    return noSmallCase(leaveIf);
  }

  // Leaves all the work to the run-time support.
  llvm::Value* noSmallCase(const Leave& leaveIf) {
    leaveIf(emit_.getTrue());
    return small(0);
  }

  // The run-time support reports a divisor of 0, and the smallest number over -1 is large.
  llvm::Value* divide(DivisionPart part, Number left, Number right, const Leave& leaveIf) {
    if (right.values.contains(0) || right.values.contains(-1))
      leaveIf(emit_.CreateICmpULE(emit_.CreateAdd(right.value, small(1)), small(1),
                                  "zero.or.minus.one"));
    const Number dividend = untagged(left);
    return emit_.CreateShl(plainDivision(emit_, part, dividend, untagged(right)), 1, "tagged",
                           false, true);
  }

  // Null if the ranges show that all are small.
  llvm::Value* anyLarge(std::initializer_list<Number> numbers) {
    llvm::Value* tags = nullptr;
    for (const Number& number : numbers)
      if (!smallNumbers.contains(number.values))
        tags = tags == nullptr ? number.value : emit_.CreateOr(tags, number.value, "tags");
    return tags == nullptr ? nullptr : emit_.CreateTrunc(tags, emit_.getInt1Ty(), "is.large");
  }

  Number untagged(Number number) {
    return {emit_.CreateAShr(number.value, 1, "untagged", true), number.values};
  }

  llvm::Value* small(std::int64_t value) { return llvm::ConstantInt::getSigned(type(), 2 * value); }

  Emitter& emit_;
  const Source& source_;
  std::uint32_t largeLiterals_ = 0;
  bool isOldReleased_ = false; // by the operation whose result is about to be stored
};

} // namespace

std::unique_ptr<Numbers> bigNumbers(Emitter& emit, const Source& source) {
  return std::make_unique<BigNumbers>(emit, source);
}

} // namespace whilec::codegen
