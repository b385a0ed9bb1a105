#include "lexer/regex/lecture/trace.h"

#include "lexer/regex/lex.h"

namespace whilec::regex {
namespace {

class Recorder final : public LexObserver {
public:
  Recorder(const Simplifier& simplifier, std::u32string_view text, std::size_t viable,
           TraceLimits limits)
      : simplifier_(simplifier), text_(text), viable_(viable), limits_(limits) {}

  bool derived(std::size_t i, Regex derivative, Simplified next) override {
    trace.steps.push_back(
        {text_[i], derivative, next.regex,
         simplifier_.rectifications().describe(next.rectification, limits_.rectificationCases), "",
         ""});
    if (i == viable_) trace.outcome = TraceOutcome::Died;
    else if (size(next.regex) > limits_.regexSize) trace.outcome = TraceOutcome::TooBig;
    else return true;
    return false;
  }

  void beforeRectify(std::size_t i, const Values& values, Value v) override {
    trace.steps[i].simplifiedValue = show(values, v, limits_.valueBytes);
  }

  void beforeInj(std::size_t i, const Values& values, Value v) override {
    TraceStep& step = trace.steps[i];
    step.derivativeValue = show(values, v, limits_.valueBytes);
    if (step.simplified == step.derivative) step.simplifiedValue = step.derivativeValue;
  }

  Trace trace = {TraceOutcome::NotNullable, {}, ""}; // until something else is known

private:
  const Simplifier& simplifier_;
  std::u32string_view text_;
  std::size_t viable_;
  TraceLimits limits_;
};

} // namespace

Trace trace(Pool& pool, Regex r, std::u32string_view text, Simp level, TraceLimits limits) {
  Simplifier simplifier(pool, level);
  Recorder recorder(simplifier, text, viablePrefix(pool, r, text), limits);
  const std::optional<Match> match = level == Simp::None
                                         ? lexWithoutSimp(pool, r, text, recorder)
                                         : lexWithSimp(pool, simplifier, r, text, recorder);
  if (!match) return std::move(recorder.trace);
  return {TraceOutcome::Matched, std::move(recorder.trace.steps),
          show(match->values, match->value, limits.valueBytes)};
}

} // namespace whilec::regex
