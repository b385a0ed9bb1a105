// Each expression's IR, with the checks that keep every operation defined. A number is an i64, or
// an i32 with --int=wrap32, and a condition is an i1.
#include "codegen/ir/generator.h"

namespace whilec::codegen {
namespace {

llvm::CmpInst::Predicate predicateOf(BinaryOp op) {
  switch (op) {
  case BinaryOp::Equal: return llvm::CmpInst::ICMP_EQ;
  case BinaryOp::NotEqual: return llvm::CmpInst::ICMP_NE;
  case BinaryOp::Less: return llvm::CmpInst::ICMP_SLT;
  case BinaryOp::LessEqual: return llvm::CmpInst::ICMP_SLE;
  case BinaryOp::Greater: return llvm::CmpInst::ICMP_SGT;
  case BinaryOp::GreaterEqual: return llvm::CmpInst::ICMP_SGE;
  default: llvm_unreachable("not a comparison");
  }
}

struct Operation {
  llvm::Instruction::BinaryOps plain;
  llvm::Intrinsic::ID checked;
  const char* result;
};

Operation operationOf(BinaryOp op) {
  namespace Intrinsic = llvm::Intrinsic;
  switch (op) {
  case BinaryOp::Add: return {llvm::Instruction::Add, Intrinsic::sadd_with_overflow, "sum"};
  case BinaryOp::Subtract:
    return {llvm::Instruction::Sub, Intrinsic::ssub_with_overflow, "difference"};
  case BinaryOp::Multiply:
    return {llvm::Instruction::Mul, Intrinsic::smul_with_overflow, "product"};
  case BinaryOp::Divide: return {llvm::Instruction::SDiv, Intrinsic::not_intrinsic, "quotient"};
  case BinaryOp::Remainder: return {llvm::Instruction::SRem, Intrinsic::not_intrinsic, "remainder"};
  default: llvm_unreachable("not arithmetic");
  }
}

} // namespace

llvm::Value* Generator::expression(ExprId id) {
  const Chain chain = ast_.chain(id);
  return links(operand(chain.first), chain.links);
}

llvm::Value* Generator::operand(ExprId id) {
  if (const auto* literal = ast_.as<ast::Number>(id)) return number(literal->value);
  if (const auto* literal = ast_.as<ast::Boolean>(id)) return builder_.getInt1(literal->value);
  if (const auto* negate = ast_.as<ast::Negate>(id)) {
    llvm::Value* value = expression(negate->operand);
    debug_.enterPart(id);
    return arithmetic(BinaryOp::Subtract, number(0), value, ast_[id].token);
  }
  if (const auto* negation = ast_.as<ast::Not>(id)) {
    llvm::Value* value = expression(negation->operand);
    debug_.enterPart(id);
    return builder_.CreateNot(value, "not");
  }
  return load(place(id));
}

Generator::Place Generator::place(ExprId id) {
  const NameId name = ast_.nameOf(id);
  const auto* element = ast_.as<ast::Element>(id);
  llvm::Value* index = element != nullptr ? expression(element->index) : nullptr;
  debug_.enterPart(id);
  if (element == nullptr) return {name, nullptr};

  index = builder_.CreateSExt(index, builder_.getInt64Ty());
  const ArrayValue array = variables_.loadArray(name);
  // Compared without sign, a negative index is too big.
  if (!isProven(ast_[id].token))
    failIf(builder_.CreateICmpUGE(index, array.size, "out.of.bounds"), ast_[id].token,
           RuntimeFunction::BadIndex, {text(ast_[name].text), index, array.size});
  return {name, builder_.CreateInBoundsGEP(numberType_, array.elements, index,
                                           ast_[name].text + ".address")};
}

llvm::Value* Generator::load(Place place) {
  return place.element != nullptr ? variables_.loadElement(place.name, place.element)
                                  : variables_.load(place.name);
}

void Generator::store(Place place, llvm::Value* number) {
  if (place.element != nullptr) variables_.storeElement(place.name, place.element, number);
  else variables_.store(place.name, number);
}

llvm::Value* Generator::links(llvm::Value* left, std::span<const ExprId> list) {
  while (!list.empty()) {
    const Piece* piece = pieceToCall(Piece::Kind::Links, indexOf(list[0])); // tuning
    left =
        piece != nullptr ? builder_.CreateCall(declarePiece(*piece), {left}) : link(left, list[0]);
    list = list.subspan(piece != nullptr ? piece->links.size() : 1);
  }
  return left;
}

llvm::Value* Generator::link(llvm::Value* left, ExprId id) {
  const ast::Binary& binary = ast_.link(id);
  if (isLogical(binary.op)) return shortCircuit(left, id);
  llvm::Value* right = expression(binary.right);
  debug_.enterPart(id);
  if (isComparison(binary.op))
    return builder_.CreateICmp(predicateOf(binary.op), left, right, "holds");
  if (binary.op == BinaryOp::Divide || binary.op == BinaryOp::Remainder)
    return division(binary.op, left, right, ast_[id].token);
  return arithmetic(binary.op, left, right, ast_[id].token);
}

llvm::Value* Generator::shortCircuit(llvm::Value* left, ExprId id) {
  const bool isAnd = ast_.link(id).op == BinaryOp::And;
  llvm::BasicBlock* afterLeft = builder_.GetInsertBlock();
  llvm::BasicBlock* rightSide = newBlock(isAnd ? "and.right" : "or.right");
  llvm::BasicBlock* end = newBlock(isAnd ? "and.end" : "or.end");
  debug_.enterPart(id);
  builder_.CreateCondBr(left, isAnd ? rightSide : end, isAnd ? end : rightSide);

  continueIn(rightSide);
  llvm::Value* right = expression(ast_.link(id).right);
  llvm::BasicBlock* afterRight = builder_.GetInsertBlock();
  debug_.enterPart(id);
  jumpTo(end);

  continueIn(end);
  llvm::PHINode* result = builder_.CreatePHI(builder_.getInt1Ty(), 2, isAnd ? "both" : "either");
  result->addIncoming(builder_.getInt1(!isAnd), afterLeft);
  result->addIncoming(right, afterRight);
  return result;
}

// +, - and *
llvm::Value* Generator::arithmetic(BinaryOp op, llvm::Value* left, llvm::Value* right,
                                   Range token) {
  if (options_.integers == IntMode::Checked && !isProven(token)) {
    const auto [result, overflowed] = withOverflow(op, left, right);
    failIfOverflow(overflowed, op, token);
    return result;
  }
  llvm::Value* result =
      builder_.CreateBinOp(operationOf(op).plain, left, right, operationOf(op).result);
  if (auto* instruction = llvm::dyn_cast<llvm::Instruction>(result);
      instruction != nullptr && isProven(token))
    instruction->setHasNoSignedWrap();
  return result;
}

void Generator::failIfOverflow(llvm::Value* overflowed, BinaryOp op, Range token) {
  failIf(overflowed, token, RuntimeFunction::Overflow,
         {builder_.getInt32(static_cast<std::uint8_t>(spelling(op)[0]))});
}

std::pair<llvm::Value*, llvm::Value*> Generator::withOverflow(BinaryOp op, llvm::Value* left,
                                                              llvm::Value* right) {
  const Operation operation = operationOf(op);
  llvm::Value* both = builder_.CreateBinaryIntrinsic(operation.checked, left, right);
  both->setName("checked");
  return {builder_.CreateExtractValue(both, 0, operation.result),
          builder_.CreateExtractValue(both, 1, "overflowed")};
}

// LLVM leaves x / 0 and MIN / -1 undefined. One comparison sends both divisors another way.
llvm::Value* Generator::division(BinaryOp op, llvm::Value* left, llvm::Value* right, Range token) {
  const Operation operation = operationOf(op);
  llvm::Value* isSpecial =
      builder_.CreateICmpULE(builder_.CreateAdd(right, number(1)), number(1), "zero.or.minus.one");
  if (isSpecial == builder_.getFalse())
    return builder_.CreateBinOp(operation.plain, left, right, operation.result);

  llvm::BasicBlock* special = newBlock("divide.special");
  llvm::BasicBlock* usual = newBlock("divide.usual");
  llvm::BasicBlock* end = newBlock("divide.end");
  unlikelyBranch(isSpecial, special, usual);

  continueIn(special);
  failIf(builder_.CreateIsNull(right, "is.zero"), token, RuntimeFunction::ZeroDivisor, {});
  if (op == BinaryOp::Divide && options_.integers == IntMode::Checked)
    failIfOverflow(builder_.CreateICmpEQ(left, number(INT64_MIN), "is.smallest"), op, token);
  llvm::Value* byMinusOne =
      op == BinaryOp::Divide ? builder_.CreateNeg(left, "negated") : number(0);
  llvm::BasicBlock* afterSpecial = builder_.GetInsertBlock();
  jumpTo(end);

  continueIn(usual);
  llvm::Value* divided = builder_.CreateBinOp(operation.plain, left, right);
  jumpTo(end);

  continueIn(end);
  llvm::PHINode* result = builder_.CreatePHI(numberType_, 2, operation.result);
  result->addIncoming(byMinusOne, afterSpecial);
  result->addIncoming(divided, usual);
  return result;
}

} // namespace whilec::codegen
