// rexp dfa and rexp draw
#include "lexer/regex/automata/dfa.h"

#include <fmt/format.h>

#include "driver/core/text/graphviz.h"
#include "driver/rexp/input.h"
#include "driver/rexp/machine_file.h"
#include "driver/rexp/machine_labels.h"
#include "driver/rexp/other_notation.h"
#include "lexer/regex/automata/subsets.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

void printText(const regex::Pool& pool, const regex::StateMachine& machine) {
  fmt::print("start {}\naccept", machine[0].name);
  for (const regex::NamedState& state : machine)
    if (state.accepting) fmt::print(" {}", state.name);
  fmt::print("\n");
  for (const regex::NamedState& state : machine) {
    fmt::print("\n# {}: {}\n", state.name, state.description);
    for (const regex::Transition& transition : state.transitions)
      fmt::print("{} {} {}\n", state.name, labelOf(pool, transition), machine[transition.to].name);
  }
}

// In lines of about this many bytes, which end at a blank where there is one.
std::string wrapped(std::string_view text, std::size_t bytes) {
  std::string lines;
  std::size_t length = 0;
  for (const char c : text) {
    if (length >= (lines.ends_with(' ') ? bytes : 2 * bytes) && !unicode::isContinuationByte(c)) {
      lines += '\n';
      length = 0;
    }
    lines += c;
    ++length;
  }
  return lines;
}

void printDot(const regex::Pool& pool, const regex::StateMachine& machine) {
  constexpr std::size_t labelBytes = 30;
  fmt::print(
      "digraph dfa {{\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=\"Helvetica\"];\n"
      "  edge [fontname=\"Helvetica\"];\n  start [shape=point];\n");
  const auto isDead = [&](std::size_t state) { return isDeadState(pool, machine[state]); };
  // Nearly every state has an edge to the dead one. In grey, those stay out of the way.
  const auto fadedIf = [](bool faded) { return faded ? ", color=gray65, fontcolor=gray45" : ""; };
  for (std::size_t from = 0; from < machine.size(); ++from) {
    const regex::NamedState& state = machine[from];
    if (const std::optional<std::string> label = entryLabel(pool, state, from == 0))
      fmt::print("  start -> Q{}{};\n", from,
                 label->empty() ? "" : " [label=" + dotLabel(*label) + "]");
    fmt::print("  Q{} [label={}{}{}];\n", from,
               dotLabel(state.name + (state.description.empty() ? "" : "\n") +
                        wrapped(state.description, labelBytes)),
               state.accepting ? ", peripheries=2" : "", fadedIf(isDead(from)));
    for (const regex::Transition& transition : state.transitions)
      fmt::print("  Q{} -> Q{} [label={}{}];\n", from, transition.to,
                 dotLabel(wrapped(edgeLabel(pool, transition), labelBytes)),
                 fadedIf(isDead(transition.to)));
  }
  fmt::print("}}\n");
}

} // namespace

regex::StateMachine automatonOf(Context& context, const std::string& pattern,
                                const DfaOptions& options) {
  const regex::Regex r = patternArgument(context, pattern).regex;
  doubtThePlus(context, pattern);
  const regex::StateMachine machine = regex::dfa(context.pool, r, lettersOf(context));
  return options.minimise ? minimised(machine) : machine;
}

regex::StateMachine automatonOf(Context& context, const Source& file, const DfaOptions& options) {
  const regex::StateMachine machine =
      determinised(context.pool, readAcceptor(context, file), lettersOf(context));
  return options.minimise ? minimisedWithMembers(machine) : machine;
}

bool dfa(const Context& context, const regex::StateMachine& machine, Form form) {
  if (form == Form::Dot) printDot(context.pool, machine);
  else printText(context.pool, machine);
  return true;
}

bool draw(Context& context, const Source& file) {
  printDot(context.pool, readMachine(context, file));
  return true;
}

} // namespace whilec::driver
