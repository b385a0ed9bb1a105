#include "codegen/ir/expressions.h"

#include <llvm/ADT/STLExtras.h>

namespace whilec::codegen {

Number Expressions::number(ExprId id, OldValue replaced) {
  const Chain chain = ast_.chain(id);
  Number value = operand(chain.first);
  for (const ExprId link : chain.links)
    value = operation(link, ast_.link(link).op, value, number(ast_.link(link).right),
                      link == id ? replaced : nullptr);
  return value;
}

Number Expressions::operand(ExprId id) {
  if (const auto* literal = ast_.as<ast::Number>(id))
    return numbers_.literal(*literal, ast_[id].token);
  if (const auto* negate = ast_.as<ast::Negate>(id))
    return operation(id, BinaryOp::Subtract, numbers_.literal({0, true}, {}),
                     number(negate->operand), nullptr);
  return load(place(id), ranges_[id].range);
}

Number Expressions::operation(ExprId id, BinaryOp op, Number left, Number right,
                              OldValue replaced) {
  debug_.enterPart(id);
  const analysis::ExprFacts facts = ranges_[id];
  return numbers_.known(numbers_.arithmetic({op, ast_[id].token, facts.range, facts.mayOverflow},
                                            left, right, replaced),
                        facts.range);
}

llvm::Value* Expressions::condition(ExprId id) {
  std::vector<ExprId> links;
  for (; ast_.as<ast::Binary>(id) != nullptr && isLogical(ast_.link(id).op);
       id = ast_.link(id).left)
    links.push_back(id);
  llvm::Value* holds = simpleCondition(id);
  for (const ExprId link : llvm::reverse(links)) holds = shortCircuit(holds, link);
  return holds;
}

llvm::Value* Expressions::simpleCondition(ExprId id) {
  if (const auto* literal = ast_.as<ast::Boolean>(id)) return emit_.getInt1(literal->value);
  if (const auto* negation = ast_.as<ast::Not>(id)) {
    llvm::Value* holds = condition(negation->operand);
    debug_.enterPart(id);
    return emit_.CreateNot(holds, "not");
  }
  const Number left = number(ast_.link(id).left);
  const Number right = number(ast_.link(id).right);
  debug_.enterPart(id);
  llvm::Value* holds = numbers_.compare(ast_.link(id).op, left, right);
  const Interval answers = ranges_[id].range;
  return answers.low == answers.high ? emit_.getInt1(answers.low != 0) : holds;
}

llvm::Value* Expressions::shortCircuit(llvm::Value* left, ExprId id) {
  const bool isAnd = ast_.link(id).op == BinaryOp::And;
  llvm::BasicBlock* afterLeft = emit_.GetInsertBlock();
  llvm::BasicBlock* rightSide = emit_.newBlock(isAnd ? "and.right" : "or.right");
  llvm::BasicBlock* end = emit_.newBlock(isAnd ? "and.end" : "or.end");
  debug_.enterPart(id);
  emit_.CreateCondBr(left, isAnd ? rightSide : end, isAnd ? end : rightSide);

  emit_.continueIn(rightSide);
  llvm::Value* right = condition(ast_.link(id).right);
  llvm::BasicBlock* afterRight = emit_.GetInsertBlock();
  debug_.enterPart(id);
  emit_.jumpTo(end);

  emit_.continueIn(end);
  llvm::PHINode* result = emit_.CreatePHI(emit_.getInt1Ty(), 2, isAnd ? "both" : "either");
  result->addIncoming(emit_.getInt1(!isAnd), afterLeft);
  result->addIncoming(right, afterRight);
  return result;
}

Place Expressions::place(ExprId id) {
  const NameId name = ast_.nameOf(id);
  const auto* element = ast_.as<ast::Element>(id);
  if (element == nullptr) {
    debug_.enterPart(id);
    return {name, nullptr};
  }

  const Number given = number(element->index);
  debug_.enterPart(id);
  llvm::Value* index =
      numbers_.toInt64(given, ast_[id].token, "an index of " + code(ast_[name].text));
  if (const analysis::ExprFacts facts = ranges_[id]; facts.mayBeOutOfBounds) {
    llvm::Value* size = facts.size.low == facts.size.high
                            ? emit_.getInt64(static_cast<std::uint64_t>(facts.size.low))
                            : variables_.loadSize(name);
    // Compared without sign, a negative index is too big.
    emit_.failIf(emit_.CreateICmpUGE(index, size, "out.of.bounds"), ast_[id].token,
                 RuntimeFunction::BadIndex, {emit_.text(ast_[name].text), index, size});
  }
  return {name, emit_.CreateInBoundsGEP(numbers_.type(), variables_.loadElements(name), index,
                                        ast_[name].text + ".address")};
}

Number Expressions::load(Place place, Interval range) {
  return numbers_.known(variables_.load(place), range);
}

void Expressions::store(Place place, Number number, Interval oldRange) {
  numbers_.willStore(number, [&] { return load(place, oldRange); });
  variables_.store(place, number.value);
}

} // namespace whilec::codegen
