#include "driver/rexp/machine_equations.h"

#include "lexer/regex/notation/notation.h"

namespace whilec::driver {
namespace {

class EquationReader {
public:
  EquationReader(Context& context, MachineText& text)
      : context_(context), pool_(context.pool), source_(text.source), text_(text),
        machine_(text.machine) {}

  // Each right side is read as a regex in which every state is a record around nothing.
  void read(const std::vector<Words>& lines) {
    std::vector<std::pair<Range, Range>> equations;
    std::map<std::string, regex::Regex> unknowns;
    for (const Words& line : lines) {
      const Range whole = {line[0].begin, text_.withoutComment(line, 1).back().end};
      const std::size_t equals = source_.text(whole).find('=');
      const auto middle = whole.begin + static_cast<std::uint32_t>(equals);
      if (equals == std::string_view::npos ||
          wordsOf(source_, trimmed(source_, {whole.begin, middle})).size() != 1)
        failAt(context_, source_, whole, "expected an equation", "write `Q1 = Q0 a + Q1 b`");
      const auto& [name, sum] = equations.emplace_back(trimmed(source_, {whole.begin, middle}),
                                                       trimmed(source_, {middle + 1, whole.end}));
      if (source_.text(name) == "answer") continue;
      if (!unknowns
               .emplace(source_.text(name),
                        pool_.record(std::string(source_.text(name)), pool_.zero()))
               .second)
        failAt(context_, source_, name, "this state has an equation already");
      stateOfUnknown_[unknowns.at(std::string(source_.text(name)))] = text_.state(name);
    }
    if (machine_.empty()) failAt(context_, source_, {}, "there are no states in this file");
    for (regex::NamedState& named : machine_) named.entry = pool_.zero();

    for (const auto& [name, sum] : equations) {
      requireKnownStates(sum);
      std::vector<regex::PatternDoubt> doubts;
      const regex::Regex r =
          patternInFile(context_, source_, sum,
                        {.syntax = regex::Syntax::Course, .parts = &unknowns, .doubts = &doubts})
              .regex;
      for (const auto& [offset, message, help, isAboutDigits] : doubts)
        if (const auto place = static_cast<std::uint32_t>(sum.begin + offset); !isAboutDigits)
          warnAt(context_, source_, {place, place}, message, help);
      addTerms(r, pool_.one(),
               source_.text(name) == "answer" ? std::nullopt : std::optional(text_.state(name)),
               sum);
    }
    doubtDigits(equations[0].second);
  }

private:
  // Whether 0 and 1 are meant as letters shows only in all the equations together.
  void doubtDigits(Range firstSum) const {
    bool hasLetter = false;
    bool hasZero = false;
    bool hasTransition = false;
    bool hasStart = false;
    for (const regex::NamedState& named : machine_) {
      hasStart |= named.entry->isNullable({});
      for (const regex::Transition& transition : named.transitions)
        for (const regex::Regex part : subexpressions(transition.label)) {
          hasTransition = true;
          hasLetter |= part->kind == regex::Kind::Chars;
          hasZero |= part->kind == regex::Kind::Zero;
        }
    }
    constexpr std::string_view example =
        "write the empty string as `ε`, as in `Q0 = ε + Q0 0 + Q1 0`";
    if (hasDigitLetters(pool_) && !hasStart)
      warnAt(context_, source_, firstSum,
             "no equation has the empty string, since `1` is a letter here", std::string(example));
    if (!hasDigitLetters(pool_) && (hasZero || (hasTransition && !hasLetter)))
      warnAt(context_, source_, firstSum,
             "`0` is read as the regex that matches nothing, and `1` as the empty string",
             "if they are letters, " + wordsFor(Advice::DigitsAsLetters, context_.surface) +
                 " and " + std::string(example));
  }

  // Adds the terms of r·after to the equation of a state, or else to that of the answer.
  void addTerms(regex::Regex r, regex::Regex after, std::optional<std::size_t> to, Range place) {
    const auto followed = [&](regex::Regex first) {
      return after->kind == regex::Kind::One ? first : pool_.seq(first, after);
    };
    const auto unknown = stateOfUnknown_.find(r);
    if (unknown != stateOfUnknown_.end() && to) {
      machine_[unknown->second].transitions.push_back({{}, *to, after});
    } else if (unknown != stateOfUnknown_.end() && after->kind == regex::Kind::One) {
      machine_[unknown->second].accepting = true;
    } else if (r->kind == regex::Kind::Alt && hasUnknown(r)) {
      for (const regex::Regex side : {r->r1, r->r2}) addTerms(side, after, to, place);
    } else if (r->kind == regex::Kind::Seq && hasUnknown(r->r1) && !hasUnknown(r->r2)) {
      addTerms(r->r1, followed(r->r2), to, place);
    } else if (to && !hasUnknown(r)) {
      regex::Regex& entry = machine_[*to].entry;
      entry = entry->kind == regex::Kind::Zero ? followed(r) : pool_.alt(entry, followed(r));
    } else {
      failAt(context_, source_, place,
             to ? "a state must come first in its term" : "the answer must be a sum of states",
             "a state stands for the strings that lead to it, as in `Q1 = Q0 a + Q1 b`");
    }
  }

  [[nodiscard]] bool hasUnknown(regex::Regex r) const {
    return std::ranges::any_of(subexpressions(r),
                               [&](regex::Regex part) { return stateOfUnknown_.contains(part); });
  }

  // Otherwise `Q3` would be the two characters.
  void requireKnownStates(Range sum) const {
    const std::string_view text = source_.text(sum);
    for (std::uint32_t i = 0; i + 1 < text.size(); ++i) {
      const auto end = static_cast<std::uint32_t>(
          std::min(text.find_first_not_of("0123456789", i + 1), text.size()));
      const Range name = {sum.begin + i, sum.begin + end};
      const bool startsWord =
          i == 0 || std::string_view(" \t+(").find(text[i - 1]) != std::string_view::npos;
      if (startsWord && end > i + 1 && text[i] == machine_[0].name[0] && !text_.isState(name) &&
          (end == text.size() || text[end] != '_'))
        failAt(context_, source_, name, code(source_.text(name)) + " has no equation");
    }
  }

  Context& context_;
  regex::Pool& pool_;
  const Source& source_;
  MachineText& text_;
  regex::StateMachine& machine_;
  std::map<regex::Regex, std::size_t> stateOfUnknown_;
};

} // namespace

void readEquations(Context& context, MachineText& text, const std::vector<Words>& lines) {
  EquationReader(context, text).read(lines);
}

} // namespace whilec::driver
