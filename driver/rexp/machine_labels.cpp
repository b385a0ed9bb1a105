#include "driver/rexp/machine_labels.h"

#include "lexer/regex/notation/notation.h"

namespace whilec::driver {

std::optional<std::string> entryLabel(const regex::Pool& pool, const regex::NamedState& state,
                                      bool isFirst) {
  if (state.entry == nullptr ? isFirst : state.entry->kind == regex::Kind::One) return "";
  if (state.entry == nullptr || state.entry->kind == regex::Kind::Zero) return std::nullopt;
  return labelOf(pool, {{}, 0, state.entry});
}

std::string edgeLabel(const regex::Pool& pool, const regex::Transition& transition) {
  if (transition.on == regex::CharSet::all()) return "any";
  return labelOf(pool, transition);
}

bool isDeadState(const regex::Pool& pool, const regex::NamedState& state) {
  return state.description == (hasDigitLetters(pool) ? "∅" : "0");
}

std::string labelOf(const regex::Pool& pool, const regex::Transition& transition) {
  if (transition.label == nullptr)
    return transition.on == regex::CharSet::of(U'ε') ? "[ε]" : show(transition.on);
  return transition.label->kind == regex::Kind::One
             ? "ε"
             : show(pool, transition.label, regex::Notation::Compact);
}

} // namespace whilec::driver
