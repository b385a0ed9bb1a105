// Each statement's IR. A function here starts in the current block, and leaves the builder in the
// block where the next statement goes.
#include <llvm/Support/SaveAndRestore.h>

#include "codegen/ir/generator.h"

namespace whilec::codegen {

void Generator::statements(std::span<const StmtId> list) {
  // What follows a `break` cannot run.
  while (!list.empty() && builder_.GetInsertBlock()->getTerminator() == nullptr) {
    const Piece* piece = pieceToCall(Piece::Kind::Statements, indexOf(list[0])); // tuning
    if (piece != nullptr) callPiece(*piece, nullptr);
    else statement(list[0]);
    list = list.subspan(piece != nullptr ? piece->statements.size() : 1);
  }
}

void Generator::statement(StmtId id) {
  debug_.enter(id);
  std::visit(Cases{
                 [&](const ast::Skip&) {},
                 [&](const ast::Break&) { jumpTo(breakTarget_); },
                 [&](const ast::Block& s) { statements(s.statements); },
                 [&](const ast::Assign& s) { assignment(id, s); },
                 [&](const ast::Read& s) { read(id, s); },
                 [&](const ast::Write& s) { write(id, s); },
                 [&](const ast::WriteString& s) { writeString(s); },
                 [&](const ast::If& s) { ifChain(s); },
                 [&](const ast::While&) { loop(id); },
                 [&](const ast::For&) { loop(id); },
                 [&](const ast::New& s) { newArray(id, s); },
                 [&](const ast::Invalid&) { llvm_unreachable("the program has no errors"); },
             },
             ast_[id].node);
}

// From left to right: the target's index is evaluated and checked before the value.
void Generator::assignment(StmtId id, const ast::Assign& assign) {
  const Place target = place(assign.target);
  llvm::Value* old = assign.op ? load(target) : nullptr;
  llvm::Value* value = expression(assign.value);
  debug_.enter(id);
  store(target, assign.op ? arithmetic(*assign.op, old, value, assign.opRange) : value);
}

void Generator::read(StmtId id, const ast::Read& read) {
  const Place target = place(read.target);
  debug_.enter(id);
  llvm::Value* input = callAt(ast_[id].range, RuntimeFunction::Read,
                              {builder_.getInt32(numberType_->getBitWidth())});
  input->setName("input.value");
  store(target, builder_.CreateTrunc(input, numberType_));
}

void Generator::write(StmtId id, const ast::Write& write) {
  llvm::Value* value = expression(write.value);
  debug_.enter(id);
  value = builder_.CreateSExt(value, builder_.getInt64Ty());
  if (write.asCharacter) callAt(ast_[id].range, RuntimeFunction::WriteCharacter, {value});
  else call(RuntimeFunction::WriteNumber, {value, builder_.getInt32(writeEndsLine_ ? 1 : 0)});
}

void Generator::writeString(const ast::WriteString& write) {
  const std::string bytes = writeEndsLine_ ? write.text + '\n' : write.text;
  call(RuntimeFunction::WriteText, {text(bytes), builder_.getInt64(bytes.size())});
}

void Generator::newArray(StmtId id, const ast::New& array) {
  const NameId name = ast_.nameOf(array.array);
  llvm::Value* size = builder_.CreateSExt(expression(array.size), builder_.getInt64Ty());
  debug_.enter(id);
  llvm::Value* elements = callAt(ast_[id].range, RuntimeFunction::New,
                                 {variables_.loadArray(name).elements, size,
                                  builder_.getInt64(numberType_->getBitWidth() / 8)});
  variables_.storeArray(name, {elements, size});
}

void Generator::ifChain(const ast::If& chain) {
  llvm::BasicBlock* end = newBlock("if.end");
  arms(chain.arms, end);
  if (chain.otherwise) statements(ast_.statementsOf(*chain.otherwise));
  else debug_.enterNothing();
  jumpTo(end);
  continueIn(end);
}

// The first arm whose condition holds runs and jumps to `end`. If none does, control falls through.
void Generator::arms(std::span<const ast::Arm> list, llvm::BasicBlock* end) {
  while (!list.empty()) {
    const ast::Arm& arm = list[0];
    if (const Piece* piece = pieceToCall(Piece::Kind::Arms, indexOf(arm.condition))) { // tuning
      callPiece(*piece, end);
      list = list.subspan(piece->arms.size());
      continue;
    }
    llvm::BasicBlock* then = newBlock("if.then");
    llvm::BasicBlock* otherwise = newBlock("if.else");
    debug_.enterCondition(arm.condition);
    builder_.CreateCondBr(expression(arm.condition), then, otherwise);
    continueIn(then);
    statements(ast_.statementsOf(arm.body));
    jumpTo(end);
    continueIn(otherwise);
    list = list.subspan(1);
  }
}

void Generator::loop(StmtId id) {
  // tuning: a debugger would look at the globals, and miss what happens to the copies
  const bool onCopies = !split_.pieces().empty() && split_.isUncut(id) && !variables_.hasCopies() &&
                        options_.optimisation > 0 && options_.debug != DebugMode::Dwarf;
  if (onCopies) variables_.beginCopies();
  if (const auto* forLoop = ast_.as<ast::For>(id)) {
    llvm::Value* first = expression(forLoop->from);
    store(place(forLoop->counter), first);
  }
  if (!versionedLoop(id)) plainLoop(id); // tuning
  if (onCopies) variables_.endCopies();
}

// `for i := a upto b do S` is `while i <= b do { S; i := i + 1 }`, once i has been set.
void Generator::plainLoop(StmtId id) {
  const auto* whileLoop = ast_.as<ast::While>(id);
  const auto* forLoop = ast_.as<ast::For>(id);
  const std::string keyword = whileLoop != nullptr ? "while" : "for";
  llvm::BasicBlock* test = newBlock(keyword + ".test");
  llvm::BasicBlock* body = newBlock(keyword + ".body");
  llvm::BasicBlock* end = newBlock(keyword + ".end");

  debug_.enter(id);
  jumpTo(test);
  continueIn(test);
  llvm::Value* goesOn = expression(whileLoop != nullptr ? whileLoop->condition : forLoop->upto);
  if (forLoop != nullptr)
    goesOn = builder_.CreateICmpSLE(expression(forLoop->counter), goesOn, "in.range");
  debug_.enter(id);
  builder_.CreateCondBr(goesOn, body, end);

  continueIn(body);
  const llvm::SaveAndRestore innermost(breakTarget_, end);
  statements(ast_.statementsOf(whileLoop != nullptr ? whileLoop->body : forLoop->body));
  if (forLoop != nullptr && builder_.GetInsertBlock()->getTerminator() == nullptr) {
    debug_.enter(id);
    const Place counter = {ast_.nameOf(forLoop->counter), nullptr};
    store(counter,
          arithmetic(BinaryOp::Add, load(counter), number(1), ast_[forLoop->counter].token));
  }
  jumpTo(test);
  continueIn(end);
}

} // namespace whilec::codegen
