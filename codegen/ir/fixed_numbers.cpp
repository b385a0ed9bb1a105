// A number is an i64, or an i32 with --int=wrap32. Each operation has the checks that keep it
// defined, less those that its ranges show to be needless.
#include "codegen/ir/fixed_numbers.h"

#include <llvm/IR/MDBuilder.h>

namespace whilec::codegen {
namespace {

class FixedNumbers final : public Numbers {
public:
  FixedNumbers(Emitter& emit, IntMode mode)
      : emit_(emit), arithmetic_(mode), type_(emit.getIntNTy(bitsOf(mode))) {}

  [[nodiscard]] llvm::IntegerType* type() const override { return type_; }

  Number literal(const ast::Number& literal, Range /*token*/) override {
    return {constant(literal.value), analysis::exactly(literal.value)};
  }

  Number known(llvm::Value* value, Interval range) override {
    range = intersection(range, arithmetic_.anyNumber());
    if (range.low == range.high) return {constant(range.low), range};
    if (auto* load = llvm::dyn_cast<llvm::LoadInst>(value);
        load != nullptr && range != arithmetic_.anyNumber())
      load->setMetadata(
          llvm::LLVMContext::MD_range,
          llvm::MDBuilder(emit_.getContext())
              .createRange(constant(range.low)->getValue(), constant(range.high)->getValue() + 1));
    return {value, range};
  }

  llvm::Value* arithmetic(const Operation& operation, Number left, Number right,
                          OldValue /*replaced*/) override {
    if (operation.op == BinaryOp::Divide || operation.op == BinaryOp::Remainder)
      return divide(operation, left, right);
    const std::size_t i = indexOf(operation.op) - indexOf(BinaryOp::Add);
    const char* name = std::array{"sum", "difference", "product"}[i];

    if (operation.mayOverflow && !arithmetic_.wraps()) {
      const auto [result, overflowed] =
          withOverflow(emit_, operation.op, left.value, right.value, name);
      failIfOverflow(overflowed, operation);
      return result;
    }
    const bool signedFits = !operation.mayOverflow;
    const bool unsignedFits =
        signedFits && left.range.low >= 0 && right.range.low >= 0 && operation.result.low >= 0;
    if (operation.op == BinaryOp::Add)
      return emit_.CreateAdd(left.value, right.value, name, unsignedFits, signedFits);
    if (operation.op == BinaryOp::Subtract)
      return emit_.CreateSub(left.value, right.value, name, unsignedFits, signedFits);
    return emit_.CreateMul(left.value, right.value, name, unsignedFits, signedFits);
  }

  llvm::Value* compare(BinaryOp comparison, Number left, Number right) override {
    return emit_.CreateICmp(predicateOf(comparison), left.value, right.value, "holds");
  }

  llvm::Value* toInt64(Number number, Range /*place*/, std::string_view /*what*/) override {
    return emit_.CreateSExt(number.value, emit_.getInt64Ty());
  }

  llvm::Value* read(Range place) override {
    llvm::Value* input =
        emit_.callAt(place, RuntimeFunction::Read, {emit_.getInt32(type_->getBitWidth())});
    input->setName("input.value");
    return emit_.CreateTrunc(input, type_);
  }

  void write(Number number, bool endsLine, Range /*place*/) override {
    emit_.call(RuntimeFunction::WriteNumber,
               {toInt64(number, {}, ""), emit_.getInt32(endsLine ? 1 : 0)});
  }

  llvm::Value* newArray(llvm::Value* oldElements, llvm::Value* /*oldSize*/, llvm::Value* size,
                        Range place) override {
    return emit_.callAt(place, RuntimeFunction::New,
                        {oldElements, size, emit_.getInt64(type_->getBitWidth() / 8)});
  }

private:
  // LLVM leaves x / 0 and MIN / -1 undefined. One comparison sends both divisors another way.
  llvm::Value* divide(const Operation& operation, Number left, Number right) {
    const auto failIfZero = [&] {
      emit_.failIf(emit_.CreateIsNull(right.value, "is.zero"), operation.token,
                   RuntimeFunction::ZeroDivisor, {});
    };
    if (!right.range.contains(-1) || !left.range.contains(arithmetic_.anyNumber().low)) {
      if (right.range.contains(0)) failIfZero();
      return plainDivision(emit_, operation.op, left, right);
    }

    llvm::BasicBlock* special = emit_.newBlock("divide.special");
    llvm::BasicBlock* usual = emit_.newBlock("divide.usual");
    llvm::BasicBlock* end = emit_.newBlock("divide.end");
    emit_.unlikelyBranch(emit_.CreateICmpULE(emit_.CreateAdd(right.value, constant(1)), constant(1),
                                             "zero.or.minus.one"),
                         special, usual);

    emit_.continueIn(special);
    failIfZero();
    if (operation.op == BinaryOp::Divide && !arithmetic_.wraps())
      failIfOverflow(emit_.CreateICmpEQ(left.value, constant(INT64_MIN), "is.smallest"), operation);
    llvm::Value* byMinusOne =
        operation.op == BinaryOp::Divide ? emit_.CreateNeg(left.value, "negated") : constant(0);
    llvm::BasicBlock* afterSpecial = emit_.GetInsertBlock();
    emit_.jumpTo(end);

    emit_.continueIn(usual);
    llvm::Value* divided = plainDivision(emit_, operation.op, left, right);
    emit_.jumpTo(end);

    emit_.continueIn(end);
    llvm::PHINode* result = emit_.CreatePHI(type_, 2);
    result->addIncoming(byMinusOne, afterSpecial);
    result->addIncoming(divided, usual);
    return result;
  }

  void failIfOverflow(llvm::Value* overflowed, const Operation& operation) {
    emit_.failIf(overflowed, operation.token, RuntimeFunction::Overflow,
                 {emit_.getInt32(static_cast<std::uint8_t>(spelling(operation.op)[0]))});
  }

  llvm::ConstantInt* constant(std::int64_t value) {
    return llvm::ConstantInt::getSigned(type_, value);
  }

  Emitter& emit_;
  analysis::Arithmetic arithmetic_;
  llvm::IntegerType* type_;
};

} // namespace

std::unique_ptr<Numbers> fixedNumbers(Emitter& emit, IntMode mode) {
  return std::make_unique<FixedNumbers>(emit, mode);
}

} // namespace whilec::codegen
