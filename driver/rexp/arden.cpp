// rexp arden
#include "lexer/regex/lecture/arden.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "driver/rexp/input.h"
#include "driver/rexp/machine_file.h"
#include "lexer/regex/notation/notation.h"

namespace whilec::driver {
namespace {

constexpr std::size_t termBytes = 400;

std::string shown(const regex::Pool& pool, const regex::StateMachine& machine,
                  const regex::Equation& equation) {
  const auto compact = [&](regex::Regex r) {
    return show(pool, r, regex::Notation::Compact, termBytes);
  };
  std::vector<std::string> terms;
  if (equation.constant->kind != regex::Kind::Zero || equation.coefficients.empty())
    terms.push_back(compact(equation.constant));
  for (const auto& [state, coefficient] : equation.coefficients)
    if (coefficient->kind == regex::Kind::One) terms.push_back(machine[state].name);
    else if (coefficient->kind == regex::Kind::Alt)
      terms.push_back(fmt::format("{} ({})", machine[state].name, compact(coefficient)));
    else terms.push_back(fmt::format("{} {}", machine[state].name, compact(coefficient)));
  return fmt::format("{} = {}",
                     equation.state < machine.size() ? machine[equation.state].name : "answer",
                     fmt::join(terms, " + "));
}

std::string heading(const regex::StateMachine& machine, const regex::ArdenStep& step) {
  using enum regex::ArdenStep::Action;
  switch (step.action) {
  case Start: return "The equations";
  case Lemma: return "Arden's lemma on " + machine[step.state].name;
  case Substitute: return "Substitute " + machine[step.state].name;
  }
  __builtin_unreachable();
}

void printEveryState(regex::Pool& pool, const regex::StateMachine& machine) {
  constexpr std::size_t mostStates = 40;
  constexpr std::size_t solutionBytes = 2000;
  try {
    if (machine.size() > mostStates)
      throw regex::LimitError(fmt::format("there are more than {}", mostStates));
    const std::vector<regex::Regex> solutions = solveEveryState(pool, machine);
    fmt::print("The solution:\n");
    for (std::size_t state = 0; state < machine.size(); ++state)
      fmt::print("  {} = {}\n", machine[state].name,
                 show(pool, solutions[state], regex::Notation::Compact, solutionBytes));
  } catch (const regex::LimitError& reason) {
    fmt::print("The states' own solutions are left out: {}.\n", reason.what());
  }
}

} // namespace

bool arden(Context& context, const Source& file) {
  regex::StateMachine machine = readMachine(context, file);
  if (acceptLastByDefault(machine))
    fmt::print("No line says which states accept, so the answer is the last one, {}.\n",
               machine.back().name);
  const regex::ArdenSolution solution = regex::arden(context.pool, machine);

  std::vector<std::string> useless;
  useless.reserve(solution.uselessStates.size());
  for (const std::size_t state : solution.uselessStates) useless.push_back(machine[state].name);
  if (!useless.empty())
    fmt::print("Left out, since no accepted string passes through: {}\n", fmt::join(useless, ", "));

  for (const auto& [state, into] : solution.mergedStates)
    fmt::print("{} behaves like {}, and is merged with it.\n", machine[state].name,
               machine[into].name);

  for (const regex::ArdenStep& step : solution.steps) {
    if (!step.equations.empty()) fmt::print("{}:\n", heading(machine, step));
    for (const regex::Equation& equation : step.equations)
      fmt::print("  {}\n", shown(context.pool, machine, equation));
  }
  printEveryState(context.pool, machine);
  const bool isCourse = context.syntax == regex::Syntax::Course;
  fmt::print("As a pattern:\n{}\n",
             show(context.pool, solution.regex,
                  isCourse ? regex::Notation::Compact : regex::Notation::Pattern));
  return true;
}

} // namespace whilec::driver
