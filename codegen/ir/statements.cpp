// Each lowered statement's IR. A function here starts in the current block, and leaves the builder
// in the block where the next statement goes.
#include "codegen/ir/statements.h"

#include "codegen/ir/expressions.h"
#include "lexer/support/escapes.h"

namespace whilec::codegen {
namespace {

using lowered::FormId;
using lowered::Node;

class Statements {
public:
  Statements(const Program& program, const Options& options, Emitter& emit, Numbers& numbers,
             DebugInfo& debug)
      : source_(program.source), ast_(program.ast), lowered_(program.lowered),
        ranges_(program.ranges), emit_(emit), numbers_(numbers), debug_(debug),
        variables_(emit_, program, options, numbers_.type(), debug_),
        expressions_(program, emit_, numbers_, variables_, debug_),
        writeEndsLine_(writeEndsLine(ast_.parsed, options.newline)), ends_(lowered_.forms.size()) {}

  void program() {
    emit_.call(RuntimeFunction::Start, {emit_.text(unicode::escaped(source_.name()))});
    run(lowered::Lowered::program);
    debug_.enter(std::nullopt);
    emit_.call(RuntimeFunction::Finish, {});
    emit_.CreateRet(emit_.getInt32(0));
    emit_.finish();
    debug_.finish();
  }

private:
  // This and `branch` tell the debugger where they are, so that no case need do so.
  void run(std::optional<Node> node) {
    debug_.enter(node);
    if (node)
      match(ast_, lowered_, *node,
            [&](auto id, const auto& s) -> decltype(this->statement(id, s)) { statement(id, s); });
  }

  void runAll(std::span<const Node> nodes) {
    for (const Node node : nodes)
      if (!emit_.hasJumped()) run(node); // what follows an exit cannot run
  }

  void branch(const lowered::Test& test, llvm::BasicBlock* ifTrue, llvm::BasicBlock* ifFalse) {
    debug_.enterCondition(test.condition);
    emit_.CreateCondBr(expressions_.condition(test.condition), ifTrue, ifFalse);
  }

  void statement(StmtId, const ast::Skip&) {}

  // From left to right: the target's index is evaluated and checked before the value.
  void statement(StmtId id, const ast::Assign& s) {
    const Place target = expressions_.place(s.target);
    if (s.op) return update(target, s, ranges_[id]);
    const Interval old = ranges_[s.target].values;
    const Number value =
        expressions_.number(s.value, [&] { return expressions_.load(target, old); });
    expressions_.store(target, value, old);
  }

  // target += value, and the like
  void update(Place target, const ast::Assign& s, const analysis::StmtFacts& facts) {
    const Number left = expressions_.load(target, facts.before);
    const Number right = expressions_.number(s.value);
    const Operation operation = {arithmeticOf(*s.op), s.opRange, facts.after, facts.mayOverflow};
    llvm::Value* result = numbers_.arithmetic(operation, left, right, [&] { return left; });
    expressions_.store(target, numbers_.known(result, facts.after), facts.before);
  }

  void statement(StmtId id, const ast::Read& s) {
    const Place target = expressions_.place(s.target);
    expressions_.store(target, {numbers_.read(ast_[id].range), {}}, ranges_[s.target].values);
  }

  void statement(StmtId id, const ast::Write& s) {
    const Number value = expressions_.number(s.value);
    if (!s.asCharacter) return numbers_.write(value, writeEndsLine_, ast_[id].range);
    emit_.callAt(ast_[id].range, RuntimeFunction::WriteCharacter,
                 {numbers_.toInt64(value, ast_[id].range, "the code of a character")});
  }

  void statement(StmtId, const ast::WriteString& s) {
    const std::string bytes = writeEndsLine_ ? s.text + '\n' : s.text;
    emit_.call(RuntimeFunction::WriteText, {emit_.text(bytes), emit_.getInt64(bytes.size())});
  }

  void statement(StmtId id, const ast::New& s) {
    const NameId name = ast_.nameOf(s.array);
    const Number given = expressions_.number(s.size);
    llvm::Value* size = numbers_.toInt64(given, ast_[id].range, "the size of an array");
    llvm::Value* oldElements = variables_.loadElements(name);
    variables_.storeArray(
        name, numbers_.newArray(oldElements, variables_.loadSize(name), size, ast_[id].range),
        size);
  }

  // The first arm whose condition holds runs, and jumps to the end.
  void statement(FormId, const lowered::If& s) {
    llvm::BasicBlock* end = emit_.newBlock("if.end");
    for (const lowered::Arm& arm : lowered_[s.arms]) {
      llvm::BasicBlock* then = emit_.newBlock("if.then");
      llvm::BasicBlock* otherwise = emit_.newBlock("if.else");
      branch(arm.test, then, otherwise);
      emit_.continueIn(then);
      run(arm.body);
      emit_.jumpTo(end);
      emit_.continueIn(otherwise);
    }
    run(s.otherwise);
    emit_.jumpTo(end);
    emit_.continueIn(end);
  }

  void statement(FormId id, const lowered::Block& s) {
    if (s.name == nullptr) return runAll(lowered_[s.body]);
    llvm::BasicBlock* end = ends_[indexOf(id)] = newBlock(id, ".end");
    runAll(lowered_[s.body]);
    emit_.jumpTo(end);
    emit_.continueIn(end);
  }

  void statement(FormId id, const lowered::Loop& s) {
    llvm::BasicBlock* start = newBlock(id, s.test ? ".test" : ".body");
    llvm::BasicBlock* body = s.test ? newBlock(id, ".body") : start;
    llvm::BasicBlock* end = ends_[indexOf(id)] = newBlock(id, ".end");
    emit_.jumpTo(start);
    emit_.continueIn(start);
    if (s.test) {
      emit_.CreateCondBr(expressions_.condition(s.test->condition), body, end);
      emit_.continueIn(body);
    }
    runAll(lowered_[s.body]);
    emit_.jumpTo(start);
    emit_.continueIn(end);
  }

  void statement(FormId, const lowered::Exit& s) {
    llvm::BasicBlock* end = ends_[indexOf(s.from)];
    if (!s.test) return emit_.jumpTo(end);
    llvm::BasicBlock* next = newBlock(s.from, ".more");
    branch(*s.test, s.when ? end : next, s.when ? next : end);
    emit_.continueIn(next);
  }

  llvm::BasicBlock* newBlock(FormId form, const char* part) {
    return emit_.newBlock(llvm::Twine(lowered_.nameOf(form)) + part);
  }

  const Source& source_;
  const ExtendedAst ast_;
  const lowered::Lowered& lowered_;
  const analysis::Ranges& ranges_;
  Emitter& emit_;
  Numbers& numbers_;
  DebugInfo& debug_;
  Variables variables_;
  Expressions expressions_;
  bool writeEndsLine_;
  std::vector<llvm::BasicBlock*> ends_; // by FormId: where an exit from it goes
};

} // namespace

void translate(const Program& program, const Options& options, Emitter& emit, Numbers& numbers,
               DebugInfo& debug) {
  Statements(program, options, emit, numbers, debug).program();
}

} // namespace whilec::codegen
