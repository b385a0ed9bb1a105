#include "lexer/regex/lecture/growth.h"

#include <algorithm>

#include "lexer/regex/derivative.h"

namespace whilec::regex {
namespace {

class Backtracker {
public:
  explicit Backtracker(std::u32string_view text) : text_(text) {}

  std::optional<std::uint64_t> count(Regex r, std::uint64_t limit) {
    constexpr std::size_t mostGoals = 10'000'000;
    push(r);
    for (std::uint64_t steps = 0; steps < limit && goals_.size() < mostGoals;) {
      if (now_.goal == none && now_.position == text_.size()) return steps;
      if (now_.goal != none) ++steps;
      if (now_.goal != none && advance()) continue;
      if (choices_.empty()) return steps;
      now_ = choices_.back().attempt;
      goals_.resize(choices_.back().goalCount);
      choices_.pop_back();
    }
    return std::nullopt;
  }

private:
  static constexpr std::size_t none = ~std::size_t{0};

  // What is still to be matched is a list, whose tail the choices share.
  struct Goal {
    Regex regex;
    std::size_t next;
    std::uint32_t iterations;   // of a repetition, so far
    std::size_t iterationStart; // where the last of them began
  };
  struct Attempt {
    std::size_t goal = none;
    std::size_t position = 0;
  };
  struct Choice {
    Attempt attempt;
    std::size_t goalCount;
  };

  // False if the attempt has failed.
  bool advance() {
    const auto [r, next, iterations, iterationStart] = goals_[now_.goal];
    now_.goal = next;
    switch (r->kind) {
    case Kind::Chars:
      return now_.position < text_.size() && r->chars->contains(text_[now_.position++]);
    case Kind::Alt:
      push(r->r2);
      choices_.push_back({now_, goals_.size()});
      now_.goal = next;
      break;
    case Kind::Seq: push(r->r2); break;
    case Kind::Record: break;
    case Kind::Repeat:
      if (iterations > r->min && iterationStart == now_.position)
        return false; // or it would never end
      if (iterations == r->max) return true;
      if (iterations >= r->min) choices_.push_back({now_, goals_.size()});
      push(r, iterations + 1);
      break;
    case Kind::Zero:
    case Kind::One:
    case Kind::Not:
    case Kind::Start:
    case Kind::End: return r->isNullable({now_.position == 0, now_.position == text_.size()});
    }
    push(r->r1);
    return true;
  }

  void push(Regex r, std::uint32_t iterations = 0) {
    goals_.push_back({r, now_.goal, iterations, now_.position});
    now_.goal = goals_.size() - 1;
  }

  std::u32string_view text_;
  std::vector<Goal> goals_;
  std::vector<Choice> choices_;
  Attempt now_;
};

} // namespace

std::optional<std::uint64_t> largestDerivative(const Pool& pool, Regex r, std::u32string_view text,
                                               Simp level, std::uint64_t limit) {
  Pool scratch = pool.scratch();
  Simplifier simplifier(scratch, level);
  r = scratch.copy(r);
  std::uint64_t largest = size(r);
  for (std::size_t i = 0; i < text.size(); ++i) {
    r = simplifier.simp(der(scratch, text[i], r, {.atStart = i == 0})).regex;
    largest = std::max(largest, size(r));
    if (largest > limit || scratch.size() > pool.budget().cacheEntries ||
        r->depth > pool.budget().depth / 4)
      return std::nullopt;
  }
  return largest;
}

std::optional<std::uint64_t> backtrackingSteps(Regex r, std::u32string_view text,
                                               std::uint64_t limit) {
  if (std::ranges::count(subexpressions(r), Kind::Not, &Node::kind) > 0) return std::nullopt;
  return Backtracker(text).count(r, limit);
}

} // namespace whilec::regex
