#include "driver/interpreter/bytecode.h"

#include <map>
#include <utility>

#include "parser/parts.h"

namespace whilec::interpreter {
namespace {

using Register = std::uint32_t;
using Label = std::uint32_t; // a jump's target, whose address may not be known yet

using lowered::FormId;
using lowered::Node;

// An operation with no instruction of its own can have Op::Calculate.
Op instructionFor(ArithmeticOp op) {
  switch (op) {
  case ArithmeticOp::Add: return Op::Add;
  case ArithmeticOp::Subtract: return Op::Subtract;
  case ArithmeticOp::Multiply: return Op::Multiply;
  case ArithmeticOp::Divide: return Op::Divide;
  case ArithmeticOp::Remainder: return Op::Remainder;
  }
  return Op::Calculate;
}

class Translator {
public:
  Translator(Bytecode& code, Notes notes)
      : code_(code), ast_(code.program.ast), lowered_(code.program.lowered),
        withNotes_(notes == Notes::With), ends_(lowered_.forms.size()) {}

  void program() {
    code_.registers.resize(ast_.names.size());
    translate(lowered::Lowered::program);
    emit(Op::Halt);
    for (Instruction& instruction : code_.instructions)
      if (isJump(instruction.op)) instruction.a = addresses_[instruction.a];
  }

private:
  void translate(Node node) {
    if (const auto* id = std::get_if<StmtId>(&node))
      beginStep(*id,
                lowered_.isMade(*id) ? std::optional(lowered_.made(*id).keyword) : std::nullopt,
                ast_[*id].range);
    match(ast_, lowered_, node,
          [&](auto id, const auto& s) -> decltype(this->statement(id, s)) { statement(id, s); });
  }

  void statement(FormId id, const lowered::Block& s) {
    const Label end = ends_[indexOf(id)] = newLabel();
    for (const Node inner : lowered_[s.body]) translate(inner);
    place(end);
  }

  void statement(FormId id, const lowered::If& s) {
    const Label end = newLabel();
    for (const lowered::Arm& arm : lowered_[s.arms]) {
      const Label otherwise = newLabel();
      test(id, arm.test, false, otherwise);
      note(Op::NoteTest, 1);
      translate(arm.body);
      if (withNotes_ || s.otherwise || &arm != &lowered_[s.arms].back()) emit(Op::Jump, end);
      place(otherwise);
      note(Op::NoteTest, 0);
    }
    if (s.otherwise) translate(*s.otherwise);
    place(end);
  }

  // A test at the head stands both before and after the body, which saves a jump in each iteration.
  void statement(FormId id, const lowered::Loop& s) {
    const Label again = newLabel();
    const Label leaves = newLabel();
    ends_[indexOf(id)] = newLabel();
    const std::size_t stepsBefore = steps_;
    if (s.test) test(id, *s.test, false, leaves);
    place(again);
    if (s.test) note(Op::NoteTest, 1);
    for (const Node inner : lowered_[s.body]) translate(inner);
    // The machine pauses only before a step, so every loop must have one.
    if (steps_ == stepsBefore) beginStepAt(id);
    if (s.test) test(id, *s.test, true, again);
    else emit(Op::Jump, again);
    place(leaves);
    if (s.test) note(Op::NoteTest, 0);
    place(ends_[indexOf(id)]);
  }

  void statement(FormId id, const lowered::Exit& s) {
    const Label end = ends_[indexOf(s.from)];
    if (s.test && !withNotes_) return test(id, *s.test, s.when, end);
    if (!s.test) {
      beginStepAt(id);
      return emit(Op::Jump, end);
    }
    const Label stays = newLabel();
    test(id, *s.test, !s.when, stays);
    note(Op::NoteTest, s.when ? 1 : 0);
    emit(Op::Jump, end);
    place(stays);
    note(Op::NoteTest, s.when ? 0 : 1);
  }

  void test(FormId id, const lowered::Test& test, bool sense, Label target) {
    if (test.keyword) beginStep(lowered_[id].source, test.keyword, ast_[test.condition].range);
    jumpIf(sense, test.condition, target);
  }

  void statement(StmtId, const ast::Skip&) { emit(Op::Skip); }
  void statement(StmtId, const ast::Write& s) {
    emit(s.asCharacter ? Op::WriteCharacter : Op::WriteNumber, value(s.value, 0));
  }
  void statement(StmtId, const ast::WriteString& s) {
    emit(Op::WriteText, static_cast<std::uint32_t>(code_.texts.size()));
    code_.texts.push_back(s.text + std::string(code_.lineEnd));
  }
  void statement(StmtId, const ast::New& s) {
    emit(Op::New, registerOf(s.array), value(s.size, 0));
    note(Op::NoteValue, registerOf(s.array));
  }

  void statement(StmtId, const ast::Read& s) {
    change(s.target, Op::CheckIndex, [&](Register into) {
      emit(Op::Read, into);
      return into;
    });
  }

  void statement(StmtId, const ast::Assign& s) {
    if (s.op)
      return change(s.target, Op::Load, [&](Register into) {
        calculate(s.opRange, arithmeticOf(*s.op), into, into, value(s.value, 2));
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
      calculate(ast_[link].token, arithmeticOf(ast_.link(link).op), destination(link), left, right);
      left = destination(link);
    }
    return left;
  }

  Register operand(ExprId id, std::size_t free, Register into) {
    const Range token = ast_[id].token;
    return match(
        ast_[id].node,
        Cases{
            [&](const ast::Number& e) {
              return constant(e.fitsIn64Bits ? Integer(std::int64_t{e.value})
                                             : fromDigits(digitsOf(code_.program.source, token)));
            },
            [&](const ast::Variable&) { return registerOf(id); },
            [&](const ast::Element& e) {
              emitAt(token, Op::Load, into, registerOf(id), value(e.index, free));
              return into;
            },
            [&](const ast::Negate& e) {
              calculate(token, ArithmeticOp::Subtract, into, constant(0), value(e.operand, free));
              return into;
            },
            [](const NoNumberOperand auto&) -> Register { __builtin_unreachable(); },
        });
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
      const bool decisive = decisiveValue(logicalOf(ast_.link(id).op));
      if (sense != decisive) target = rightSides.back().after;
      sense = decisive;
    }
    match(ast_[id].node,
          Cases{
              [&](const ast::Boolean& e) { emit(e.value == sense ? Op::Jump : Op::Skip, target); },
              [&](const ast::Not& e) { jumpIf(!sense, e.operand, target); },
              [&](const ast::Binary& e) {
                const Register left = value(e.left, 0);
                const ComparisonOp op = comparisonOf(e.op);
                jumpIf(sense ? op : negated(op), left, value(e.right, 1), target);
              },
              [](const NoCondition auto&) { __builtin_unreachable(); },
          });
    for (auto side = rightSides.rbegin(); side != rightSides.rend(); ++side) {
      jumpIf(side->sense, side->id, side->target);
      place(side->after);
    }
  }

  void jumpIf(ComparisonOp comparison, Register x, Register y, Label target) {
    switch (comparison) {
    case ComparisonOp::Equal: return emit(Op::JumpIfEqual, target, x, y);
    case ComparisonOp::NotEqual: return emit(Op::JumpIfNotEqual, target, x, y);
    case ComparisonOp::Less: return emit(Op::JumpIfLess, target, x, y);
    case ComparisonOp::LessEqual: return emit(Op::JumpIfLessEqual, target, x, y);
    case ComparisonOp::Greater: return emit(Op::JumpIfLess, target, y, x);
    case ComparisonOp::GreaterEqual: return emit(Op::JumpIfLessEqual, target, y, x);
    }
  }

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
    while (code_.temporaries.size() <= number) code_.temporaries.push_back(newRegister(0));
    return code_.temporaries[number];
  }

  Label newLabel() {
    addresses_.emplace_back();
    return static_cast<Label>(addresses_.size() - 1);
  }
  void place(Label label) {
    addresses_[label] = static_cast<std::uint32_t>(code_.instructions.size());
  }

  void beginStep(StmtId id, std::optional<Symbol> keyword, Range text) {
    origin_ = {id, keyword, text, text};
    startsStep_ = true;
    ++steps_;
  }
  void beginStepAt(FormId id) {
    beginStep(lowered_[id].source, std::nullopt, ast_[lowered_[id].source].range);
  }
  void emitAt(Range token, Op op, std::uint32_t a, Register b, Register c) {
    code_.instructions.push_back({op, std::exchange(startsStep_, false), {}, a, b, c});
    code_.origins.push_back({origin_.statement, origin_.keyword, origin_.step, token});
  }
  void calculate(Range token, ArithmeticOp op, Register result, Register left, Register right) {
    emitAt(token, instructionFor(op), result, left, right);
    code_.instructions.back().arithmetic = op;
  }
  void emit(Op op, std::uint32_t a = 0, Register b = 0, Register c = 0) {
    emitAt(origin_.step, op, a, b, c);
  }
  void note(Op op, std::uint32_t a, Register b = 0, Register c = 0) {
    if (withNotes_) emit(op, a, b, c);
  }

  Bytecode& code_;
  const ExtendedAst ast_;
  const lowered::Lowered& lowered_;
  bool withNotes_;
  std::map<Integer, Register> constants_;
  std::vector<std::uint32_t> addresses_; // by Label
  std::vector<Label> ends_;              // by FormId: where an exit from it goes
  std::size_t steps_ = 0;
  Origin origin_{};
  bool startsStep_ = false;
};

} // namespace

Bytecode translate(const analysis::Checked& program, Newline newline, Notes notes) {
  Bytecode code = {
      program, {}, {}, {}, {}, {}, writeEndsLine(program.ast.parsed, newline) ? "\n" : ""};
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
      for (const std::size_t i : steps->second) instructions[i] = {Op::Pause, false, {}, 0, 0, 0};
  return instructions;
}

} // namespace whilec::interpreter
