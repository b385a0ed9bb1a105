#include "driver/interpreter/bytecode.h"

#include <map>
#include <utility>

namespace whilec::interpreter {
namespace {

using Register = std::uint32_t;
using Label = std::uint32_t; // a jump's target, whose address may not be known yet

class Translator {
public:
  Translator(Bytecode& code, Notes notes)
      : code_(code), ast_(code.program.ast), withNotes_(notes == Notes::With) {}

  void program() {
    code_.registers.resize(ast_.names.size());
    loopEnd_ = newLabel(); // outside all loops, `break` ends the program
    statement(ast_.program);
    place(loopEnd_);
    emit(Op::Halt);
    for (Instruction& instruction : code_.instructions)
      if (instruction.op >= Op::Jump && instruction.op <= Op::JumpIfLessEqual)
        instruction.a = addresses_[instruction.a];
  }

private:
  void statement(StmtId id) {
    std::visit([&](const auto& node) { translate(id, node); }, ast_[id].node);
  }

  void translate(StmtId, const ast::Block& s) {
    for (const StmtId inner : s.statements) statement(inner);
  }

  void translate(StmtId id, const ast::If& s) {
    const Label end = newLabel();
    for (const ast::Arm& arm : s.arms) {
      const Label otherwise = newLabel();
      beginStep(id, ast_[arm.condition].range);
      jumpIf(false, arm.condition, otherwise);
      note(Op::NoteTest, 1);
      statement(arm.body);
      if (withNotes_ || s.otherwise || &arm != &s.arms.back()) emit(Op::Jump, end);
      place(otherwise);
      note(Op::NoteTest, 0);
    }
    if (s.otherwise) statement(*s.otherwise);
    place(end);
  }

  void translate(StmtId id, const ast::While& s) {
    const auto test = [&](bool sense, Label target) {
      beginStep(id, ast_[s.condition].range);
      jumpIf(sense, s.condition, target);
    };
    loop(s.body, test, [] {});
  }

  void translate(StmtId id, const ast::For& s) {
    const Register counter = registerOf(s.counter);
    const Range head = {ast_[s.counter].range.begin, ast_[s.upto].range.end};
    beginStep(id, head);
    assign(counter, s.from);
    const auto test = [&](bool sense, Label target) {
      jumpIf(sense ? BinaryOp::LessEqual : BinaryOp::Greater, counter, value(s.upto, 0), target);
    };
    loop(s.body, test, [&] {
      beginStep(id, head);
      emitAt(ast_[s.counter].range, Op::Add, counter, counter, constant(1));
      note(Op::NoteValue, counter);
    });
  }

  // The test stands both before and after the body, which saves a jump in each iteration.
  template <typename Test, typename Count>
  void loop(StmtId body, Test test, Count count) {
    const Label again = newLabel();
    const Label fails = newLabel();
    const Label outerEnd = std::exchange(loopEnd_, newLabel());
    test(false, fails);
    place(again);
    note(Op::NoteTest, 1);
    statement(body);
    count();
    test(true, again);
    place(fails);
    note(Op::NoteTest, 0);
    place(std::exchange(loopEnd_, outerEnd));
  }

  template <typename Simple>
  void translate(StmtId id, const Simple& s) {
    beginStep(id, ast_[id].range);
    simple(s);
  }

  void simple(const ast::Skip&) { emit(Op::Skip); }
  void simple(const ast::Invalid&) { emit(Op::Skip); }
  void simple(const ast::Break&) { emit(Op::Jump, loopEnd_); }
  void simple(const ast::Write& s) {
    emit(s.asCharacter ? Op::WriteCharacter : Op::WriteNumber, value(s.value, 0));
  }
  void simple(const ast::WriteString& s) {
    emit(Op::WriteText, static_cast<std::uint32_t>(code_.texts.size()));
    code_.texts.push_back(s.text + std::string(code_.lineEnd));
  }
  void simple(const ast::New& s) {
    emit(Op::New, registerOf(s.array), value(s.size, 0));
    note(Op::NoteValue, registerOf(s.array));
  }

  void simple(const ast::Read& s) {
    change(s.target, Op::CheckIndex, [&](Register into) {
      emit(Op::Read, into);
      return into;
    });
  }

  void simple(const ast::Assign& s) {
    if (s.op)
      return change(s.target, Op::Load, [&](Register into) {
        emitAt(s.opRange, opOf(*s.op), into, into, value(s.value, 2));
        return into;
      });
    if (ast_.as<ast::Variable>(s.target) != nullptr) return assign(registerOf(s.target), s.value);
    // A bad index must be reported before any error in the value.
    const bool cannotFail =
        ast_.as<ast::Variable>(s.value) != nullptr || ast_.as<ast::Number>(s.value) != nullptr;
    change(s.target, cannotFail ? std::nullopt : std::optional(Op::CheckIndex),
           [&](Register) { return value(s.value, 1); });
  }

  void assign(Register variable, ExprId id) {
    const Register result = value(id, 0, variable);
    if (result != variable || ast_.as<ast::Variable>(id) != nullptr)
      emit(Op::Move, variable, result);
    note(Op::NoteValue, variable);
  }

  // `compute` is offered a register for the new value. For an element, `first` comes before it.
  template <typename Compute>
  void change(ExprId target, std::optional<Op> first, Compute compute) {
    const Register name = registerOf(target);
    const auto* element = ast_.as<ast::Element>(target);
    if (element == nullptr) return note(Op::NoteValue, compute(name));
    const Register index = value(element->index, 0);
    if (first) emitAt(ast_[target].token, *first, temporary(1), name, index);
    const Register result = compute(temporary(1));
    emitAt(ast_[target].token, Op::Store, result, name, index);
    note(Op::NoteElement, result, name, index);
  }

  // Returns the register that has the value. The temporaries below `free` are in use. If an
  // instruction makes the value, it goes straight to `wanted`.
  Register value(ExprId id, std::size_t free, std::optional<Register> wanted = std::nullopt) {
    const auto destination = [&](ExprId part) {
      return wanted && part == id ? *wanted : temporary(free);
    };
    const Chain chain = ast_.chain(id);
    Register left = operand(chain.first, free, destination(chain.first));
    for (const ExprId link : chain.links) {
      const Register right = value(ast_.link(link).right, free + 1);
      emitAt(ast_[link].token, opOf(ast_.link(link).op), destination(link), left, right);
      left = destination(link);
    }
    return left;
  }

  Register operand(ExprId id, std::size_t free, Register into) {
    const Range token = ast_[id].token;
    if (const auto* e = ast_.as<ast::Number>(id))
      return constant(e->fitsIn64Bits ? Integer(std::int64_t{e->value})
                                      : fromDigits(digitsOf(code_.program.source, token)));
    if (ast_.as<ast::Variable>(id) != nullptr) return registerOf(id);
    if (const auto* e = ast_.as<ast::Element>(id))
      emitAt(token, Op::Load, into, registerOf(id), value(e->index, free));
    else
      emitAt(token, Op::Subtract, into, constant(0),
             value(ast_.as<ast::Negate>(id)->operand, free));
    return into;
  }

  // Jumps if the condition comes out as `sense`, and otherwise goes on. No 0 or 1 is ever made.
  void jumpIf(bool sense, ExprId id, Label target) {
    struct RightSide {
      ExprId id;
      bool sense;
      Label target;
      Label after;
    };
    std::vector<RightSide> rightSides; // a chain may be of any length, so it is walked in a loop
    for (; ast_.as<ast::Binary>(id) != nullptr && isLogical(ast_.link(id).op);
         id = ast_.link(id).left) {
      rightSides.push_back({ast_.link(id).right, sense, target, newLabel()});
      const bool decisive = ast_.link(id).op == BinaryOp::Or; // a left side that settles the answer
      if (sense != decisive) target = rightSides.back().after;
      sense = decisive;
    }
    if (const auto* literal = ast_.as<ast::Boolean>(id)) {
      emit(literal->value == sense ? Op::Jump : Op::Skip, target);
    } else if (const auto* negation = ast_.as<ast::Not>(id)) {
      jumpIf(!sense, negation->operand, target);
    } else {
      const ast::Binary& test = ast_.link(id);
      const Register left = value(test.left, 0);
      jumpIf(sense ? test.op : analysis::negated(test.op), left, value(test.right, 1), target);
    }
    for (auto side = rightSides.rbegin(); side != rightSides.rend(); ++side) {
      jumpIf(side->sense, side->id, side->target);
      place(side->after);
    }
  }

  void jumpIf(BinaryOp comparison, Register x, Register y, Label target) {
    switch (comparison) {
    case BinaryOp::Equal: return emit(Op::JumpIfEqual, target, x, y);
    case BinaryOp::NotEqual: return emit(Op::JumpIfNotEqual, target, x, y);
    case BinaryOp::Less: return emit(Op::JumpIfLess, target, x, y);
    case BinaryOp::LessEqual: return emit(Op::JumpIfLessEqual, target, x, y);
    case BinaryOp::Greater: return emit(Op::JumpIfLess, target, y, x);
    default: return emit(Op::JumpIfLessEqual, target, y, x);
    }
  }

  static Op opOf(BinaryOp op) { return static_cast<Op>(indexOf(op) - indexOf(BinaryOp::Add)); }

  [[nodiscard]] Register registerOf(ExprId place) const {
    return static_cast<Register>(ast_.nameOf(place));
  }
  Register newRegister(const Integer& start) {
    code_.registers.push_back(start);
    return static_cast<Register>(code_.registers.size() - 1);
  }
  Register constant(const Integer& number) {
    const auto [entry, isNew] = constants_.try_emplace(number);
    if (isNew) entry->second = newRegister(number);
    return entry->second;
  }
  Register temporary(std::size_t number) {
    while (temporaries_.size() <= number) temporaries_.push_back(newRegister(0));
    return temporaries_[number];
  }

  Label newLabel() {
    addresses_.emplace_back();
    return static_cast<Label>(addresses_.size() - 1);
  }
  void place(Label label) {
    addresses_[label] = static_cast<std::uint32_t>(code_.instructions.size());
  }

  void beginStep(StmtId id, Range text) {
    origin_ = {id, text, text};
    startsStep_ = true;
  }
  void emitAt(Range token, Op op, std::uint32_t a, Register b, Register c) {
    code_.instructions.push_back({op, std::exchange(startsStep_, false), a, b, c});
    code_.origins.push_back({origin_.statement, origin_.step, token});
  }
  void emit(Op op, std::uint32_t a = 0, Register b = 0, Register c = 0) {
    emitAt(origin_.step, op, a, b, c);
  }
  void note(Op op, std::uint32_t a, Register b = 0, Register c = 0) {
    if (withNotes_) emit(op, a, b, c);
  }

  Bytecode& code_;
  const Ast& ast_;
  bool withNotes_;
  std::map<Integer, Register> constants_;
  std::vector<Register> temporaries_;
  std::vector<std::uint32_t> addresses_; // by Label
  Label loopEnd_ = 0;
  Origin origin_{};
  bool startsStep_ = false;
};

} // namespace

Bytecode translate(const analysis::Checked& program, Newline newline, Notes notes) {
  Bytecode code = {program, {}, {}, {}, {}, writeEndsLine(program.ast, newline) ? "\n" : ""};
  Translator(code, notes).program();
  std::uint64_t longestStep = 1;
  std::uint64_t length = 0;
  for (const Instruction& instruction : code.instructions) {
    length = instruction.startsStep ? 1 : length + 1;
    longestStep = std::max(longestStep, length);
  }
  code.stepsInAMoment = workInAMoment / longestStep + 1;
  return code;
}

std::vector<Instruction> withBreakpoints(const Bytecode& code,
                                         const std::vector<std::uint32_t>& lines) {
  std::map<std::uint32_t, std::vector<std::size_t>> stepsByLine;
  for (std::size_t i = 0; i < code.instructions.size(); ++i)
    if (code.instructions[i].startsStep)
      stepsByLine[code.program.source.position(code.origins[i].step.begin).line].push_back(i);
  std::vector<Instruction> instructions = code.instructions;
  for (const std::uint32_t line : lines)
    if (const auto steps = stepsByLine.lower_bound(line); steps != stepsByLine.end())
      for (const std::size_t i : steps->second) instructions[i] = {Op::Pause, false, 0, 0, 0};
  return instructions;
}

} // namespace whilec::interpreter
