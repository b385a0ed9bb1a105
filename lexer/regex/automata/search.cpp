#include "lexer/regex/automata/search.h"

#include <fmt/format.h>

#include "lexer/regex/automata/automaton.h"
#include "lexer/regex/automata/lengths.h"
#include "lexer/regex/derivative.h"
#include "lexer/regex/injection.h"
#include "lexer/regex/lex.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::regex {
namespace {

// Matches the mirror image of each string that r matches.
Regex reversed(Pool& pool, Regex r) {
  std::unordered_map<Regex, Regex> mirrors = {{nullptr, nullptr}};
  const auto mirror = [&](Regex part) {
    switch (part->kind) {
    case Kind::Start: return pool.end();
    case Kind::End: return pool.start();
    case Kind::Record: return mirrors.at(part->r1);
    case Kind::Seq: {
      // The mirror nests to the right as well, where derivatives are cheap.
      std::vector<Regex> factors;
      for (; part->kind == Kind::Seq; part = part->r2) factors.push_back(mirrors.at(part->r1));
      factors.push_back(mirrors.at(part));
      return pool.seqs({factors.rbegin(), factors.rend()});
    }
    case Kind::Zero:
    case Kind::One:
    case Kind::Chars:
    case Kind::Alt:
    case Kind::Repeat:
    case Kind::Not: break;
    }
    return pool.withChildren(part, mirrors.at(part->r1), mirrors.at(part->r2));
  };

  // Only whole sequences are mirrored, and not each of their tails.
  const std::vector<Regex> parts = subexpressions(r);
  std::vector<bool> needed(r->id + 1);
  needed[r->id] = true;
  for (const Regex part : parts) {
    if (part->r1 != nullptr) needed[part->r1->id] = true;
    if (part->r2 != nullptr && (part->kind != Kind::Seq || part->r2->kind != Kind::Seq))
      needed[part->r2->id] = true;
  }
  for (const Regex part : parts)
    if (needed[part->id]) mirrors.emplace(part, mirror(part));
  return mirrors.at(r);
}

// The length of the longest prefix that r matches. The text runs to the end of the subject.
std::optional<std::size_t> longestPrefix(const Pool& pool, Regex r, std::u32string_view text,
                                         bool atStart) {
  Automaton automaton(pool, r);
  State state = automaton.initial(atStart);
  std::optional<std::size_t> longest;
  for (std::size_t i = 0;; ++i) {
    if (automaton.accepts(state, i == text.size())) longest = i;
    if (i == text.size() || automaton.regex(state)->kind == Kind::Zero) return longest;
    state = automaton.step(state, text[i]).next;
    if (automaton.overBudget()) {
      Pool kept = pool.scratch();
      automaton =
          Automaton(kept, prunedCopy(kept, automaton.regex(state), {0, text.size() - i - 1}));
      state = automaton.initial(false);
    }
  }
}

// Reads offsets off a value by POSIX's two rules for repetitions: only the last iteration
// reports, and no iteration at all reports as one empty one, if the body allows it.
class GroupReader {
public:
  GroupReader(Values& values, Groups& groups, std::size_t position, std::size_t subjectSize)
      : values_(values), groups_(groups), position_(position), subjectSize_(subjectSize) {}

  void read(Regex r, Value v) {
    const ValueNode node = values_[v];
    switch (r->kind) {
    case Kind::Alt: read(node.kind == ValueKind::Left ? r->r1 : r->r2, node.v1); break;
    case Kind::Seq:
      read(r->r1, node.v1);
      read(r->r2, node.v2);
      break;
    case Kind::Repeat: readRepetition(r, node); break;
    case Kind::Record: {
      const std::size_t begin = position_;
      read(r->r1, node.v1);
      groups_.at(std::stoul(values_.name(r->label))) = Span{begin, position_};
      break;
    }
    case Kind::Zero:
    case Kind::One:
    case Kind::Chars:
    case Kind::Not:
    case Kind::Start:
    case Kind::End: skip(v);
    }
  }

private:
  void readRepetition(Regex r, ValueNode stars) {
    if (stars.kind == ValueKind::NoStars) {
      const Place here = {position_ == 0, position_ == subjectSize_};
      if (r->max != 0 && nullable(r->r1, here)) read(r->r1, mkeps(values_, r->r1, here));
      return;
    }
    for (; values_[stars.v2].kind == ValueKind::Stars; stars = values_[stars.v2]) skip(stars.v1);
    read(r->r1, stars.v1);
  }

  void skip(Value v) { position_ += countCharacters(flatten(values_, v)); }

  Values& values_;
  Groups& groups_;
  std::size_t position_;
  std::size_t subjectSize_;
};

} // namespace

std::optional<Groups> search(const Pool& pool, Pattern pattern, std::u32string_view subject) {
  std::size_t begin = 0;
  std::optional<std::size_t> longest = longestPrefix(pool, pattern.regex, subject, true);
  if (!longest) {
    Pool scratch = pool.scratch();
    const Regex anything = scratch.star(scratch.chars(CharSet::all()));
    const Regex backwards = scratch.seq(anything, reversed(scratch, pattern.regex));
    const std::optional<std::size_t> fromEnd =
        longestPrefix(scratch, backwards, std::u32string(subject.rbegin(), subject.rend()), true);
    if (!fromEnd) return std::nullopt;
    begin = subject.size() - *fromEnd;
    longest = longestPrefix(pool, pattern.regex, subject.substr(begin), false);
  }

  const std::size_t length = longest.value();
  Groups groups(pattern.groups + 1);
  groups[0] = Span{begin, begin + length};
  if (pattern.groups == 0) return groups;

  const Place ends = {begin == 0, begin + length == subject.size()};
  Match match = lex(pool, pattern.regex, subject.substr(begin, length), Simp::Full, ends).value();
  GroupReader(match.values, groups, begin, subject.size()).read(pattern.regex, match.value);
  return groups;
}

std::string show(const std::optional<Groups>& groups) {
  if (!groups) return "NOMATCH";
  std::string shown;
  for (const std::optional<Span>& group : *groups)
    shown += group ? fmt::format("({},{})", group->begin, group->end) : "(?,?)";
  return shown;
}

} // namespace whilec::regex
