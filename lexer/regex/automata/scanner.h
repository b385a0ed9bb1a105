// Tokens by longest match, with the earlier rule winning a tie.
//
// The rules become one regex, r1·(0 : 1) + r2·(1 : 1) + …, in which an empty record marks the end
// of each rule. A derivative keeps these marks, so the rule of a state is the record that `mkeps`
// picks. A token runs until the derivative dies, and backs up to the last state with a rule.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lexer/regex/automata/automaton.h"

namespace whilec::regex {

// The automaton of a list of rules.
class RuleAutomaton : public Automaton {
public:
  RuleAutomaton(Pool& pool, const std::vector<Regex>& rules);

  // The index of the first rule that matches the text read so far.
  [[nodiscard]] std::optional<std::size_t> rule(State state, bool atEnd = false) const;

private:
  std::vector<std::string> labels_;
};

struct ScannedToken {
  std::size_t rule;
  std::size_t end; // in bytes; a token begins where the one before it ends
};

// Stops early where no rule matches a non-empty text. Takes linear time even when it must back up
// often, because it remembers which states have failed at which positions.
std::vector<ScannedToken> scan(Pool& pool, const std::vector<Regex>& rules, std::string_view text);

} // namespace whilec::regex
