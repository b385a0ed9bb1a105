#include "lexer/regex/automata/scanner.h"

#include <unordered_set>

#include "lexer/regex/support/unicode.h"

namespace whilec::regex {
namespace {

Regex markedRules(Pool& pool, const std::vector<Regex>& rules) {
  std::vector<Regex> marked;
  marked.reserve(rules.size());
  for (const Regex rule : rules)
    marked.push_back(pool.seq(rule, pool.record(std::to_string(marked.size()), pool.one())));
  return pool.alts(marked);
}

struct Visit {
  State state;
  std::size_t offset;
  bool operator==(const Visit&) const = default;
};

// The visits from which no token was reached. Most offsets have at most one.
class Failures {
public:
  [[nodiscard]] bool contains(Visit visit) const {
    if (visit.offset >= first_.size() || first_[visit.offset] == none) return false;
    return first_[visit.offset] == visit.state || others_.contains(visit);
  }

  void add(Visit visit) {
    if (visit.offset >= first_.size()) first_.resize(visit.offset + 1, none);
    if (first_[visit.offset] == none) first_[visit.offset] = visit.state;
    else others_.insert(visit);
  }

private:
  struct Hash {
    std::size_t operator()(Visit visit) const { return visit.offset + visit.state * 0x9E3779B9UL; }
  };
  static constexpr State none = ~State{0};
  std::vector<State> first_;
  std::unordered_set<Visit, Hash> others_;
};

} // namespace

RuleAutomaton::RuleAutomaton(Pool& pool, const std::vector<Regex>& rules)
    : Automaton(pool, markedRules(pool, rules)), labels_(pool.labels()) {}

// Follows the path that mkeps takes to its last record, without building the value.
std::optional<std::size_t> RuleAutomaton::rule(State state, bool atEnd) const {
  if (!accepts(state, atEnd)) return std::nullopt;
  Regex r = regex(state);
  while (r->kind != Kind::Record)
    r = r->kind == Kind::Alt && r->r1->isNullable(place(state, atEnd)) ? r->r1 : r->r2;
  return std::stoul(labels_[r->label]);
}

std::vector<ScannedToken> scan(Pool& pool, const std::vector<Regex>& rules, std::string_view text) {
  RuleAutomaton automaton(pool, rules);
  std::vector<ScannedToken> tokens;
  Failures failures;
  std::vector<Visit> sinceLastMatch;
  for (std::size_t begin = 0; begin < text.size(); begin = tokens.back().end) {
    std::optional<ScannedToken> longest;
    for (Visit at = {automaton.initial(begin == 0), begin}; at.offset < text.size();) {
      const Decoded next = decodeAt(text, at.offset);
      at = {automaton.step(at.state, next.character).next, at.offset + next.length};
      if (automaton.isDead(at.state) || failures.contains(at)) break;
      if (automaton.overBudget()) { // states get new numbers, so what we knew of them goes too
        at.state = automaton.forgetAllBut(at.state);
        failures = {};
        sinceLastMatch.clear();
      }
      if (const auto rule = automaton.rule(at.state, at.offset == text.size())) {
        longest = {*rule, at.offset};
        sinceLastMatch.clear();
      } else {
        sinceLastMatch.push_back(at);
      }
    }
    if (!longest) break;
    tokens.push_back(*longest);
    for (const Visit visit : sinceLastMatch) failures.add(visit);
    sinceLastMatch.clear();
  }
  return tokens;
}

} // namespace whilec::regex
