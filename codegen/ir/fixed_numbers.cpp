// A number is an i64, or an i32 with --int=wrap32. Each operation has the checks that keep it
// defined, less those that its ranges show to be needless.
#include "codegen/ir/fixed_numbers.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/Support/Endian.h>

#include "codegen/ir/unlikely_branch.h"

namespace whilec::codegen {
namespace {

class FixedNumbers final : public Numbers {
public:
  FixedNumbers(Emitter& emit, IntMode mode)
      : emit_(emit), anyNumber_(analysis::anyNumberOf(mode)), wraps_(mode != IntMode::Checked),
        type_(emit.getIntNTy(bitsOf(mode))) {}

  [[nodiscard]] llvm::IntegerType* type() const override { return type_; }

  Number literal(const ast::Number& literal, Range /*token*/) override {
    return {constant(literal.value), analysis::exactly(literal.value)};
  }

  llvm::Value* fromSize(llvm::Value* size) override { return emit_.CreateTrunc(size, type_); }

  Number known(llvm::Value* value, Interval values) override {
    values = intersection(values, anyNumber_);
    if (values.low == values.high) return {constant(values.low), values};
    if (auto* load = llvm::dyn_cast<llvm::LoadInst>(value); load != nullptr && values != anyNumber_)
      load->setMetadata(llvm::LLVMContext::MD_range,
                        llvm::MDBuilder(emit_.getContext())
                            .createRange(constant(values.low)->getValue(),
                                         constant(values.high)->getValue() + 1));
    return {value, values};
  }

  llvm::Value* arithmetic(const Operation& operation, Number left, Number right,
                          OldValue /*replaced*/) override {
    switch (operation.op) {
    case ArithmeticOp::Add: return addOrMultiply(operation, Opcode::Add, left, right, "sum");
    case ArithmeticOp::Subtract:
      return addOrMultiply(operation, Opcode::Sub, left, right, "difference");
    case ArithmeticOp::Multiply:
      return addOrMultiply(operation, Opcode::Mul, left, right, "product");
    case ArithmeticOp::Divide: return divide(operation, DivisionPart::Quotient, left, right);
    case ArithmeticOp::Remainder: return divide(operation, DivisionPart::Remainder, left, right);
    }
    llvm_unreachable("each operation has a case");
  }

  llvm::Value* compare(ComparisonOp comparison, Number left, Number right) override {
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
  llvm::Value* addOrMultiply(const Operation& operation, Opcode opcode, Number left, Number right,
                             const char* name) {
    if (operation.mayOverflow && !wraps_) {
      const auto [result, overflowed] = withOverflow(emit_, opcode, left.value, right.value, name);
      failIfOverflow(overflowed, operation);
      return result;
    }
    llvm::Value* result = emit_.CreateBinOp(opcode, left.value, right.value, name);
    // LLVM may use what the ranges have proved. Two constants have given no instruction to mark.
    if (auto* instruction = llvm::dyn_cast<llvm::Instruction>(result);
        instruction != nullptr && !operation.mayOverflow) {
      instruction->setHasNoSignedWrap();
      instruction->setHasNoUnsignedWrap(left.values.low >= 0 && right.values.low >= 0 &&
                                        operation.result.low >= 0);
    }
    return result;
  }

  // LLVM leaves x / 0 and MIN / -1 undefined. One comparison sends both divisors another way.
  llvm::Value* divide(const Operation& operation, DivisionPart part, Number left, Number right) {
    const auto failIfZero = [&] {
      emit_.failIf(emit_.CreateIsNull(right.value, "is.zero"), operation.token,
                   RuntimeFunction::ZeroDivisor, {});
    };
    if (!right.values.contains(-1) || !left.values.contains(anyNumber_.low)) {
      if (right.values.contains(0)) failIfZero();
      return plainDivision(emit_, part, left, right);
    }

    llvm::BasicBlock* special = emit_.newBlock("divide.special");
    llvm::BasicBlock* usual = emit_.newBlock("divide.usual");
    llvm::BasicBlock* end = emit_.newBlock("divide.end");
    unlikelyBranch(emit_,
                   emit_.CreateICmpULE(emit_.CreateAdd(right.value, constant(1)), constant(1),
                                       "zero.or.minus.one"),
                   special, usual);

    emit_.continueIn(special);
    failIfZero();
    if (part == DivisionPart::Quotient && !wraps_)
      failIfOverflow(emit_.CreateICmpEQ(left.value, constant(INT64_MIN), "is.smallest"), operation);
    llvm::Value* byMinusOne =
        part == DivisionPart::Quotient ? emit_.CreateNeg(left.value, "negated") : constant(0);
    llvm::BasicBlock* afterSpecial = emit_.GetInsertBlock();
    emit_.jumpTo(end);

    emit_.continueIn(usual);
    llvm::Value* divided = plainDivision(emit_, part, left, right);
    emit_.jumpTo(end);

    emit_.continueIn(end);
    llvm::PHINode* result = emit_.CreatePHI(type_, 2);
    result->addIncoming(byMinusOne, afterSpecial);
    result->addIncoming(divided, usual);
    return result;
  }

  void failIfOverflow(llvm::Value* overflowed, const Operation& operation) {
    static_assert(std::ranges::all_of(operatorTable,
                                      [](const Operator& row) { return row.spelling.size() <= 4; }),
                  "while_overflow takes an operator's spelling in one i32");
    std::array<char, 4> bytes = {};
    spelling(operation.op).copy(bytes.data(), bytes.size());
    emit_.failIf(overflowed, operation.token, RuntimeFunction::Overflow,
                 {emit_.getInt32(llvm::support::endian::read32le(bytes.data()))});
  }

  llvm::ConstantInt* constant(std::int64_t value) {
    return llvm::ConstantInt::getSigned(type_, value);
  }

  Emitter& emit_;
  Interval anyNumber_;
  bool wraps_;
  llvm::IntegerType* type_;
};

} // namespace

std::unique_ptr<Numbers> fixedNumbers(Emitter& emit, IntMode mode) {
  return std::make_unique<FixedNumbers>(emit, mode);
}

} // namespace whilec::codegen
