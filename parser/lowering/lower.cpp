// What each statement means, in the few forms of lowered.h. A statement that can be said in those
// forms needs a case here, and none in the ranges, the IR or the bytecode.
#include "parser/lowering/lower.h"

#include "parser/lowering/builder.h"

namespace whilec::lowered {
namespace {

class Lowering {
public:
  explicit Lowering(const Ast& ast) : ast_(ast), add_(ast) {}

  // Outside every loop, `break` ends the program.
  Lowered program() && {
    add_.block("program", [&](FormId all) {
      breakTarget_ = all;
      for (const StmtId id : ast_.statementsOf(ast_.program)) statement(id);
    });
    return std::move(add_).finish();
  }

private:
  void statement(StmtId id) {
    add_.from(id, [&] {
      whilec::match(ast_[id].node,
                    [&](const auto& s) -> decltype(this->lower(id, s)) { lower(id, s); });
    });
  }

  void lower(StmtId id, const Simple auto&) { add_.keep(id); }
  void lower(StmtId, const ast::Invalid&) {}
  void lower(StmtId, const ast::Break&) { add_.exit(breakTarget_); }

  void lower(StmtId, const ast::Block& s) {
    for (const StmtId inner : s.statements) statement(inner);
  }

  void lower(StmtId, const ast::If& s) {
    add_.branch([&] {
      for (const ast::Arm& arm : s.arms)
        add_.arm({arm.condition, Symbol::If}, [&] { statement(arm.body); });
      if (s.otherwise) statement(*s.otherwise);
    });
  }

  void lower(StmtId, const ast::While& s) {
    add_.loop("while", Test{s.condition, Symbol::While},
              [&](FormId loop) { loopBody(loop, s.body); });
  }

  // i := a; loop while i <= b { S; i += 1 }
  void lower(StmtId, const ast::For& s) {
    const Range name = ast_[s.counter].range;
    const Range head = {name.begin, ast_[s.upto].range.end};
    const Range bounds = {ast_[s.from].range.begin, head.end};
    add_.statement(ast::Assign{add_.copy(s.counter), std::nullopt, s.from, name}, Symbol::For,
                   head);
    const ast::Binary goesOn = {BinaryOp::LessEqual, s.counter, s.upto};
    add_.loop("for", Test{add_.expression(goesOn, bounds, name), std::nullopt}, [&](FormId loop) {
      loopBody(loop, s.body);
      const ExprId one = add_.expression(ast::Number{1, true}, name, name);
      add_.statement(ast::Assign{add_.copy(s.counter), BinaryOp::Add, one, name}, Symbol::For,
                     head);
    });
  }

  void loopBody(FormId loop, StmtId body) {
    const FormId outer = std::exchange(breakTarget_, loop);
    statement(body);
    breakTarget_ = outer;
  }

  const Ast& ast_;
  Builder add_;
  FormId breakTarget_{};
};

} // namespace

Lowered lower(const Ast& ast) { return Lowering(ast).program(); }

} // namespace whilec::lowered
