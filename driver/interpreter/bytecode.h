// A program as a flat list of instructions, which work on numbered registers. Each variable has a
// register, and so does each constant and each result on the way. So `while n > 0 do n -= 1` is
//
//     0  JumpIfLessEqual  3, n, #0
//     1  Subtract         n, n, #1
//     2  JumpIfLess       1, #0, n
//     3  Halt
//
// A walk over the tree would ask in each iteration what kind each node is. Here that is decided
// once.
#pragma once

#include "driver/interpreter/integers.h"
#include "parser/newline.h"

namespace whilec::interpreter {

// The operands a, b and c are registers, except for a jump's a and a text's number. An array's
// register holds its size.
enum class Op : std::uint8_t {
  Calculate, // a := b op c, for any arithmetic operation
  Add,       // a := b + c; these five do the same, but sooner
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Move,        // a := b
  Load,        // a := b[c]
  Store,       // b[c] := a
  CheckIndex,  // fails unless there is a b[c]
  New,         // new(a[b])
  Jump,        // to the instruction a
  JumpIfEqual, // to a, if b == c
  JumpIfNotEqual,
  JumpIfLess,
  JumpIfLessEqual,
  Read,           // read a
  WriteNumber,    // write a
  WriteCharacter, // write char(a)
  WriteText,      // writes the text a
  Skip,
  Halt,
  Pause, // a breakpoint, which stands in for the first instruction of a step
  // These are only for a trace, which they tell what has just happened.
  NoteTest,    // a test has come out as a, which is 0 or 1
  NoteValue,   // a has been assigned
  NoteElement, // b[c] has become a
};

constexpr bool isJump(Op op) {
  return op == Op::Jump || op == Op::JumpIfEqual || op == Op::JumpIfNotEqual ||
         op == Op::JumpIfLess || op == Op::JumpIfLessEqual;
}

struct Instruction {
  Op op;
  // A step is a simple statement, an exit, or a test that has a keyword. It may take many
  // instructions, and the machine pauses only before the first.
  bool startsStep;
  ArithmeticOp arithmetic; // of Calculate, and of the five quick ones for their rare cases
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
};

// Where an instruction came from.
struct Origin {
  StmtId statement; // the simple statement, or else the tree's statement that has the test
  std::optional<Symbol> keyword; // what a trace shows before the step
  Range step;                    // the text of the step that it is part of
  Range token;                   // where its errors point
};

struct Bytecode {
  analysis::Checked program;
  std::vector<Instruction> instructions;
  std::vector<Origin> origins;    // for each instruction
  std::vector<Integer> registers; // at the start. The first are the variables, by NameId
  std::vector<std::uint32_t>
      temporaries; // the registers for results on the way. The rest are constants
  std::vector<std::string> texts;
  std::string_view lineEnd;         // what `write` adds
  std::uint64_t stepsInAMoment = 1; // if each were the longest that the program has
};

// In plain instructions, which take a nanosecond or two each.
inline constexpr std::uint64_t workInAMoment = 1U << 20U;

enum class Notes : std::uint8_t { Without, With };

Bytecode translate(const analysis::Checked& program, Newline newline, Notes notes = Notes::Without);

// The instructions, with a Pause for each step that starts on one of these lines. If none does on
// some line, the next line that has one counts instead. Debuggers set breakpoints in the same way.
std::vector<Instruction> withBreakpoints(const Bytecode& code,
                                         const std::vector<std::uint32_t>& lines);

} // namespace whilec::interpreter
