// rexp: the lexer's algorithm on any regular expression. This file is its command line.
#include <malloc.h>
#include <sys/resource.h>

#include <cstdio>
#include <deque>
#include <system_error>

#include <fmt/format.h>

#include "driver/common/choice.h"
#include "driver/rexp/input.h"

namespace {

using namespace whilec;
using namespace whilec::driver;

constexpr int yes = 0;
constexpr int no = 1;
constexpr int error = 2;

constexpr std::string_view overview = R"(Regular expressions by derivatives, with POSIX answers.

  rexp match PATTERN STRING     the value for the whole string, and its records
  rexp trace PATTERN STRING     each derivative, mkeps, and each injection
  rexp search PATTERN STRING    the leftmost-longest match and its groups
  rexp lex RULES FILE           tokens, by longest match and rule priority
  rexp equiv A B                whether two patterns match the same strings
  rexp dfa PATTERN              the automaton of the derivatives
  rexp arden FILE               a pattern for an automaton, by Arden's lemma

Patterns are POSIX extended regular expressions, with (?<name>r) for a record, ~r for the
complement, () for 1 and (?!) for 0. `rexp COMMAND --help` lists a command's options, and
`--` ends them. Exit status: 0 yes, 1 no, 2 error.
)";

// The definitions recurse over a regex, and a long pattern is a deep one. So ask for a larger
// stack, as compilers do, and allow the depth that fits in it.
regex::Budget budgetForThisProcess() {
  constexpr rlim_t wantedStack = 100U << 20U; // Linux leaves at least 128 MiB free below the stack
  constexpr rlim_t bytesPerLevel = 700;
  regex::Budget budget;

  budget.valueNodes = 250'000'000;
  if (rlimit stack{}; getrlimit(RLIMIT_STACK, &stack) == 0) {
    stack.rlim_cur = std::min(wantedStack, stack.rlim_max);
    if (setrlimit(RLIMIT_STACK, &stack) == 0)
      budget.depth = static_cast<std::uint32_t>(stack.rlim_cur / bytesPerLevel / 1000 * 1000);
  }
  return budget;
}

// A cache that is dropped is soon filled again, and getting its pages back from the system would
// take as long as filling them.
void keepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
}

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

bool runCommand(Context& context, std::string_view command, Arguments& arguments,
                const std::function<void()>& parse) {
  if (command == "match" || command == "trace" || command == "search") {
    const std::string& pattern = arguments.pattern();
    arguments.addSubject();
    regex::Simp level = regex::Simp::Full;
    bool ignoreCase = false;
    if (command == "trace")
      addChoice(
          arguments.app(), "--simp", level,
          {{"none", regex::Simp::None}, {"basic", regex::Simp::Basic}, {"full", regex::Simp::Full}},
          "How much to simplify (default: full)");
    if (command == "search")
      arguments.app().add_flag("-i,--ignore-case", ignoreCase, "Match letters in either case");
    parse();
    if (command == "match") return match(context, pattern, arguments.subject());
    if (command == "trace") return trace(context, pattern, arguments.subject(), level);
    return search(context, pattern, arguments.subject(), ignoreCase);
  }
  if (command == "lex") {
    const std::string& rules =
        arguments.operand("RULES", "A file with one `name = pattern` a line");
    const std::string& file = arguments.operand("FILE", "The text to lex, or - for standard input");
    parse();
    return lex(context, rules, file);
  }
  if (command == "equiv") {
    const std::string& first = arguments.operand("A", "A regular expression");
    const std::string& second = arguments.operand("B", "Another");
    parse();
    return equiv(context, first, second);
  }
  if (command == "dfa") {
    const std::string& pattern = arguments.pattern();
    MachineFormat format = MachineFormat::Text;
    addChoice(arguments.app(), "--format", format,
              {{"text", MachineFormat::Text}, {"dot", MachineFormat::Dot}},
              "For rexp arden (the default), or for Graphviz");
    parse();
    return dfa(context, pattern, format);
  }
  if (command == "arden") {
    const std::string& file =
        arguments.operand("FILE", "An automaton as `rexp dfa` writes it, or - for standard input");
    parse();
    return arden(context, file);
  }
  throw CLI::ValidationError(command.empty() ? "no command"
                                             : fmt::format("unknown command '{}'", command));
}

int run(Context& context, int argc, const char* const* argv) {
  const std::string command = argc > 1 ? argv[1] : "";
  if (command == "--help" || command == "-h" || command == "--version") {
    fmt::print("{}", command == "--version" ? "rexp " WHILEC_VERSION "\n" : overview);
    return yes;
  }
  Arguments arguments(command);
  try {
    return runCommand(context, command, arguments,
                      [&] { arguments.app().parse(argc - 1, argv + 1); })
               ? yes
               : no;
  } catch (const CLI::CallForHelp&) {
    fmt::print("{}", arguments.app().help());
    return yes;
  }
}

} // namespace

int main(int argc, char** argv) {
  keepFreedMemory();
  const Reporter reporter("rexp", ColourChoice::Auto);
  const auto fail = [&](const std::string& message) {
    (void)std::fflush(stdout); // what was printed comes first
    reporter.fail(message);
    return error;
  };
  try {
    Context context = {regex::Pool(budgetForThisProcess()), reporter};
    const int status = run(context, argc, argv);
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
