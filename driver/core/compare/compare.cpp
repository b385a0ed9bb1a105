#include "driver/core/compare/compare.h"

#include <fmt/format.h>

#include "driver/core/compare/differences.h"
#include "driver/core/dumps/dump_course.h"
#include "driver/core/standard_input.h"
#include "driver/interpreter/machine.h"
#include "parser/parts.h"

namespace whilec::driver {
namespace {

using Variables = std::map<std::string, std::string>;

// Such as ESC [ 3 2 m.
std::string withoutColours(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!text.substr(i).starts_with("\x1b[")) plain += text[i];
    else i = std::min(text.find_first_not_of("0123456789;?", i + 2), text.size());
  }
  return plain;
}

// It keeps the input, since the program may run twice. Of the output it keeps only a hash.
class Listener final : public interpreter::Host {
public:
  explicit Listener(TextStream& out) : more_(out) {}

  std::string_view input(std::uint64_t position) override {
    if (position == kept_.size()) kept_ += more_(position);
    return std::string_view(kept_).substr(position);
  }
  void write(std::string_view text) override {
    for (const char c : text) written = written * 1'000'003 + static_cast<unsigned char>(c);
  }
  void catchUp() override {}

  std::uint64_t written = 0;

private:
  StandardInput more_;
  std::string kept_;
};

struct Outcome {
  Variables variables;
  std::uint64_t written;
  std::uint64_t steps;
  std::optional<interpreter::RuntimeError> error;
};

Outcome outcomeOf(const Pipeline& program, Listener& listener, std::uint64_t mostSteps) {
  const interpreter::Bytecode code = interpreter::translate(program.checked(), Newline::Auto);
  interpreter::Machine machine(code);
  listener.written = 0;
  machine.runTo(mostSteps, listener);
  machine.stopAt(mostSteps);
  Variables variables;
  for (std::uint32_t i = 0; i < program.ast.names.size(); ++i)
    if (machine.isAssigned(NameId{i}) && program.meaning.kinds[i] == NameKind::Number)
      variables[program.ast.names[i].text] = machine.showNumber(NameId{i});
  return {std::move(variables), listener.written, machine.steps(), machine.error()};
}

class Comparison {
public:
  Comparison(Job& job, TextStream& out)
      : job_(job), program_(job.program), out_(out), listener_(out) {}

  void run() {
    const Tokens tokens = tokenize(program_.source);
    for (std::size_t i = 0; i < tokens.size(); ++i)
      if (tokens[i].kind == TokenKind::String)
        strings_.emplace_back(program_.source.text(tokens[i].range));
    const std::string& path = program_.settings.compared;
    const Printed theirs = printedIn(path, withoutColours(readSource(path).text()));
    if (theirs.tokens.empty() && !theirs.trees && !theirs.variables)
      throw SourceError(fmt::format("'{}' has no tokens, tree or variables, such as `T_ID(n)`, "
                                    "`List(Read(n))` or `Map(n -> 4)`",
                                    path));
    if (!theirs.tokens.empty())
      say("The tokens agree", firstDifference(program_.source, tokens, theirs.tokens));
    if (theirs.trees || theirs.variables) compareMeaning(theirs);
    for (Diagnostic& difference : differences_) program_.diagnostics.add(std::move(difference));
  }

private:
  Printed printedIn(const std::string& name, std::string_view text) const try {
    return readPrinted(text, strings_);
  } catch (const SourceError& cause) {
    failReading(name, cause);
  }

  void compareMeaning(const Printed& theirs) {
    program_.run(theirs.variables ? Stage::Check : Stage::Parse);
    if (program_.diagnostics.hasErrors()) return job_.report();
    const Term ours =
        printedIn(program_.source.name(), courseTreeWithPlaces(program_.source, program_.ast))
            .trees->at(0);
    std::vector<RightChain> chains;
    if (theirs.trees) say("The tree agrees", differenceOfTrees(ours, *theirs.trees, chains));
    else chains = chainsIn(ours);
    if (!theirs.variables && chains.empty()) return;

    // With no variables to compare, the program is run only for the note, and only for a while.
    constexpr std::uint64_t aWhile = 10'000'000;
    const std::optional<Outcome> usual =
        runWith({}, program_.settings.mostSteps.value_or(theirs.variables ? UINT64_MAX : aWhile));
    const std::optional<Outcome> regrouped =
        usual && !chains.empty() ? runWith(chains, 2 * usual->steps + aWhile) : usual;
    const bool isRegrouped = theirs.trees ? !chains.empty()
                                          : regrouped->variables == theirs.variables &&
                                                usual->variables != theirs.variables;
    if (isRegrouped) noteGrouping(chains, usual, regrouped);
    if (theirs.variables)
      say("The variables agree",
          differenceOfVariables(isRegrouped && !regrouped->error ? *regrouped : *usual,
                                *theirs.variables));
  }

  static std::optional<Diagnostic> differenceOfTrees(const Term& ours,
                                                     const std::vector<Term>& trees,
                                                     std::vector<RightChain>& chains) {
    if (trees.empty())
      return makeError("differs", {}, "your parser finds no tree for this program");
    for (const Term& tree : trees) {
      chains.clear();
      std::optional<Diagnostic> found = firstDifference(ours, tree, chains);
      if (found && trees.size() > 1)
        found->message += fmt::format(", in one of your {} trees", trees.size());
      if (found) return found;
    }
    return std::nullopt;
  }

  // With parentheses that group those chains to the right. Nothing, if the program is not valid.
  std::optional<Outcome> runWith(const std::vector<RightChain>& chains, std::uint64_t mostSteps) {
    std::vector<Edit> edits;
    for (const RightChain& operands : chains)
      for (std::size_t i = 1; i + 1 < operands.size(); ++i) {
        edits.push_back({{operands[i].begin, operands[i].begin}, "("});
        edits.push_back({{operands.back().end, operands.back().end}, ")"});
      }
    Pipeline changed(program_.settings,
                     {"", withEdits(program_.source, {0, program_.source.size()}, edits)});
    changed.run(Stage::Check);
    if (!changed.diagnostics.hasErrors()) return outcomeOf(changed, listener_, mostSteps);
    if (chains.empty()) return std::nullopt;
    return Outcome{{}, 0, 0, interpreter::RuntimeError{}}; // it now nests too deeply
  }

  void noteGrouping(const std::vector<RightChain>& chains, const std::optional<Outcome>& usual,
                    const std::optional<Outcome>& regrouped) {
    std::string effect = "here that changes no value";
    if (!usual || usual->error) effect = "that changes the value of a chain with `-`, `/` or `%`";
    else if (regrouped->error) effect = "the program then fails, or does not end";
    else if (regrouped->written != usual->written) effect = "that changes what the program writes";
    if (usual && !usual->error && !regrouped->error)
      for (const auto& [name, value] : regrouped->variables)
        if (const auto other = usual->variables.find(name);
            other != usual->variables.end() && other->second != value)
          effect = fmt::format("so {} ends as {}, and not as {}", code(name), value, other->second);
    // `a + b + c` is the same either way, so a chain that can matter is shown if there is one.
    auto chain = std::ranges::find_if(chains, [&](const RightChain& operands) {
      const std::string_view between =
          program_.source.text({operands[0].end, operands.back().begin});
      return between.find_first_of("-/%") != std::string_view::npos;
    });
    if (chain == chains.end()) chain = chains.begin();
    out_.flush();
    job_.reporter.note(
        program_.source,
        {{chain->front().begin, chain->back().end},
         "you group this to the right, as the course's combinators do, and While to the "
         "left; " +
             effect});
  }

  // Of the variables that differ, the one that is last assigned earliest, as the others may follow
  // from it.
  std::optional<Diagnostic> differenceOfVariables(const Outcome& ours,
                                                  const Variables& theirs) const {
    if (ours.error)
      return makeError("differs", ours.error->place,
                       "your interpreter comes to the end, and ours stops here: " +
                           ours.error->message);
    std::map<std::string, Range> places;
    for (const Stmt& stmt : program_.ast.statements)
      forEachOperand(stmt, [&](Role role, ExprId id) {
        if (role == Role::Target)
          places[program_.ast[program_.ast.nameOf(id)].text] = program_.ast[id].range;
      });
    std::optional<Diagnostic> first;
    for (const Variables* side : {&ours.variables, &theirs})
      for (const auto& [name, value] : *side) {
        const auto valueIn = [&, &name = name](const Variables& all) {
          return all.contains(name) ? code(name + " -> " + all.at(name)) : "no " + code(name);
        };
        const auto isSame = [&, &name = name, &value = value](const Variables& all) {
          return all.contains(name) && all.at(name) == value;
        };
        if ((isSame(theirs) && isSame(ours.variables)) ||
            (first && first->range.begin <= places[name].begin))
          continue;
        first = makeError("differs", places[name],
                          fmt::format("your variables have {}, and ours have {}", valueIn(theirs),
                                      valueIn(ours.variables)));
      }
    return first;
  }

  void say(std::string_view agreement, std::optional<Diagnostic> difference) {
    if (!difference) out_ << agreement << ".\n";
    out_.flush();
    if (difference)
      job_.reporter.report(program_.source, differences_.emplace_back(std::move(*difference)));
  }

  Job& job_;
  Pipeline& program_;
  TextStream& out_;
  Listener listener_;
  std::vector<std::string> strings_;
  std::vector<Diagnostic> differences_;
};

} // namespace

void compare(Job& job) {
  job.write([&](TextStream& out) { Comparison(job, out).run(); });
}

} // namespace whilec::driver
