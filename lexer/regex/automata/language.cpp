#include "lexer/regex/automata/language.h"

#include <algorithm>

#include "lexer/regex/automata/automaton.h"

namespace whilec::regex {
namespace {

// Union-find over the states of both automata: those in one set are assumed to be equivalent.
class Assumptions {
public:
  // False if this follows from what is assumed already.
  bool assumeEqual(State ofFirst, State ofSecond) {
    const std::size_t a = find(2 * std::size_t{ofFirst});
    const std::size_t b = find(2 * std::size_t{ofSecond} + 1);
    parents_[a] = b;
    return a != b;
  }

private:
  std::size_t find(std::size_t element) {
    while (parents_.size() <= element) parents_.push_back(parents_.size());
    while (parents_[element] != element) element = parents_[element] = parents_[parents_[element]];
    return element;
  }

  std::vector<std::size_t> parents_;
};

struct StatePair {
  State ofFirst;
  State ofSecond;
  std::size_t previous; // the pair that this one was reached from, and by which character
  char32_t character;
};

} // namespace

bool zeroable(const Pool& pool, Regex r) {
  if (r->language != Language::Unknown) return r->language == Language::Empty;
  return !difference(pool, r, pool.scratch().zero());
}

// Hopcroft and Karp's algorithm, breadth first so that the first difference is a shortest one.
std::optional<Difference> difference(const Pool& pool, Regex first, Regex second) {
  Pool both = pool.scratch();
  first = both.copy(first);
  second = both.copy(second);
  if (first == second) return std::nullopt;
  const Alphabet alphabet(both.alt(first, second));
  Automaton a(both, first);
  Automaton b(both, second);

  std::vector<StatePair> pairs = {{a.initial(), b.initial(), 0, 0}};
  Assumptions assumptions;
  assumptions.assumeEqual(a.initial(), b.initial());
  for (std::size_t visited = 0; visited < pairs.size(); ++visited) {
    const StatePair pair = pairs[visited];
    if (a.accepts(pair.ofFirst) != b.accepts(pair.ofSecond)) {
      std::u32string text;
      for (std::size_t i = visited; i != 0; i = pairs[i].previous) text += pairs[i].character;
      std::ranges::reverse(text);
      return Difference{text, a.accepts(pair.ofFirst)};
    }
    for (const char32_t c : alphabet.examples()) {
      const StatePair next = {a.step(pair.ofFirst, c).next, b.step(pair.ofSecond, c).next, visited,
                              c};
      if (assumptions.assumeEqual(next.ofFirst, next.ofSecond)) pairs.push_back(next);
      a.requireRoomForWhole();
      b.requireRoomForWhole();
    }
  }
  return std::nullopt;
}

Regex bounded(Pool& pool, Regex r, const CharSet& letters) {
  const Regex foreign = pool.complement(pool.star(pool.chars(letters)));
  std::map<Regex, Regex> done = {{nullptr, nullptr}};
  for (const Regex part : subexpressions(r)) {
    if (part->kind == Kind::Chars) done[part] = pool.chars(part->chars->intersect(letters));
    else if (part->kind == Kind::Not)
      done[part] = pool.complement(pool.alt(done.at(part->r1), foreign));
    else done[part] = pool.withChildren(part, done.at(part->r1), done.at(part->r2));
  }
  return done.at(r);
}

} // namespace whilec::regex
