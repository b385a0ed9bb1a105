// Each statement's IR. A function here starts in the current block, and leaves the builder in the
// block where the next statement goes.
#include "codegen/ir/statements.h"

#include <llvm/Support/SaveAndRestore.h>

#include "codegen/ir/big_numbers.h"
#include "codegen/ir/expressions.h"
#include "codegen/ir/fixed_numbers.h"
#include "lexer/support/escapes.h"

namespace whilec::codegen {
namespace {

class Statements {
public:
  Statements(const Program& program, const Options& options, llvm::Module& module)
      : source_(program.source), ast_(program.ast), ranges_(program.ranges),
        emit_(module, program.source),
        numbers_(options.integers == IntMode::Big ? bigNumbers(emit_, source_)
                                                  : fixedNumbers(emit_, options.integers)),
        debug_(module, emit_, program, options),
        variables_(emit_, program, options, numbers_->type(), debug_),
        expressions_(program, emit_, *numbers_, variables_, debug_),
        writeEndsLine_(writeEndsLine(ast_, options.newline)) {}

  void program() {
    emit_.call(RuntimeFunction::Start, {emit_.text(unicode::escaped(source_.name()))});
    breakTarget_ = emit_.newBlock("program.end"); // outside any loop, `break` ends the program
    body(ast_.program);
    emit_.jumpTo(breakTarget_);
    emit_.continueIn(breakTarget_);
    debug_.enterNothing();
    emit_.call(RuntimeFunction::Finish, {});
    emit_.CreateRet(emit_.getInt32(0));
    emit_.finish();
    debug_.finish();
  }

private:
  void body(StmtId id) {
    for (const StmtId inner : ast_.statementsOf(id)) {
      if (emit_.hasJumped()) break; // what follows a `break` cannot run
      debug_.enter(inner);
      std::visit([&](const auto& node) { statement(inner, node); }, ast_[inner].node);
    }
  }

  void statement(StmtId, const ast::Skip&) {}
  void statement(StmtId, const ast::Invalid&) { llvm_unreachable("the program has no errors"); }
  void statement(StmtId, const ast::Break&) { emit_.jumpTo(breakTarget_); }
  void statement(StmtId id, const ast::Block&) { body(id); }

  // From left to right: the target's index is evaluated and checked before the value.
  void statement(StmtId id, const ast::Assign& s) {
    const Place target = expressions_.place(s.target);
    if (s.op) return update(id, target, *s.op, s.opRange, s.value);
    const Interval old = ranges_[s.target].range;
    const Number value =
        expressions_.number(s.value, [&] { return expressions_.load(target, old); });
    debug_.enter(id);
    expressions_.store(target, value, old);
  }

  // target op= value, or 1 if there is no value
  void update(StmtId id, Place target, BinaryOp op, Range token, std::optional<ExprId> value) {
    const analysis::StmtFacts facts = ranges_[id];
    const Number left = expressions_.load(target, facts.before);
    const Number right = value ? expressions_.number(*value) : numbers_->literal({1, true}, {});
    debug_.enter(id);
    llvm::Value* result = numbers_->arithmetic({op, token, facts.after, facts.mayOverflow}, left,
                                               right, [&] { return left; });
    expressions_.store(target, numbers_->known(result, facts.after), facts.before);
  }

  void statement(StmtId id, const ast::Read& s) {
    const Place target = expressions_.place(s.target);
    debug_.enter(id);
    expressions_.store(target, {numbers_->read(ast_[id].range), {}}, ranges_[s.target].range);
  }

  void statement(StmtId id, const ast::Write& s) {
    const Number value = expressions_.number(s.value);
    debug_.enter(id);
    if (!s.asCharacter) return numbers_->write(value, writeEndsLine_, ast_[id].range);
    emit_.callAt(ast_[id].range, RuntimeFunction::WriteCharacter,
                 {numbers_->toInt64(value, ast_[id].range, "the code of a character")});
  }

  void statement(StmtId, const ast::WriteString& s) {
    const std::string bytes = writeEndsLine_ ? s.text + '\n' : s.text;
    emit_.call(RuntimeFunction::WriteText, {emit_.text(bytes), emit_.getInt64(bytes.size())});
  }

  void statement(StmtId id, const ast::New& s) {
    const NameId name = ast_.nameOf(s.array);
    const Number given = expressions_.number(s.size);
    debug_.enter(id);
    llvm::Value* size = numbers_->toInt64(given, ast_[id].range, "the size of an array");
    llvm::Value* oldElements = variables_.loadElements(name);
    variables_.storeArray(
        name, numbers_->newArray(oldElements, variables_.loadSize(name), size, ast_[id].range),
        size);
  }

  // The first arm whose condition holds runs, and jumps to the end.
  void statement(StmtId, const ast::If& s) {
    llvm::BasicBlock* end = emit_.newBlock("if.end");
    for (const ast::Arm& arm : s.arms) {
      llvm::BasicBlock* then = emit_.newBlock("if.then");
      llvm::BasicBlock* otherwise = emit_.newBlock("if.else");
      debug_.enterCondition(arm.condition);
      emit_.CreateCondBr(expressions_.condition(arm.condition), then, otherwise);
      emit_.continueIn(then);
      body(arm.body);
      emit_.jumpTo(end);
      emit_.continueIn(otherwise);
    }
    if (s.otherwise) body(*s.otherwise);
    else debug_.enterNothing();
    emit_.jumpTo(end);
    emit_.continueIn(end);
  }

  void statement(StmtId id, const ast::While& s) {
    loop(id, "while", [&] { return expressions_.condition(s.condition); }, [&] { body(s.body); });
  }

  // `for i := a upto b do S` is `i := a; while i <= b do { S; i += 1 }`.
  void statement(StmtId id, const ast::For& s) {
    const Number first = expressions_.number(s.from);
    const Place counter = expressions_.place(s.counter);
    expressions_.store(counter, first, {});
    const auto test = [&] {
      const Number last = expressions_.number(s.upto);
      return numbers_->compare(BinaryOp::LessEqual, expressions_.number(s.counter), last);
    };
    loop(id, "for", test, [&] {
      body(s.body);
      if (emit_.hasJumped()) return;
      debug_.enter(id);
      update(id, counter, BinaryOp::Add, ast_[s.counter].token, std::nullopt);
    });
  }

  void loop(StmtId id, const llvm::Twine& keyword, llvm::function_ref<llvm::Value*()> emitTest,
            llvm::function_ref<void()> emitBody) {
    llvm::BasicBlock* test = emit_.newBlock(keyword + ".test");
    llvm::BasicBlock* inside = emit_.newBlock(keyword + ".body");
    llvm::BasicBlock* end = emit_.newBlock(keyword + ".end");
    debug_.enter(id);
    emit_.jumpTo(test);

    emit_.continueIn(test);
    llvm::Value* goesOn = emitTest();
    debug_.enter(id);
    emit_.CreateCondBr(goesOn, inside, end);

    emit_.continueIn(inside);
    const llvm::SaveAndRestore innermost(breakTarget_, end);
    emitBody();
    emit_.jumpTo(test);
    emit_.continueIn(end);
  }

  const Source& source_;
  const Ast& ast_;
  const analysis::Ranges& ranges_;
  Emitter emit_;
  std::unique_ptr<Numbers> numbers_;
  DebugInfo debug_;
  Variables variables_;
  Expressions expressions_;
  bool writeEndsLine_;
  llvm::BasicBlock* breakTarget_ = nullptr;
};

} // namespace

void translate(const Program& program, const Options& options, llvm::Module& module) {
  Statements(program, options, module).program();
}

} // namespace whilec::codegen
