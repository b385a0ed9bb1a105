#include "codegen/ir/expressions.h"

#include <llvm/ADT/STLExtras.h>

#include "parser/parts.h"

namespace whilec::codegen {

// These three are the ways in. They follow a chain in a loop, and tell the debugger where they are.

Number Expressions::number(ExprId id, OldValue replaced) {
  const Chain chain = ast_.chain(id);
  const DebugInfo::Part first(debug_, emit_, chain.first);
  Number value = operand(chain.first);
  for (const ExprId link : chain.links) {
    const DebugInfo::Part part(debug_, emit_, link);
    const ast::Binary& binary = ast_.link(link);
    value = operation(link, arithmeticOf(binary.op), value, number(binary.right),
                      link == id ? replaced : nullptr);
  }
  return value;
}

llvm::Value* Expressions::condition(ExprId id) {
  std::vector<ExprId> links;
  for (; ast_.as<ast::Binary>(id) != nullptr && isLogical(ast_.link(id).op);
       id = ast_.link(id).left)
    links.push_back(id);
  const DebugInfo::Part first(debug_, emit_, id);
  llvm::Value* holds = simpleCondition(id);
  for (const ExprId link : llvm::reverse(links)) {
    const DebugInfo::Part part(debug_, emit_, link);
    holds = shortCircuit(holds, ast_.link(link));
  }
  return holds;
}

Place Expressions::place(ExprId id) {
  const DebugInfo::Part part(debug_, emit_, id);
  const auto* indexed = ast_.as<ast::Element>(id);
  return indexed != nullptr ? element(id, *indexed) : Place{ast_.nameOf(id), nullptr};
}

Number Expressions::operand(ExprId id) {
  return match(
      ast_[id].node,
      Cases{
          [&](const ast::Number& e) { return numbers_.literal(e, ast_[id].token); },
          [&](const OneOf<ast::Variable, ast::Element> auto&) {
            return load(place(id), ranges_[id].values);
          },
          [&](const ast::Negate& e) {
            return operation(id, ArithmeticOp::Subtract, numbers_.literal({0, true}, {}),
                             number(e.operand), nullptr);
          },
          [](const NoNumberOperand auto&) -> Number { llvm_unreachable("the types are checked"); },
      });
}

Number Expressions::operation(ExprId id, ArithmeticOp op, Number left, Number right,
                              OldValue replaced) {
  const analysis::ExprFacts facts = ranges_[id];
  return numbers_.known(numbers_.arithmetic({op, ast_[id].token, facts.values, facts.mayOverflow},
                                            left, right, replaced),
                        facts.values);
}

llvm::Value* Expressions::simpleCondition(ExprId id) {
  return match(ast_[id].node,
               Cases{
                   [&](const ast::Boolean& e) -> llvm::Value* { return emit_.getInt1(e.value); },
                   [&](const ast::Not& e) { return emit_.CreateNot(condition(e.operand), "not"); },
                   [&](const ast::Binary& e) { return comparison(id, e); },
                   [](const NoCondition auto&) -> llvm::Value* {
                     llvm_unreachable("the types are checked");
                   },
               });
}

llvm::Value* Expressions::comparison(ExprId id, const ast::Binary& test) {
  const Number left = number(test.left);
  const Number right = number(test.right);
  llvm::Value* holds = numbers_.compare(comparisonOf(test.op), left, right);
  const Interval answers = ranges_[id].values;
  return answers.low == answers.high ? emit_.getInt1(answers.low != 0) : holds;
}

llvm::Value* Expressions::shortCircuit(llvm::Value* left, const ast::Binary& link) {
  const bool isAnd = !decisiveValue(logicalOf(link.op));
  llvm::BasicBlock* afterLeft = emit_.GetInsertBlock();
  llvm::BasicBlock* rightSide = emit_.newBlock(isAnd ? "and.right" : "or.right");
  llvm::BasicBlock* end = emit_.newBlock(isAnd ? "and.end" : "or.end");
  emit_.CreateCondBr(left, isAnd ? rightSide : end, isAnd ? end : rightSide);

  emit_.continueIn(rightSide);
  llvm::Value* right = condition(link.right);
  llvm::BasicBlock* afterRight = emit_.GetInsertBlock();
  emit_.jumpTo(end);

  emit_.continueIn(end);
  llvm::PHINode* result = emit_.CreatePHI(emit_.getInt1Ty(), 2, isAnd ? "both" : "either");
  result->addIncoming(emit_.getInt1(!isAnd), afterLeft);
  result->addIncoming(right, afterRight);
  return result;
}

Place Expressions::element(ExprId id, const ast::Element& indexed) {
  const NameId name = indexed.array;
  const Number given = number(indexed.index);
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

Number Expressions::load(Place place, Interval values) {
  return numbers_.known(variables_.load(place), values);
}

void Expressions::store(Place place, Number number, Interval oldValues) {
  numbers_.willStore(number, [&] { return load(place, oldValues); });
  variables_.store(place, number.value);
}

} // namespace whilec::codegen
