// rexp trace. Rows are numbered from 1: r1 is the regex, and v1 its value.
#include "lexer/regex/lecture/trace.h"

#include <algorithm>

#include <fmt/format.h>

#include "driver/rexp/input.h"
#include "driver/rexp/other_notation.h"
#include "driver/rexp/trace_figures.h"
#include "lexer/regex/bitcoded/bitcoded.h"
#include "lexer/regex/derivative.h"
#include "lexer/regex/notation/notation.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

using regex::Simp;

// Each value is as long as the rest of the string, so the output is quadratic.
constexpr std::size_t longestSubject = 1000;
constexpr regex::TraceLimits limits = {.valueBytes = 1000};
constexpr std::size_t regexBytes = 300;

std::string shownCharacter(char32_t c) { return regex::show(regex::CharSet::of(c)); }

class TracePrinter {
public:
  TracePrinter(Context& context, regex::Regex r, std::u32string_view subject, Simp level)
      : pool_(context.pool), surface_(context.surface), regex_(r), subject_(subject), level_(level),
        trace_(regex::trace(context.pool, r, subject, level, limits)),
        last_(trace_.steps.size() + 1), width_(13 + 3 * std::to_string(last_).size()) {}

  bool print(Form form) {
    if (form != Form::Text && trace_.outcome != regex::TraceOutcome::TooBig) {
      if (form == Form::Latex) printTraceLatex(rows());
      else printTraceDot(rows(), level_ != Simp::None);
      return trace_.outcome == regex::TraceOutcome::Matched;
    }
    if (form == Form::Text) printDerivatives();
    switch (trace_.outcome) {
    case regex::TraceOutcome::Matched:
      printValues();
      printTraceTable(rows());
      return true;
    case regex::TraceOutcome::Died:
      fmt::print("\nNo match: the derivative dies at character {}, '{}'. r{} matches nothing.\n",
                 last_ - 1, unicode::escaped(trace_.steps.back().character), last_);
      return false;
    case regex::TraceOutcome::NotNullable:
      fmt::print("\nNo match: the string ends here, and r{} is not nullable.\n", last_);
      return false;
    case regex::TraceOutcome::TooBig: break;
    }
    throw regex::LimitError(fmt::format(
        "stopped at character {}: the derivative has {} nodes, past the size limit of {}. {}",
        last_ - 1, size(regexOfRow(last_)), limits.regexSize, whyItGrew()));
  }

private:
  void printDerivatives() const {
    fmt::print("Derivatives\n");
    printRegex("r1", regex_);
    for (std::size_t row = 2; row <= last_; ++row) {
      const regex::TraceStep& step = stepTo(row);
      printRegex(fmt::format("{}{} = der {} r{}", level_ == Simp::None ? 'r' : 'd', row,
                             shownCharacter(step.character), row - 1),
                 step.derivative);
      if (level_ == Simp::None) continue;
      printRegex(fmt::format("r{0} = simp d{0}", row), step.simplified);
      if (step.simplified->kind == regex::Kind::Zero) continue; // it has no values to rectify
      for (std::size_t i = 0; i < step.rectification.size(); ++i)
        fmt::print("  {:<{}} {} {}\n", i == 0 ? fmt::format("f{}", row) : "", width_,
                   i == 0 ? '=' : '|', unicode::shortened(step.rectification[i], regexBytes));
    }
  }

  void printValues() const {
    fmt::print("\nValues\n");
    printLine(fmt::format("v{0} = mkeps r{0}", last_), valueOfRow(last_));
    for (std::size_t row = last_; row > 1; --row) {
      if (level_ != Simp::None)
        printLine(fmt::format("w{0} = f{0} v{0}", row), stepTo(row).derivativeValue);
      printLine(fmt::format("v{0} = inj r{0} {1} {2}{3}", row - 1,
                            shownCharacter(stepTo(row).character), level_ == Simp::None ? 'v' : 'w',
                            row),
                valueOfRow(row - 1));
    }
  }

  [[nodiscard]] std::vector<TraceRow> rows() const {
    std::vector<TraceRow> all;
    for (std::size_t row = 1; row <= last_; ++row) {
      const std::string text =
          unicode::inQuotes(unicode::shortened(unicode::toUtf8(subject_.substr(row - 1)), 40));
      all.push_back({shown(regexOfRow(row)), row < last_ ? shownCharacter(subject_[row - 1]) : "",
                     valueOfRow(row), trace_.value.empty() ? "" : text});
    }
    return all;
  }

  [[nodiscard]] std::string whyItGrew() const {
    if (level_ == Simp::None)
      return "Without simplification, no 0 or 1 is ever removed, and each step copies them all; " +
             wordsFor(Advice::SimplifyFully, surface_);
    if (level_ == Simp::Basic)
      return "Basic simplification only merges equal neighbours, so equal alternatives pile up in "
             "nested sums; " +
             wordsFor(Advice::SimplifyFully, surface_);
    return "Full simplification bounds the size, but this regex has many different alternatives; "
           "rexp match has no such limit";
  }

  void printRegex(const std::string& name, regex::Regex r) const {
    printLine(name, fmt::format("{}   (size {})", shown(r), size(r)));
  }
  void printLine(const std::string& name, const std::string& text) const {
    fmt::print("  {:<{}} = {}\n", name, width_, text);
  }

  [[nodiscard]] std::string shown(regex::Regex r) const {
    return show(pool_, r, regex::Notation::Exact, regexBytes);
  }
  [[nodiscard]] const regex::TraceStep& stepTo(std::size_t row) const {
    return trace_.steps[row - 2];
  }
  [[nodiscard]] regex::Regex regexOfRow(std::size_t row) const {
    return row == 1 ? regex_ : stepTo(row).simplified;
  }
  [[nodiscard]] const std::string& valueOfRow(std::size_t row) const {
    return row == 1 ? trace_.value : stepTo(row).simplifiedValue;
  }

  const regex::Pool& pool_;
  Surface surface_;
  regex::Regex regex_;
  std::u32string_view subject_;
  Simp level_;
  regex::Trace trace_;
  std::size_t last_;
  std::size_t width_; // of the names on the left
};

regex::Regex tracedPattern(Context& context, const std::string& pattern,
                           std::u32string_view subject) {
  const regex::Regex r = patternFor(context, pattern, subject).regex;
  if (subject.size() > longestSubject)
    throw regex::LimitError(fmt::format(
        "trace takes at most {} characters; rexp match takes any number", longestSubject));
  return r;
}

} // namespace

bool trace(Context& context, const std::string& pattern, std::u32string_view subject, Simp level,
           Form form) {
  const regex::Regex r = tracedPattern(context, pattern, subject);
  const bool matches = TracePrinter(context, r, subject, level).print(form);
  doubtTheMatch(context, pattern, subject, matches);
  return matches;
}

bool traceBits(Context& context, const std::string& pattern, std::u32string_view subject) {
  const regex::Regex r = tracedPattern(context, pattern, subject);
  const std::size_t width = 20 + 2 * std::to_string(subject.size() + 1).size();
  const auto printLine = [&](const std::string& name, const std::string& text) {
    fmt::print("  {:<{}} = {}\n", name, width, text);
  };
  regex::BitCoder coder(context.pool);
  regex::BitRegex derivative = coder.intern(r);
  fmt::print("Derivatives\n");
  printLine("r1 = intern r", show(context.pool, derivative, regexBytes));
  std::size_t row = 1;
  for (; row <= subject.size() && derivative->shape->kind != regex::Kind::Zero; ++row) {
    derivative = coder.bsimp(coder.bder(subject[row - 1], derivative, {.atStart = row == 1}));
    printLine(
        fmt::format("r{} = bsimp (bder {} r{})", row + 1, shownCharacter(subject[row - 1]), row),
        show(context.pool, derivative, regexBytes));
    if (size(derivative->shape) > limits.regexSize)
      throw regex::LimitError(
          fmt::format("stopped at character {}: the derivative is past the size limit of {}", row,
                      limits.regexSize));
  }

  const regex::Place end = {subject.empty(), true};
  doubtTheMatch(context, pattern, subject, nullable(derivative->shape, end));
  if (!nullable(derivative->shape, end)) {
    fmt::print("\nNo match: r{} is not nullable.\n", row);
    return false;
  }
  const std::string bits = unicode::toUtf8(coder.bmkeps(derivative, end));
  const regex::Match match = decode(context.pool, r, bits, subject);
  fmt::print("\nValue\n");
  printLine(fmt::format("bits = bmkeps r{}", row),
            bits.empty() ? "none" : unicode::shortened(bits, 10 * limits.valueBytes));
  printLine("v = decode r bits", show(match.values, match.value, limits.valueBytes));
  return true;
}

} // namespace whilec::driver
