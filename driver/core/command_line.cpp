#include "driver/core/command_line.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "driver/core/text/options.h"

namespace whilec::driver {
namespace {

std::string flagOf(const Goal& goal) {
  return (goal.output == Output::None ? "--" : "--emit=") + std::string(goal.name);
}

void addGoals(CLI::App& app, CommandLine& line, const std::vector<Goal>& goals) {
  const auto addFlag = [&](const std::string& flag, const Goal& goal, std::string_view help) {
    app.add_flag_callback(
           flag, [&] { line.goal = &goal; }, std::string(help))
        ->disable_flag_override();
  };
  std::vector<std::pair<std::string, const Goal*>> stages;
  for (const Goal& goal : goals) {
    const auto compareWith = [&](const std::string& path) {
      line.goal = &goal;
      line.settings.compared = path;
    };
    if (goal.name == "compare")
      app.add_option_function<std::string>(flagOf(goal), compareWith, std::string(goal.help))
          ->type_name("OUTPUT");
    else if (goal.output == Output::None) addFlag(flagOf(goal), goal, goal.help);
    else stages.emplace_back(goal.name, &goal);
    if (goal.output == Output::Executable) line.goal = &goal;
    if (goal.name == "tokens") addFlag("--dump-tokens", goal, "The same as --emit=tokens");
  }
  addChoice(app, "--emit", line.goal, stages,
            "Stop at this stage; html shows them all on one page");
}

// As in gcc, a later -W overrides an earlier one.
void setWarning(Settings& line, std::string_view word) {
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

std::vector<std::pair<std::string, Format>> formatNames() {
  return {{"text", Format::Text},
          {"env", Format::Env},
          {"json", Format::Json},
          {"dot", Format::Dot},
          {"course", Format::Course}};
}

void addOptions(CLI::App& app, Settings& line) {
  using codegen::Linker;
  app.add_option("FILE", line.sources,
                 "The program, or - for standard input. --check and --in-place take many")
      ->type_name("");
  app.add_option_function<std::string>(
         "-o", [&](const std::string& path) { line.output = path; }, "Where the output goes")
      ->type_name("PATH");
  addNumber(app, "--max-steps", line.mostSteps, 0, INT64_MAX,
            "With --interpret or --trace, fail after this many steps");
  app.add_flag("--all-tokens", line.allTokens, "Keep white space and comments among the tokens");
  app.add_flag("--in-place", line.inPlace, "With --emit=formatted: rewrite each FILE");
  app.add_flag("--no-runtime", line.noRuntime,
               "With --emit=llvm, asm or obj: only the program, without the run-time support");
  addChoice(app, "--format", line.format, formatNames(),
            "For tokens (env, json, course), the AST (json, dot, course), flow (json, dot) or "
            "--check (json)");
  addChoice(
      app, "--lexer", line.engine,
      {{"cached", Engine::Cached}, {"textbook", Engine::Textbook}, {"bitcoded", Engine::Bitcoded}},
      "The lexer's engine (default: cached)");
  addChoice(app, "-O", line.codegen.optimisation, {{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}},
            "How much to optimise (default: 2, or 0 with -g)");
  app.add_option_function<std::string>(
         "--passes", [&](const std::string& list) { line.codegen.passes = list; },
         "Run only these passes, as in mem2reg,gvn, in place of a level; or textbook; or help")
      ->type_name("LIST");
  app.add_flag_callback(
      "-g", [&] { line.codegen.debug = codegen::DebugMode::Dwarf; },
      "Add information for a debugger");
  std::vector<std::pair<std::string, IntMode>> modes;
  modes.reserve(intModes.size());
  for (const NamedIntMode& each : intModes) modes.emplace_back(each.name, each.mode);
  addChoice(app, "--int", line.codegen.integers, modes,
            "What overflow does (default: checked, a run-time error); big has none");
  addChoice(app, "--newline", line.codegen.newline,
            {{"auto", Newline::Auto}, {"always", Newline::Always}, {"never", Newline::Never}},
            "Whether `write` ends its line (auto: unless a string has \\n)");
  addChoice(app, "--cpu", line.codegen.cpu,
            {{"any", codegen::Cpu::Any}, {"native", codegen::Cpu::Native}},
            "Make code for any processor of this architecture, or only for this one");
  addChoice(app, "--linker", line.codegen.linker,
            {{"auto", Linker::Auto}, {"lld", Linker::Lld}, {"cc", Linker::Cc}},
            "The built-in lld, or $CC (auto: lld where it can be used)");
  addNumber(app, "-j,--jobs", line.codegen.jobs, 1, 1024,
            "Threads for a large program (default: one a processor)");
  app.add_option_function<std::vector<std::string>>(
         "-W",
         [&](const std::vector<std::string>& words) {
           for (const std::string& word : words) setWarning(line, word);
         },
         "-Wno-NAME turns a warning off, and -Werror makes warnings errors")
      ->type_name("no-NAME|error")
      ->allow_extra_args(false);
  app.add_flag_callback("-w", [&] { setWarning(line, "no-all"); }, "Give no warnings");
  app.add_flag("-v", line.codegen.showsCommands, "Print the linker's command on standard error");
  app.add_flag("--time", line.time, "Print the time of each stage on standard error");
  addChoice(app, "--color", line.colour,
            {{"auto", ColourChoice::Auto},
             {"always", ColourChoice::Always},
             {"never", ColourChoice::Never}},
            "Colour in messages (auto: on a terminal, unless NO_COLOR is set)");
}

// A platform need not have every goal.
bool isGiven(const CLI::App& app, const std::string& flag) {
  const CLI::Option* option = app.get_option_no_throw(flag);
  return option != nullptr && option->count() > 0;
}

void requireOneGoal(const CLI::App& app, const std::vector<Goal>& goals) {
  std::vector<std::string> given;
  for (const Goal& goal : goals)
    if (goal.output == Output::None && app.count(flagOf(goal)) > 0) given.push_back(flagOf(goal));
  for (const char* flag : {"--emit", "--dump-tokens"})
    if (isGiven(app, flag)) given.emplace_back(flag);
  if (given.size() > 1)
    throw UsageError(fmt::format("{} and {} cannot be used together", given[0], given[1]));
}

void requireSense(const Settings& line, const Goal& goal, const std::vector<Goal>& goals) {
  if (line.sources.empty()) throw UsageError("no source file");
  if (line.inPlace && goal.name != "formatted")
    throw UsageError("--in-place needs --emit=formatted");
  if (line.inPlace && line.output) throw UsageError("--in-place and -o cannot be used together");
  if (line.inPlace && std::ranges::count(line.sources, "-") > 0)
    throw UsageError("--in-place cannot rewrite standard input");
  if (line.sources.size() > 1 && goal.name != "check" && !line.inPlace)
    throw UsageError(fmt::format(
        "one source file at a time, except with --check or --in-place: '{}' is a second",
        line.sources[1]));
  if (line.output && goal.output == Output::None)
    throw UsageError(fmt::format("{} writes no file, so -o has no use", flagOf(goal)));
  if (line.output == "") throw UsageError("-o needs a path");
  if (line.allTokens && goal.name != "tokens") throw UsageError("--all-tokens needs --dump-tokens");
  if (line.mostSteps && goal.name != "interpret" && goal.name != "trace" && goal.name != "compare")
    throw UsageError("--max-steps needs --interpret or --trace, or --compare");
  if (line.compared == "-" && line.sources[0] == "-")
    throw UsageError("only one of OUTPUT and FILE can be standard input");
  if (line.codegen.passes && line.isLevelGiven)
    throw UsageError("--passes stands in place of -O, so give only one of them");
  if (line.codegen.passes && goal.last != Stage::Code && goal.name != "html")
    throw UsageError(fmt::format("{} makes no IR, so --passes has no use", flagOf(goal)));
  if (line.noRuntime && goal.name != "llvm" && goal.name != "asm" && goal.name != "obj")
    throw UsageError("--no-runtime needs --emit=llvm, --emit=asm or --emit=obj");

  if (line.format == Format::Text || std::ranges::count(goal.formats, line.format) > 0) return;
  std::vector<std::string> suitable;
  for (const Goal& other : goals)
    if (std::ranges::count(other.formats, line.format) > 0) suitable.push_back(flagOf(other));
  throw UsageError(fmt::format("--format={} needs {}", formatNames()[indexOf(line.format)].first,
                               fmt::join(suitable, " or ")));
}

} // namespace

CommandLine parseCommandLine(std::span<const char* const> words, const Platform& platform) {
  CommandLine line;
  Settings& settings = line.settings;
  CLI::App app("Compiles a While program. With no options, fib.while becomes the executable fib.",
               "whilec");
  app.allow_extras();
  app.footer(
      "Exit status: 0 success, 1 a bad source or file, 2 a bad command line, 3 a run-time error.");
  addGoals(app, line, platform.goals);
  addOptions(app, settings);
  app.set_version_flag("--version", "whilec " WHILEC_VERSION " (" + platform.version + ")\n",
                       "Print the version and exit");
  try {
    // Once CLI11 has one FILE, it takes a `--` for the end of the list and not of the options.
    const auto marker = std::ranges::find(words, std::string_view("--"),
                                          [](std::string_view word) { return word; });
    app.parse(static_cast<int>(marker - words.begin()), words.data());
    if (marker != words.end())
      settings.sources.insert(settings.sources.end(), marker + 1, words.end());
    if (const std::vector<std::string> extras = app.remaining(); !extras.empty())
      throw UsageError(
          fmt::format("unknown option '{}' (a file of that name goes after --)", extras[0]));
    settings.isLevelGiven = app.count("-O") > 0;
    requireOneGoal(app, platform.goals);
    if (!settings.listsPasses()) requireSense(settings, *line.goal, platform.goals);
  } catch (const CLI::CallForHelp&) {
    line.answer = app.help();
  } catch (const CLI::CallForVersion& version) {
    line.answer = version.what();
  } catch (const CLI::Error& error) {
    throw UsageError(error.what());
  }
  // Optimised code has no statements to step through, and few variables to print.
  if (app.count("-g") > 0 && !settings.isLevelGiven) settings.codegen.optimisation = 0;
  if (settings.codegen.passes) settings.codegen.optimisation = 0;
  if (isGiven(app, "--compare") && app.count("--int") == 0)
    settings.codegen.integers = IntMode::Wrap32; // as Scala's Int
  if (isGiven(app, "--run") && app.count("--cpu") == 0) settings.codegen.cpu = codegen::Cpu::Native;
  return line;
}

} // namespace whilec::driver
