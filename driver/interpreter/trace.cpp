#include "driver/interpreter/trace.h"

#include <fmt/format.h>

#include "driver/interpreter/machine.h"
#include "lexer/support/escapes.h"

namespace whilec::interpreter {
namespace {

class Tracer final : public Host {
public:
  Tracer(const analysis::Checked& program, const InputSource& input,
         const std::function<void(std::string_view)>& print)
      : program_(program), input_(input), print_(print) {}

  std::string_view input(std::uint64_t position) override { return input_(position); }
  void write(std::string_view text) override {
    effect(fmt::format("writes \"{}\"", unicode::escaped(text)));
  }
  void catchUp() override { print_(""); }
  void tested(bool holds) override { effect(holds ? "true" : "false"); }

  void startLine(const Origin& origin) {
    const auto [line, column] = program_.source.position(origin.step.begin);
    const std::string keyword = origin.keyword ? std::string(spelling(*origin.keyword)) + ' ' : "";
    step_ = fmt::format("{:<7} {}{}", fmt::format("{}:{}", line, column), keyword,
                        unicode::escaped(program_.source.text(origin.step)));
  }

  void stored(NameId name, const std::optional<Integer>& index, const Integer& value) override {
    const std::string& text = program_.ast[name].text;
    if (index) effect(fmt::format("{}[{}] = {}", text, toDigits(*index), toDigits(value)));
    else if (program_.kinds[indexOf(name)] == NameKind::Array)
      effect(fmt::format("{} has {} elements", text, toDigits(value)));
    else effect(fmt::format("{} = {}", text, toDigits(value)));
  }

  void endLine() {
    print_(effects_.empty() ? step_ + '\n' : fmt::format("{:<40} {}\n", step_, effects_));
    effects_.clear();
  }

private:
  void effect(const std::string& text) { effects_ += (effects_.empty() ? "" : ", ") + text; }

  const analysis::Checked& program_;
  const InputSource& input_;
  const std::function<void(std::string_view)>& print_;
  std::string step_;
  std::string effects_;
};

} // namespace

std::optional<std::string> trace(const analysis::Checked& program, Newline newline,
                                 std::uint64_t mostSteps, const InputSource& input,
                                 const std::function<void(std::string_view)>& print) {
  Tracer tracer(program, input, print);
  const Bytecode code = translate(program, newline, Notes::With);
  Machine machine(code);
  machine.runTo(0, tracer); // an empty program ends here
  for (machine.stopAt(mostSteps); !machine.hasEnded(); machine.stopAt(mostSteps)) {
    tracer.startLine(machine.nextStep());
    machine.runTo(machine.steps() + 1, tracer);
    tracer.endLine();
  }
  print("\nFinal variables:\n");
  for (std::uint32_t i = 0; i < program.ast.names.size(); ++i)
    if (machine.isAssigned(NameId{i}))
      print(fmt::format("  {} = {}\n", program.ast.names[i].text, machine.show(NameId{i})));
  if (!machine.error()) return std::nullopt;
  return describe(program.source, *machine.error());
}

} // namespace whilec::interpreter
