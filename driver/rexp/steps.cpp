// rexp der and rexp simp
#include <fmt/format.h>

#include "driver/rexp/input.h"
#include "driver/rexp/other_notation.h"
#include "lexer/regex/automata/language.h"
#include "lexer/regex/derivative.h"
#include "lexer/regex/lecture/rewriting.h"
#include "lexer/regex/notation/notation.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::driver {
namespace {

class Blackboard {
public:
  explicit Blackboard(regex::Pool& pool) : pool_(pool) {}

  // Shows the rewrites that `next` gives, for as long as there is room.
  template <typename Next>
  void work(regex::Regex term, Next next) {
    if (linesLeft_ == 0) return;
    fmt::print("  {}\n", shown(term));
    while (const std::optional<regex::Rewrite> rewrite = next(term)) {
      if (--linesLeft_ == 0)
        return fmt::print("  … and so on, for more than {} steps\n", mostLines);
      term = rewrite->result;
      fmt::print("= {:<40}   by {}\n", shown(term), shown(rewrite->rule));
    }
    fmt::print("\n");
  }

  void conclude(regex::Regex r, regex::Place end, Surface surface) const {
    constexpr std::uint64_t largest = 1'000'000;
    if (size(r) > largest)
      throw regex::LimitError(fmt::format("the result has more than {} nodes; {}", largest,
                                          wordsFor(Advice::SimplifyFully, surface)));
    fmt::print(
        "result: {}\nnullable: {}\nzeroable: {}\n", show(pool_, r), nullable(r, end) ? "yes" : "no",
        zeroable(pool_, pool_.letters() ? bounded(pool_, r, *pool_.letters()) : r) ? "yes" : "no");
  }

private:
  static constexpr std::size_t mostLines = 500;
  [[nodiscard]] std::string shown(regex::Regex r) const {
    return show(pool_, r, regex::Notation::Exact, 500);
  }

  // The 1 of `r·1 = r` is the regex, but that of `r1` or `{n-1,}` is not.
  [[nodiscard]] std::string shown(std::string_view rule) const {
    std::string text;
    for (const char c : rule) {
      const bool isRegex = hasDigitLetters(pool_) && !text.ends_with('r') && !text.ends_with('{') &&
                           !text.ends_with('-');
      if (isRegex && c == '0') text += "∅";
      else if (isRegex && c == '1') text += "ε";
      else text += c;
    }
    return text;
  }

  regex::Pool& pool_;
  std::size_t linesLeft_ = mostLines;
};

} // namespace

bool der(Context& context, const std::string& pattern, std::u32string_view subject,
         regex::Simp level) {
  regex::Pool& pool = context.pool;
  regex::Regex r = patternFor(context, pattern, subject).regex;
  doubtThePlus(context, pattern);
  regex::Simplifier simplifier(pool, level);
  Blackboard board(pool);
  for (std::size_t i = 0; i < subject.size(); ++i) {
    const regex::Place at = {.atStart = i == 0};
    board.work(pendingDerivative(pool, subject[i], r),
               [&](regex::Regex term) { return derStep(pool, subject[i], term, at); });
    const regex::Regex derivative = regex::der(pool, subject[i], r, at);
    r = simplifier.simp(derivative).regex;
    if (r != derivative)
      board.work(derivative, [&](regex::Regex term) { return simpStep(pool, term, level); });
    if (pool.size() > 5 * pool.budget().cacheEntries)
      throw regex::LimitError("the derivatives pass their budget; rexp match has no such limit");
  }
  board.conclude(r, {subject.empty(), true}, context.surface);
  return true;
}

bool simp(Context& context, const std::string& pattern, regex::Simp level) {
  const regex::Regex r = patternArgument(context, pattern).regex;
  doubtThePlus(context, pattern);
  Blackboard board(context.pool);
  board.work(r, [&](regex::Regex term) { return simpStep(context.pool, term, level); });

  regex::Simplifier simplifier(context.pool, level);
  const auto [simplified, f] = simplifier.simp(r);
  board.conclude(simplified, {true, true}, context.surface);
  constexpr std::size_t mostCases = 16;
  if (simplified->kind == regex::Kind::Zero)
    fmt::print("rectification: none, as {} has no values\n", show(context.pool, simplified));
  else
    for (const std::string& line : simplifier.rectifications().describe(f, mostCases))
      fmt::print("rectification: {}\n", line);
  return true;
}

} // namespace whilec::driver
