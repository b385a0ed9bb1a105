#include "driver/core/dumps/dump_bytecode.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "driver/interpreter/bytecode.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {
namespace {

using interpreter::Op;

struct Shape {
  std::string_view name;
  // a, b and c are those registers. `@` is a as a number, t is a as a text, and o is the operator.
  std::string_view operands;
};

Shape shapeOf(Op op) {
  switch (op) {
  case Op::Calculate: return {"Calculate", "aboc"};
  case Op::Add: return {"Add", "abc"};
  case Op::Subtract: return {"Subtract", "abc"};
  case Op::Multiply: return {"Multiply", "abc"};
  case Op::Divide: return {"Divide", "abc"};
  case Op::Remainder: return {"Remainder", "abc"};
  case Op::Move: return {"Move", "ab"};
  case Op::Load: return {"Load", "abc"};
  case Op::Store: return {"Store", "abc"};
  case Op::CheckIndex: return {"CheckIndex", "bc"};
  case Op::New: return {"New", "ab"};
  case Op::Jump: return {"Jump", "@"};
  case Op::JumpIfEqual: return {"JumpIfEqual", "@bc"};
  case Op::JumpIfNotEqual: return {"JumpIfNotEqual", "@bc"};
  case Op::JumpIfLess: return {"JumpIfLess", "@bc"};
  case Op::JumpIfLessEqual: return {"JumpIfLessEqual", "@bc"};
  case Op::Read: return {"Read", "a"};
  case Op::WriteNumber: return {"WriteNumber", "a"};
  case Op::WriteCharacter: return {"WriteCharacter", "a"};
  case Op::WriteText: return {"WriteText", "t"};
  case Op::Skip: return {"Skip", ""};
  case Op::Halt: return {"Halt", ""};
  case Op::Pause: return {"Pause", ""};
  case Op::NoteTest: return {"NoteTest", "@"};
  case Op::NoteValue: return {"NoteValue", "a"};
  case Op::NoteElement: return {"NoteElement", "abc"};
  }
  return {};
}

// A variable has its name, a constant `#`, and a temporary `%`.
std::vector<std::string> registerNames(const interpreter::Bytecode& code) {
  std::vector<std::string> names;
  names.reserve(code.program.ast.names.size());
  for (const Name& variable : code.program.ast.names) names.push_back(variable.text);
  for (std::size_t i = names.size(); i < code.registers.size(); ++i)
    names.push_back('#' + interpreter::toDigits(code.registers[i]));
  for (std::size_t i = 0; i < code.temporaries.size(); ++i)
    names[code.temporaries[i]] = fmt::format("%{}", i);
  return names;
}

} // namespace

void listBytecode(const analysis::Checked& program, Newline newline,
                  const std::function<void(const BytecodeLine&)>& visit) {
  const interpreter::Bytecode code = interpreter::translate(program, newline);
  const std::vector<std::string> names = registerNames(code);
  for (std::size_t address = 0; address < code.instructions.size(); ++address) {
    const auto [op, startsStep, arithmetic, a, b, c] = code.instructions[address];
    std::vector<std::string> operands;
    for (const char letter : shapeOf(op).operands) {
      if (letter == '@') operands.push_back(std::to_string(a));
      else if (letter == 't') operands.push_back(unicode::inQuotes(code.texts[a]));
      else if (letter == 'o') operands.emplace_back(spelling(arithmetic));
      else operands.push_back(names[std::array{a, b, c}[letter - 'a']]);
    }
    std::string text =
        fmt::format("{:<3} {:<16} {}", address, shapeOf(op).name, fmt::join(operands, ", "));
    text.erase(text.find_last_not_of(' ') + 1);
    const interpreter::Origin& origin = code.origins[address];
    visit(
        {std::move(text),
         op == Op::Halt ? std::nullopt : std::optional(program.lowered.sourceOf(origin.statement)),
         startsStep ? std::optional(origin.step) : std::nullopt});
  }
}

void dumpBytecode(const analysis::Checked& program, Newline newline, TextStream& out) {
  constexpr std::size_t mostBytes = 60;
  listBytecode(program, newline, [&](const BytecodeLine& line) {
    if (!line.step) out << line.text << '\n';
    else
      out << fmt::format(
          "{:<38} // {}: {}\n", line.text, program.source.position(line.step->begin).line,
          unicode::escaped(unicode::shortened(program.source.text(*line.step), mostBytes)));
  });
}

} // namespace whilec::driver
