#include "driver/rexp/machine_doubts.h"

#include <cctype>

#include <fmt/format.h>

namespace whilec::driver {
namespace {

// `0 1 a`: every middle word is a state, and no last word is one that leads on or accepts.
bool doubtTheOrder(const Context& context, const MachineText& text,
                   const std::vector<Words>& transitions) {
  const auto hasLetterLast = [&](const Words& words) {
    if (!text.isState(words[2])) return false; // a list of states
    const regex::NamedState& last = text.machine[text.numbers.at(text.source.text(words[2]))];
    return text.isState(words[1]) && last.transitions.empty() && !last.accepting;
  };
  if (transitions.empty() || !std::ranges::all_of(transitions, hasLetterLast)) return false;
  warnAt(context, text.source, transitions[0][2],
         code(text.source.text(transitions[0][2])) + " is read as a state, and " +
             code(text.source.text(transitions[0][1])) + " as the letter",
         "the letter goes in the middle, as in `Q0 a Q1`");
  return true;
}

// Some books write `e` for ε. It is a letter beyond doubt if another transition knows of it.
void doubtLoneE(const Context& context, const MachineText& text,
                const std::vector<Words>& transitions) {
  std::vector<Range> labels;
  for (const Words& words : transitions)
    if (text.source.text(words[1]).find('e') != std::string_view::npos) labels.push_back(words[1]);
  std::ptrdiff_t readers = 0;
  for (const regex::NamedState& state : text.machine)
    readers += std::ranges::count_if(state.transitions,
                                     [](const regex::Transition& t) { return t.on.contains('e'); });
  if (labels.size() == 1 && readers == 1 && text.source.text(labels[0]) == "e" &&
      !context.pool.isLetter('e'))
    warnAt(context, text.source, labels[0], "`e` is read as a letter",
           "an empty transition is `ε` or `eps`; for the letter, write `[e]`");
}

bool doubtCases(const Context& context, const MachineText& text) {
  std::map<std::string, std::size_t> byLowerCase;
  bool hasWarned = false;
  for (std::size_t state = 0; state < text.machine.size(); ++state) {
    std::string name = text.machine[state].name;
    for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    const auto [first, isNew] = byLowerCase.emplace(name, state);
    if (!isNew)
      warnAt(context, text.source, text.places[state],
             fmt::format("{} and {} are two states", code(text.machine[state].name),
                         code(text.machine[first->second].name)),
             "if they are meant as one, spell them alike");
    hasWarned |= !isNew;
  }
  return hasWarned;
}

void doubtUnreachable(const Context& context, const MachineText& text) {
  const regex::StateMachine& machine = text.machine;
  std::vector<std::size_t> waiting;
  for (std::size_t state = 0; state < machine.size(); ++state)
    if (const regex::Regex entry = machine[state].entry;
        entry != nullptr ? entry->kind != regex::Kind::Zero : state == 0)
      waiting.push_back(state);
  std::vector<bool> isReached(machine.size());
  while (!waiting.empty()) {
    const std::size_t state = waiting.back();
    waiting.pop_back();
    if (isReached[state]) continue;
    isReached[state] = true;
    for (const regex::Transition& transition : machine[state].transitions)
      waiting.push_back(transition.to);
  }
  // The first is enough, since the others mostly follow from it.
  const auto lost =
      static_cast<std::size_t>(std::ranges::find(isReached, false) - isReached.begin());
  if (lost == machine.size()) return;
  const auto leadsThere = [&](const regex::NamedState& state) {
    return std::ranges::count(state.transitions, lost, &regex::Transition::to) > 0;
  };
  const bool isOnlyAccepted = machine[lost].accepting && machine[lost].transitions.empty() &&
                              std::ranges::none_of(machine, leadsThere);
  const std::string name = code(machine[lost].name);
  warnAt(context, text.source, text.places[lost],
         isOnlyAccepted ? "the accepting state " + name + " occurs nowhere else"
                        : "the state " + name + " cannot be reached",
         "no string leads to it; check its spelling, and the transitions that should end there");
}

} // namespace

void doubtMachine(const Context& context, const MachineText& text,
                  const std::vector<Words>& transitions) {
  doubtLoneE(context, text, transitions);
  // Either of the first two mistakes also leaves states that cannot be reached.
  if (!doubtTheOrder(context, text, transitions) && !doubtCases(context, text))
    doubtUnreachable(context, text);
}

} // namespace whilec::driver
