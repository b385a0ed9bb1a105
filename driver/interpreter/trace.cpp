#include "driver/interpreter/trace.h"

#include <fmt/format.h>

#include "driver/interpreter/integers.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::interpreter {
namespace {

class Tracer final : public Host {
public:
  Tracer(const analysis::Checked& program, const InputSource& input,
         const std::function<void(std::string_view)>& print)
      : program_(program), input_(input), print_(print) {}

  std::string_view input(std::uint64_t position) override { return input_(position); }
  void write(std::string_view text) override {
    effect(fmt::format("writes \"{}\"", regex::escaped(text)));
  }
  void tested(bool holds) override { effect(holds ? "true" : "false"); }

  bool beforeStep(StmtId id, Range text) override {
    endLine();
    const auto& node = program_.ast[id].node;
    const auto [line, column] = program_.source.position(text.begin);
    step_ = fmt::format("{:<7} {}{}", fmt::format("{}:{}", line, column),
                        std::holds_alternative<ast::While>(node) ? "while "
                        : std::holds_alternative<ast::If>(node)  ? "if "
                        : std::holds_alternative<ast::For>(node) ? "for "
                                                                 : "",
                        regex::escaped(program_.source.text(text)));
    return true;
  }

  void stored(StmtId, NameId name, std::optional<std::int64_t> index,
              const Integer& value) override {
    const std::string& text = program_.ast[name].text;
    if (index) effect(fmt::format("{}[{}] = {}", text, *index, toDigits(value)));
    else if (program_.kinds[indexOf(name)] == NameKind::Array)
      effect(fmt::format("{} has {} elements", text, toDigits(value)));
    else effect(fmt::format("{} = {}", text, toDigits(value)));
  }

  void endLine() {
    if (!step_.empty())
      print_(effects_.empty() ? step_ + '\n' : fmt::format("{:<40} {}\n", step_, effects_));
    step_.clear();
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
                                 const InputSource& input,
                                 const std::function<void(std::string_view)>& print) {
  Tracer tracer(program, input, print);
  const Result result = run(program, newline, tracer);
  tracer.endLine();
  print("\nFinal variables:\n");
  for (std::size_t i = 0; i < result.variables.size(); ++i)
    if (result.variables[i].isAssigned)
      print(fmt::format("  {} = {}\n", program.ast.names[i].text,
                        describe(result.variables[i], program.kinds[i])));
  if (!result.error) return std::nullopt;
  return describe(program.source, *result.error);
}

} // namespace whilec::interpreter
