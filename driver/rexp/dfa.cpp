// rexp dfa
#include "lexer/regex/dfa.h"

#include <fmt/format.h>

#include "driver/common/graphviz.h"
#include "driver/rexp/input.h"
#include "lexer/regex/notation.h"
#include "lexer/regex/unicode.h"

namespace whilec::driver {
namespace {

// The form that arden.cpp reads.
void printText(const regex::StateMachine& machine) {
  fmt::print("start {}\naccept", machine[0].name);
  for (const regex::NamedState& state : machine)
    if (state.accepting) fmt::print(" {}", state.name);
  fmt::print("\n");
  for (const regex::NamedState& state : machine) {
    fmt::print("\n# {}: {}\n", state.name, state.description);
    for (const auto& [on, to] : state.transitions)
      fmt::print("{} {} {}\n", state.name, show(on), machine[to].name);
  }
}

void printDot(const regex::StateMachine& machine) {
  constexpr std::size_t labelBytes = 40;
  fmt::print(
      "digraph dfa {{\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=\"Helvetica\"];\n"
      "  edge [fontname=\"Helvetica\"];\n  start [shape=point];\n  start -> {};\n",
      machine[0].name);
  const auto isDead = [&](std::size_t state) { return machine[state].description == "0"; };
  for (std::size_t from = 0; from < machine.size(); ++from) {
    const regex::NamedState& state = machine[from];
    // Nearly every state has an edge to the dead one. In grey, those stay out of the way.
    const auto fadedIf = [](bool faded) { return faded ? ", color=gray65, fontcolor=gray45" : ""; };
    fmt::print("  {} [label={}{}{}];\n", state.name,
               dotLabel(state.name + '\n' + regex::shortened(state.description, labelBytes)),
               state.accepting ? ", peripheries=2" : "", fadedIf(isDead(from)));
    for (const auto& [on, to] : state.transitions)
      fmt::print(
          "  {} -> {} [label={}{}];\n", state.name, machine[to].name,
          dotLabel(on == regex::CharSet::all() ? "any" : regex::shortened(show(on), labelBytes)),
          fadedIf(isDead(to)));
  }
  fmt::print("}}\n");
}

} // namespace

bool dfa(Context& context, const std::string& pattern, MachineFormat format) {
  const regex::StateMachine machine =
      regex::dfa(context.pool, patternArgument(context, pattern).regex);
  if (format == MachineFormat::Dot) printDot(machine);
  else printText(machine);
  return true;
}

} // namespace whilec::driver
