#include "lexer/regex/lecture/trace.h"

#include "lexer/regex/derivative.h"
#include "lexer/regex/injection.h"
#include "lexer/regex/lex.h"

namespace whilec::regex {

Trace trace(Pool& pool, Regex r, std::u32string_view text, Simp level, TraceLimits limits) {
  Simplifier simplifier(pool, level);
  const std::size_t viable = viablePrefix(pool, r, text);
  std::vector<TraceStep> steps;
  std::vector<Rect> rectifications;
  const auto regexBefore = [&](std::size_t i) { return i == 0 ? r : steps[i - 1].simplified; };

  for (std::size_t i = 0; i < text.size(); ++i) {
    const Regex derivative = der(pool, text[i], regexBefore(i), {.atStart = i == 0});
    const auto [simplified, f] = simplifier.simp(derivative);
    rectifications.push_back(f);
    steps.push_back({text[i], derivative, simplified,
                     simplifier.rectifications().describe(f, limits.rectificationCases), "", ""});
    if (i == viable) return {TraceOutcome::Died, std::move(steps), ""};
    if (size(simplified) > limits.regexSize) return {TraceOutcome::TooBig, std::move(steps), ""};
  }

  const Regex last = regexBefore(text.size());
  const Place end = {.atStart = text.empty(), .atEnd = true};
  if (!nullable(last, end)) return {TraceOutcome::NotNullable, std::move(steps), ""};

  Values values(pool);
  Value v = mkeps(values, last, end);
  for (std::size_t i = text.size(); i-- > 0;) {
    steps[i].simplifiedValue = show(values, v, limits.valueBytes);
    v = simplifier.rectify(values, rectifications[i], v);
    steps[i].derivativeValue = show(values, v, limits.valueBytes);
    v = inj(values, regexBefore(i), text[i], v, {.atStart = i == 0});
  }
  return {TraceOutcome::Matched, std::move(steps), show(values, v, limits.valueBytes)};
}

} // namespace whilec::regex
