// `lex` as the textbook engine and rexp run it: lexWithSimp of lexer/regex/lex.cpp, in linear time.
//
// A text of a million characters has a million derivatives, but few different ones. After `a` and
// after `aaa`, the regex a* is the same. So an Automaton numbers them, and works each step out
// once.
//
// Some regexes, such as [ab]*a[ab]{30}, have too many derivatives to keep. When the cache is full,
// it is dropped, and only the first derivative of that stretch of text is kept, as a checkpoint:
//
//     forwards    | stretch 1 (dropped) | stretch 2 (dropped) | stretch 3 |
//     backwards   inject through 3; derive 2 again, and inject; derive 1 again, and inject
//
// No character is derived more than twice, and only one stretch is in memory at a time.
#include "lexer/regex/lex.h"

#include "lexer/regex/automata/automaton.h"
#include "lexer/regex/automata/lengths.h"
#include "lexer/regex/injection.h"

namespace whilec::regex {
namespace {

// The forward loop. Element i of the result is the state before character i. It stops early at
// a 0, or when the cache is full.
std::vector<State> derive(Automaton& automaton, std::u32string_view text, bool atStart) {
  std::vector<State> states = {automaton.initial(atStart)};
  for (const char32_t c : text) {
    states.push_back(automaton.step(states.back(), c).next);
    if (automaton.regex(states.back())->kind == Kind::Zero || automaton.overBudget()) break;
  }
  return states;
}

// The backward loop: from a value of the last state to a value of the first.
Value inject(Automaton& automaton, const std::vector<State>& states, std::u32string_view text,
             Values& values, Value v) {
  for (std::size_t i = states.size() - 1; i-- > 0;) {
    const Rect f = automaton.step(states[i], text[i]).rectification;
    v = automaton.simplifier().rectify(values, f, v);
    v = inj(values, automaton.regex(states[i]), text[i], v, automaton.place(states[i]));
  }
  return v;
}

// A stretch of the text whose derivatives filled the cache and were dropped. They are derived
// again, from the first of them, when the backward loop gets here.
struct Stretch {
  Regex first;
  std::u32string_view text;
  bool atStart;
};

} // namespace

std::optional<Match> lex(const Pool& pool, Regex r, std::u32string_view text, Simp level,
                         Place ends) {
  Pool checkpoints = pool.scratch();
  std::vector<Stretch> dropped;
  Values values(pool);
  Value v{};
  for (Stretch rest = {r, text, ends.atStart};;) {
    Automaton automaton(pool, rest.first, level);
    const std::vector<State> states = derive(automaton, rest.text, rest.atStart);
    const State last = states.back();
    const std::size_t read = states.size() - 1;
    if (automaton.regex(last)->kind == Kind::Zero) return std::nullopt;
    if (read == rest.text.size()) {
      if (!automaton.accepts(last, ends.atEnd)) return std::nullopt;
      v = mkeps(values, automaton.regex(last), automaton.place(last, ends.atEnd));
      v = inject(automaton, states, rest.text, values, v);
      break;
    }
    dropped.push_back({rest.first, rest.text.substr(0, read), rest.atStart});
    const std::size_t left = rest.text.size() - read;
    rest = {prunedCopy(checkpoints, automaton.regex(last), {left, left}), rest.text.substr(read),
            false};
  }

  for (; !dropped.empty(); dropped.pop_back()) {
    const Stretch& stretch = dropped.back();
    Automaton automaton(pool, stretch.first, level);
    const std::vector<State> states = derive(automaton, stretch.text, stretch.atStart);
    v = inject(automaton, states, stretch.text, values, v);
  }
  return Match{std::move(values), v};
}

std::size_t viablePrefix(const Pool& pool, Regex r, std::u32string_view text) {
  Automaton automaton(pool, r);
  State state = automaton.initial();
  for (std::size_t i = 0; i < text.size(); ++i) {
    state = automaton.step(state, text[i]).next;
    if (automaton.isDead(state)) return i;
    if (automaton.overBudget()) state = automaton.forgetAllBut(state);
  }
  return text.size();
}

} // namespace whilec::regex
