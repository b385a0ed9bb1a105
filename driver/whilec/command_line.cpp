#include "driver/whilec/command_line.h"

#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <llvm/Config/llvm-config.h>

#include "driver/common/choice.h"

namespace whilec::driver {
namespace {

void addGoals(CLI::App& app, CommandLine& line) {
  const auto addGoal = [&](const std::string& flag, Goal goal, const std::string& help) {
    return app.add_flag_callback(
                  flag, [&line, goal] { line.goal = goal; }, help)
        ->disable_flag_override();
  };
  addGoal("--run", Goal::Run, "Compile in memory and run");
  addGoal("--trace", Goal::Trace, "Interpret, and print each step and the final variables");
  addGoal("--check", Goal::Check, "Only report errors and warnings");
  addChoice(app, "--emit", line.goal,
            {{"tokens", Goal::Tokens},
             {"value", Goal::Value},
             {"ast", Goal::Ast},
             {"fixed", Goal::Fixed},
             {"ranges", Goal::Ranges},
             {"llvm", Goal::Ir},
             {"cfg", Goal::Cfg},
             {"asm", Goal::Assembly},
             {"obj", Goal::Object},
             {"exe", Goal::Executable},
             {"html", Goal::Html}},
            "Stop at this stage; html shows them all on one page");
  addGoal("--dump-tokens", Goal::Tokens, "The same as --emit=tokens");
}

// As in gcc, a later -W overrides an earlier one.
void setWarning(CommandLine& line, std::string_view word) {
  const bool isOff = word.starts_with("no-");
  const std::string_view name = word.substr(isOff ? 3 : 0);
  if (name == "error") line.warningsAreErrors = !isOff;
  else if (name != "all" && std::ranges::count(warningCodes, name) == 0)
    throw CLI::ValidationError(
        fmt::format("there is no warning '{}'; they are {}", name, fmt::join(warningCodes, ", ")));
  for (const std::string_view code : warningCodes) {
    if (name != code && name != "all") continue;
    if (isOff) line.silencedWarnings.insert(code);
    else line.silencedWarnings.erase(code);
  }
}

void addOptions(CLI::App& app, CommandLine& line) {
  using codegen::Linker;
  app.add_option("FILE", line.sources, "The program, or - for standard input. --check takes many")
      ->type_name("");
  app.add_option_function<std::string>(
         "-o", [&](const std::string& path) { line.output = path; }, "Where the output goes")
      ->type_name("PATH");
  addGoals(app, line);
  app.add_flag("--all-tokens", line.allTokens, "Keep white space and comments among the tokens");
  addChoice(
      app, "--format", line.format,
      {{"text", Format::Text}, {"env", Format::Env}, {"json", Format::Json}, {"dot", Format::Dot}},
      "For tokens (text, env, json), the AST (text, json, dot) or --check (text, json)");
  addChoice(
      app, "--lexer", line.engine,
      {{"cached", Engine::Cached}, {"textbook", Engine::Textbook}, {"bitcoded", Engine::Bitcoded}},
      "The lexer's engine (default: cached)");
  addChoice(app, "-O", line.codegen.optimisation, {{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}},
            "How much to optimise (default: 2, or 0 with -g)");
  app.add_flag_callback(
      "-g", [&] { line.codegen.debug = codegen::DebugMode::Dwarf; },
      "Add information for a debugger");
  addChoice(app, "--int", line.codegen.integers,
            {{"checked", IntMode::Checked},
             {"wrap32", IntMode::Wrap32},
             {"wrap64", IntMode::Wrap64},
             {"big", IntMode::Big}},
            "What overflow does (default: checked, a run-time error); big has none");
  addChoice(app, "--newline", line.codegen.newline,
            {{"auto", Newline::Auto}, {"always", Newline::Always}, {"never", Newline::Never}},
            "Whether `write` ends its line (auto: unless a string has \\n)");
  addChoice(app, "--linker", line.linker,
            {{"auto", Linker::Auto}, {"lld", Linker::Lld}, {"cc", Linker::Cc}},
            "The built-in lld, or $CC (auto: lld where it can be used)");
  app.add_option("-j,--jobs", line.codegen.jobs,
                 "Threads for a large program (default: one a processor)")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
  app.add_option_function<std::vector<std::string>>(
         "-W",
         [&](const std::vector<std::string>& words) {
           for (const std::string& word : words) setWarning(line, word);
         },
         "-Wno-NAME turns a warning off, and -Werror makes warnings errors")
      ->type_name("no-NAME|error")
      ->allow_extra_args(false);
  app.add_flag_callback("-w", [&] { setWarning(line, "no-all"); }, "Give no warnings");
  app.add_flag("--time", line.time, "Print the time of each stage on standard error");
  addChoice(app, "--color", line.colour,
            {{"auto", ColourChoice::Auto},
             {"always", ColourChoice::Always},
             {"never", ColourChoice::Never}},
            "Colour in messages (auto: on a terminal, unless NO_COLOR is set)");
  app.set_version_flag("--version", "whilec " WHILEC_VERSION " (LLVM " LLVM_VERSION_STRING ")\n",
                       "Print the version and exit");
}

void requireSense(const CLI::App& app, const CommandLine& line) {
  if (const std::vector<std::string> extras = app.remaining(); !extras.empty())
    throw UsageError(
        fmt::format("unknown option '{}' (a file of that name goes after --)", extras[0]));
  if (line.sources.empty()) throw UsageError("no source file");
  if (line.sources.size() > 1 && line.goal != Goal::Check)
    throw UsageError(fmt::format("one source file at a time, except with --check: '{}' is a second",
                                 line.sources[1]));

  std::vector<std::string> goals;
  for (const char* flag : {"--run", "--trace", "--check", "--emit", "--dump-tokens"})
    if (app.count(flag) > 0) goals.emplace_back(flag);
  if (goals.size() > 1)
    throw UsageError(fmt::format("{} and {} cannot be used together", goals[0], goals[1]));
  if (line.output && writesNoFile(line.goal))
    throw UsageError(fmt::format("{} writes no file, so -o has no use", goals[0]));
  if (line.output == "") throw UsageError("-o needs a path");

  const bool tokens = line.goal == Goal::Tokens;
  const bool ast = line.goal == Goal::Ast;
  if (line.allTokens && !tokens) throw UsageError("--all-tokens needs --dump-tokens");
  if (line.format == Format::Env && !tokens) throw UsageError("--format=env needs --dump-tokens");
  if (line.format == Format::Dot && !ast && line.goal != Goal::Cfg)
    throw UsageError("--format=dot needs --emit=ast or --emit=cfg");
  if (line.format == Format::Json && !tokens && !ast && line.goal != Goal::Check &&
      line.goal != Goal::Html)
    throw UsageError("--format=json needs --dump-tokens, --emit=ast, --emit=html or --check");
}

} // namespace

CommandLine parseCommandLine(int argc, const char* const* argv) {
  CommandLine line;
  CLI::App app("Compiles a While program. With no options, fib.while becomes the executable fib.",
               "whilec");
  app.allow_extras();
  app.footer(
      "Exit status: 0 success, 1 a bad source or file, 2 a bad command line, 3 a run-time error.");
  addOptions(app, line);
  try {
    // Once CLI11 has one FILE, it takes a `--` for the end of the list and not of the options.
    const std::span<const char* const> words(argv, static_cast<std::size_t>(argc));
    const auto marker = std::ranges::find(words, std::string_view("--"),
                                          [](std::string_view word) { return word; });
    app.parse(static_cast<int>(marker - words.begin()), argv);
    if (marker != words.end()) line.sources.insert(line.sources.end(), marker + 1, words.end());
    requireSense(app, line);
  } catch (const CLI::CallForHelp&) {
    line.answer = app.help();
  } catch (const CLI::CallForVersion& version) {
    line.answer = version.what();
  } catch (const CLI::Error& error) {
    throw UsageError(error.what());
  }
  // Optimised code has no statements to step through, and few variables to print.
  if (app.count("-g") > 0 && app.count("-O") == 0) line.codegen.optimisation = 0;
  return line;
}

} // namespace whilec::driver
