// whilec-plain: the compiler without its cleverness. It has only checked integers, and stops at the
// first error. `main` goes through the stages in order, and all that it calls is whilec's own.
#include <span>
#include <tuple>

#include <fmt/format.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/ScopedPrinter.h>

#include "codegen/ir/fixed_numbers.h"
#include "codegen/ir/llvm_errors.h"
#include "codegen/ir/statements.h"
#include "codegen/link.h"
#include "codegen/machine.h"
#include "codegen/optimise.h"
#include "codegen/runtime/embedded.h"
#include "lexer/handout.h"
#include "lexer/support/escapes.h"
#include "lexer/while_regs.h"
#include "parser/analysis/names_and_types.h"
#include "parser/grammar.h"
#include "parser/lowering/lower.h"

using namespace whilec;

namespace {

struct Request {
  std::string source;
  std::string output = "-"; // standard output
  bool wantsTokens = false;
  bool wantsIr = false;
};

// These are below `main`, which is the part to read.
std::optional<Request> readCommandLine(std::span<char*> arguments);
Source readSource(const std::string& path);
std::string listed(const Source& source, const Tokens& tokens);
int report(const Source& source, const Diagnostic& error);
int write(const Request& request, std::string_view bytes);

} // namespace

int main(int argc, char** argv) try {
  const std::optional<Request> request = readCommandLine({argv + 1, argv + argc});
  if (!request) return 2;
  const Source source = readSource(request->source);

  // The lexer cuts the text into tokens.
  const Tokens tokens = lexAsInTheHandout(source.text());
  if (request->wantsTokens) return write(*request, listed(source, tokens));

  // The parser makes a tree of them.
  const std::vector<Word> words = wordsOf(source, tokens);
  const Parse parse = parseUpToError(Cursor(source, words));
  if (parse.failure) return report(source, syntaxError(*parse.failure, source, words));
  const Ast& ast = parse.ast;

  // Each name must be assigned somewhere, and each expression must have the type of its place.
  Diagnostics errors;
  const NameKinds kinds = analysis::checkNamesAndTypes(source, ast, IntMode::Checked, errors);
  if (errors.hasErrors()) return report(source, errors.all().front());

  // The lowering says what each statement means, in a few simple forms.
  const lowered::Lowered forms = lowered::lower(ast);

  // The translation turns those into LLVM's IR. It knows no ranges, so it makes every check.
  const analysis::Ranges nothingKnown;
  const codegen::Program program = {{source, {ast, forms}, forms, kinds, IntMode::Checked},
                                    nothingKnown};
  const std::unique_ptr<llvm::TargetMachine> machine = codegen::nativeMachine(2, false);
  llvm::LLVMContext context;
  llvm::Module module("program", context);
  codegen::describeMachineIn(module, *machine);
  codegen::Emitter emit(module, source);
  codegen::DebugInfo noDebugger;
  codegen::translate(program, {}, emit, *fixedNumbers(emit, IntMode::Checked), noDebugger);
  if (request->wantsIr) return write(*request, llvm::to_string(module));

  // LLVM improves the IR, and turns it into this processor's instructions.
  codegen::Optimiser(*machine).run("default<O2>", module);
  const std::string object =
      codegen::machineCodeOf(module, *machine, llvm::CodeGenFileType::ObjectFile);

  // The linker adds the run-time support, which reads, writes and reports errors.
  return write(*request, codegen::link({object, std::string(codegen::runtimeObject())}));
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "whilec-plain: error: %s\n", error.what());
  return 1;
}

namespace {

std::optional<Request> readCommandLine(std::span<char*> arguments) {
  Request request;
  bool isUnderstood = true;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string_view argument = arguments[i];
    if (argument == "--dump-tokens") request.wantsTokens = true;
    else if (argument == "--emit=llvm") request.wantsIr = true;
    else if (argument == "-o" && i + 1 < arguments.size()) request.output = arguments[++i];
    else if (request.source.empty() && (argument == "-" || !argument.starts_with('-')))
      request.source = argument;
    else isUnderstood = false;
  }
  const bool hasOneGoal =
      request.wantsTokens ? !request.wantsIr : request.wantsIr || request.output != "-";
  if (isUnderstood && hasOneGoal && !request.source.empty()) return request;
  fmt::print(stderr, "usage: whilec-plain FILE (-o EXECUTABLE | --dump-tokens | --emit=llvm)\n");
  return std::nullopt;
}

Source readSource(const std::string& path) try {
  return Source::read(path);
} catch (const SourceError& error) {
  throw std::runtime_error("cannot read '" + path + "': " + error.what());
}

std::string listed(const Source& source, const Tokens& tokens) {
  std::string lines;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const auto [kind, range] = tokens[i];
    const auto [line, column] = source.position(range.begin);
    if (!tokens[i].isBlank())
      lines += fmt::format("{}:{} {}({})\n", line, column, ruleOf(kind).dumpName,
                           unicode::escaped(source.text(range)));
  }
  return lines;
}

int report(const Source& source, const Diagnostic& error) {
  const auto [line, column] = source.position(error.range.begin);
  fmt::print(stderr, "{}:{}:{}: error: {}\n", source.name(), line, column, error.message);
  return 1;
}

// LLVM writes another file first, and renames it once it is whole.
int write(const Request& request, std::string_view bytes) {
  namespace fs = llvm::sys::fs;
  const std::string& path = request.output;
  if (fs::equivalent(request.source, path) || llvm::StringRef(path).ends_with_insensitive(".while"))
    throw std::runtime_error("cannot write '" + path + "': that would overwrite a While source");
  codegen::throwIfFailed(llvm::writeToOutput(path, [&](llvm::raw_ostream& out) {
    out << bytes;
    return llvm::Error::success();
  }));
  if (!request.wantsTokens && !request.wantsIr && fs::is_regular_file(path))
    // Some file systems have no permissions to set.
    std::ignore = fs::setPermissions(path, fs::all_all & ~static_cast<fs::perms>(fs::getUmask()));
  return 0;
}

} // namespace
