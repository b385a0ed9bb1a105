#include "driver/rexp/command_line.h"

#include <cstdio>
#include <deque>
#include <system_error>

#include <fmt/format.h>

#include "driver/core/text/options.h"
#include "driver/core/text/report.h"
#include "driver/rexp/input.h"

namespace whilec::driver {
namespace {

constexpr int yes = 0;
constexpr int no = 1;
constexpr int error = 2;

constexpr std::string_view overview = R"(Regular expressions by derivatives, with POSIX answers.

  rexp match PATTERN STRING     the value for the whole string, and its records; --all lists every value
  rexp trace PATTERN STRING     each derivative, mkeps, and each injection
  rexp der PATTERN STRING       the derivative, worked out one rule at a time
  rexp simp PATTERN             its simplification, one rule at a time
  rexp growth PATTERN [STRING]  how derivatives and backtracking grow with {n}
  rexp search PATTERN STRING    the leftmost-longest match and its groups
  rexp lex RULES FILE           tokens, by longest match and rule priority
  rexp equiv A B                whether two patterns, or automata, match the same strings
  rexp dfa PATTERN              the automaton of the derivatives, or of the subsets of --automaton FILE
  rexp draw FILE                an automaton, for Graphviz
  rexp arden FILE               a pattern for an automaton, by Arden's lemma

Patterns are POSIX extended regular expressions, with (?<name>r) for a record, ~r for the
complement, () for 1 and (?!) for 0. With --syntax=course, or REXP_SYNTAX=course, they are as on
the slides: (a + b)*·c. `rexp COMMAND --help` lists a command's options, and `--` ends them.
Exit status: 0 yes, 1 no, 2 error.
)";

// Each subcommand is an App of its own. CLI11's subcommands would take a pattern such as `match`
// or `++` for part of their syntax.
class Arguments {
public:
  explicit Arguments(const std::string& command) : app_("", "rexp " + command) {}

  CLI::App& app() { return app_; }
  const std::string& operand(const std::string& name, const std::string& help) {
    app_.add_option(name, operands_.emplace_back(), help)->type_name("")->required();
    return operands_.back();
  }
  const std::string& pattern() { return operand("PATTERN", "A regular expression"); }

  void addSubject() {
    CLI::Option* string = app_.add_option("STRING", subject_, "The text to match")->type_name("");
    app_.add_option("--file", subject_, "Read the text from a file, or - for standard input")
        ->type_name("PATH")
        ->excludes(string);
  }
  [[nodiscard]] std::u32string subject() const {
    if (app_.count("STRING") + app_.count("--file") == 0)
      throw CLI::RequiredError("STRING or --file");
    return app_.count("--file") > 0 ? subjectInFile(subject_) : subjectArgument(subject_);
  }

private:
  CLI::App app_;
  std::deque<std::string> operands_;
  std::string subject_;
};

void addSimp(CLI::App& app, regex::Simp& level) {
  addChoice(
      app, "--simp", level,
      {{"none", regex::Simp::None}, {"basic", regex::Simp::Basic}, {"full", regex::Simp::Full}},
      level == regex::Simp::Full ? "How much to simplify (default: full)"
                                 : "How much to simplify (default: none)");
}

std::optional<regex::Syntax> syntaxFromEnvironment() {
  const char* setting = std::getenv("REXP_SYNTAX");
  const std::string_view name = setting != nullptr ? setting : "";
  if (name.empty()) return std::nullopt;
  if (name != "course" && name != "posix")
    throw CLI::ValidationError(fmt::format("REXP_SYNTAX takes course or posix, not '{}'", name));
  return name == "course" ? regex::Syntax::Course : regex::Syntax::Posix;
}

// `parse` reads the command line, once the subcommand has said what it takes.
bool runMatcher(Context& context, std::string_view command, Arguments& arguments,
                const std::function<void()>& parse) {
  CLI::App& app = arguments.app();
  const std::string& pattern = arguments.pattern();
  arguments.addSubject();
  regex::Simp level = command == "der" ? regex::Simp::None : regex::Simp::Full;
  Form form = Form::Text;
  bool ignoreCase = false;
  bool withBits = false;
  if (command == "trace" || command == "der") addSimp(app, level);
  if (command == "trace") {
    addChoice(app, "--format", form,
              {{"text", Form::Text}, {"latex", Form::Latex}, {"dot", Form::Dot}},
              "Every step (the default), the table, or the diagram");
    app.add_flag("--bits", withBits, "Show the bit-coded algorithm")
        ->excludes("--simp")
        ->excludes("--format");
  }
  std::string automaton;
  bool listsAll = false;
  std::uint32_t mostValues = 100;
  if (command == "match") {
    app.add_flag("--all", listsAll, "List every value, the POSIX one first");
    addNumber(app, "--max", mostValues, 1, 10'000, "The most values to list (default: 100)");
    app.get_option("--max")->needs("--all");
    app.get_option("PATTERN")->required(false);
    app.add_option("--automaton", automaton,
                   "In place of a pattern: show its states after each letter")
        ->type_name("FILE")
        ->excludes("--all");
  }
  if (command == "search")
    app.add_flag("-i,--ignore-case", ignoreCase, "Match letters in either case");
  parse();
  if (command == "match" && app.count("--automaton") > 0) {
    // With no pattern, the first operand is the string.
    if (app.count("PATTERN") + app.count("STRING") + app.count("--file") != 1)
      throw CLI::ValidationError("match --automaton takes one STRING or --file, and no pattern");
    const Source file = readFile(context, automaton);
    return match(context, file,
                 app.count("--file") > 0 ? arguments.subject() : subjectArgument(pattern));
  }
  if (app.count("PATTERN") == 0) throw CLI::RequiredError("PATTERN");
  if (listsAll) return matchAll(context, pattern, arguments.subject(), mostValues);
  if (command == "match") return match(context, pattern, arguments.subject());
  if (command == "der") return der(context, pattern, arguments.subject(), level);
  if (command == "search") return search(context, pattern, arguments.subject(), ignoreCase);
  return withBits ? traceBits(context, pattern, arguments.subject())
                  : trace(context, pattern, arguments.subject(), level, form);
}

bool runCommand(Context& context, std::string_view command, Arguments& arguments,
                const std::function<void()>& parse) {
  CLI::App& app = arguments.app();
  app.add_option_function<std::string>(
         "--alphabet", [&](const std::string& letters) { setAlphabet(context, letters); },
         "Only these characters, as in ab, 01 or [a-z]")
      ->type_name("LETTERS");
  // A rule file must mean the same whoever reads it.
  if (command != "lex") context.syntax = syntaxFromEnvironment();
  addChoice(app, "--syntax", context.syntax,
            {{"posix", regex::Syntax::Posix}, {"course", regex::Syntax::Course}},
            "The notation of patterns (default: posix)");

  if (command == "match" || command == "trace" || command == "search" || command == "der")
    return runMatcher(context, command, arguments, parse);
  if (command == "simp") {
    const std::string& pattern = arguments.pattern();
    regex::Simp level = regex::Simp::Full;
    addSimp(app, level);
    parse();
    return simp(context, pattern, level);
  }
  if (command == "growth") {
    const std::string& pattern = arguments.pattern();
    GrowthOptions options;
    app.add_option("STRING", options.subject,
                   "A pattern whose shortest string is matched (default: a{n})")
        ->type_name("");
    addNumber(app, "--max", options.largest, 1, 20'000, "The largest n (default: 30)");
    addNumber(app, "--step", options.step, 1, 20'000, "The step from one n to the next");
    addChoice(app, "--format", options.form, {{"csv", Form::Csv}, {"svg", Form::Svg}},
              "A table (the default), or a graph");
    parse();
    return growth(context, pattern, options);
  }
  if (command == "lex") {
    const std::string& rules =
        arguments.operand("RULES", "A file with one `name = pattern` a line");
    const std::string& file = arguments.operand("FILE", "The text to lex, or - for standard input");
    TokenFormat format = TokenFormat::Text;
    std::vector<std::string> skipped;
    addChoice(app, "--format", format,
              {{"text", TokenFormat::Text}, {"env", TokenFormat::Env}, {"json", TokenFormat::Json}},
              "As for whilec --dump-tokens");
    app.add_option("--skip", skipped, "Leave out the tokens of these rules")
        ->type_name("NAME,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    parse();
    const Source ruleFile = readFile(context, rules);
    return lex(context, ruleFile, readFile(context, file), format, skipped);
  }
  if (command == "equiv") {
    std::array<std::string, 2> given;
    std::vector<std::string> paths;
    app.add_option("A", given[0], "A regular expression")->type_name("");
    app.add_option("B", given[1], "Another")->type_name("");
    app.add_option("--automaton", paths, "An automaton or its equations, in place of a pattern")
        ->type_name("FILE")
        ->allow_extra_args(false);
    parse();
    const std::vector<std::string> patterns(given.begin(),
                                            given.begin() + app.count("A") + app.count("B"));
    if (patterns.size() + paths.size() != 2)
      throw CLI::ValidationError(
          "equiv takes two things to compare, each a pattern or --automaton FILE");
    std::vector<Source> automata;
    automata.reserve(paths.size());
    for (const std::string& path : paths) automata.push_back(readFile(context, path));
    return equiv(context, automata, patterns);
  }
  if (command == "dfa") {
    std::string given;
    CLI::Option* pattern = app.add_option("PATTERN", given, "A regular expression")->type_name("");
    const CLI::Option* file =
        app.add_option("--automaton", given, "Make this automaton deterministic, by subsets")
            ->type_name("FILE")
            ->excludes(pattern);
    DfaOptions options;
    addChoice(app, "--format", options.form, {{"text", Form::Text}, {"dot", Form::Dot}},
              "For rexp arden (the default), or for Graphviz");
    app.add_flag("--minimise,--minimize", options.minimise,
                 "Merge the states that accept the same strings");
    parse();
    if (pattern->empty() && file->empty()) throw CLI::RequiredError("PATTERN or --automaton");
    return dfa(context,
               file->empty() ? automatonOf(context, given, options)
                             : automatonOf(context, readFile(context, given), options),
               options.form);
  }
  if (command == "arden" || command == "draw") {
    const std::string& file =
        arguments.operand("FILE", "An automaton or its equations, or - for standard input");
    parse();
    return command == "arden" ? arden(context, readFile(context, file))
                              : draw(context, readFile(context, file));
  }
  throw CLI::ValidationError(command.empty() ? "no command"
                                             : fmt::format("unknown command '{}'", command));
}

int runWords(Context& context, int argc, const char* const* argv) {
  const std::string command = argc > 1 ? argv[1] : "";
  if (command == "--help" || command == "-h" || command == "--version") {
    fmt::print("{}", command == "--version" ? "rexp " WHILEC_VERSION "\n" : overview);
    return yes;
  }
  Arguments arguments(command);
  const auto parse = [&] {
    arguments.app().parse(argc - 1, argv + 1);
    // The page always names a notation, whether or not its user has thought about it.
    context.isSureOfPosix = context.syntax == regex::Syntax::Posix && !context.explainedPattern;
  };
  try {
    return runCommand(context, command, arguments, parse) ? yes : no;
  } catch (const CLI::CallForHelp&) {
    fmt::print("{}", arguments.app().help());
    return yes;
  }
}

} // namespace

int runRexp(std::span<const char* const> words, const regex::Budget& budget,
            std::optional<std::string> pagePattern) {
  const Reporter reporter("rexp", ColourChoice::Auto);
  const auto fail = [&](const std::string& message) {
    (void)std::fflush(stdout); // what was printed comes first
    reporter.fail(message);
    return error;
  };
  try {
    Context context = {regex::Pool(budget),
                       [&](const Source& source, const Diagnostic& diagnostic) {
                         (void)std::fflush(stdout); // what was printed comes first
                         reporter.report(source, diagnostic);
                       }};
    if (pagePattern)
      context.surface = std::string_view(words[1]) == "lex" ? Surface::PageRules : Surface::Page;
    context.explainedPattern = std::move(pagePattern);
    const int status = runWords(context, static_cast<int>(words.size()), words.data());
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw std::system_error(errno, std::generic_category());
    return status;
  } catch (const AlreadyReported&) {
    return error;
  } catch (const CLI::Error& wrong) {
    return fail(std::string(wrong.what()) + "; see rexp --help");
  } catch (const std::system_error& failure) {
    return fail("cannot write standard output: " + failure.code().message());
  } catch (const std::bad_alloc&) {
    return fail("out of memory");
  } catch (const std::exception& failure) {
    return fail(failure.what());
  }
}

} // namespace whilec::driver
