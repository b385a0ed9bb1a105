#include "driver/rexp/machine_file.h"

#include <algorithm>
#include <span>

#include "lexer/regex/notation/notation.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

using Words = std::vector<Range>;

class MachineReader {
public:
  MachineReader(Context& context, const Source& source)
      : context_(context), pool_(context.pool), source_(source) {
    for (const Range line : significantLines(source)) {
      // In `Q0 x Q1`, the x may be a no-break space, or a set with one in it.
      Words words = wordsOf(source, line, plainBlanks);
      const auto isOneWord = [&](Range word) { return wordsOf(source, word) == Words{word}; };
      if (withoutComment(words, 3).size() != 3 || !isOneWord(words[0]) || !isOneWord(words[2]) ||
          source.text(words[0]) == "accept")
        words = wordsOf(source, line);
      const std::string_view first = source.text(words[0]);
      (first == "start"    ? starts_
       : first == "accept" ? accepts_
                           : others_)
          .push_back(std::move(words));
    }
  }

  // States are numbered as a reader meets them: the start, then each one that has lines of its own.
  regex::StateMachine read() && {
    // With a start, `Q0 = Q1` is a transition on `=`.
    const bool hasEquations = std::ranges::any_of(others_, [&](const Words& words) {
      const bool hasEquals =
          source_.text({words[0].begin, words[std::min<std::size_t>(1, words.size() - 1)].end})
              .find('=') != std::string_view::npos;
      return hasEquals && (starts_.empty() || withoutComment(words, 3).size() != 3);
    });
    for (const Words& words : starts_) {
      if (withoutComment(words, 2).size() != 2 || !machine_.empty())
        failAt(context_, source_, words[0], "there must be exactly one start state");
      state(words[1]);
    }
    if (machine_.empty() && !hasEquations)
      failAt(context_, source_, {}, "there is no start state", "add a line such as `start Q0`");
    if (hasEquations) readEquations();
    else readTransitions();
    for (const Words& words : accepts_) readAccepting(words);
    if (pool_.letters()) keepToLetters();
    return std::move(machine_);
  }

private:
  void keepToLetters() {
    for (regex::NamedState& named : machine_) {
      if (named.entry != nullptr) named.entry = overLetters(context_, named.entry);
      for (regex::Transition& transition : named.transitions) {
        transition.on = transition.on.intersect(lettersOf(context_));
        if (transition.label != nullptr) transition.label = overLetters(context_, transition.label);
      }
      std::erase_if(named.transitions,
                    [](const regex::Transition& t) { return t.label == nullptr && t.on.empty(); });
    }
  }

  void readTransitions() {
    for (const Words& words : others_) state(words[0]);
    std::vector<std::pair<std::size_t, std::size_t>> epsilons;
    for (const Words& line : others_) {
      const Words words = withoutComment(line, 3);
      if (words.size() != 3)
        failAt(context_, source_, {words[0].begin, words.back().end}, "expected a transition",
               "write `Q0 a Q1`; a space as the character is `\\u{20}`");
      const regex::Transition transition = transitionOn(words[1], state(words[2]));
      std::vector<regex::Transition>& transitions = machine_[state(words[0])].transitions;
      if (source_.text(words[1]) == "ε") epsilons.emplace_back(state(words[0]), transitions.size());
      transitions.push_back(transition);
    }

    // An ε is the letter only where it completes a state's transitions, as in a file from version
    // 0.1.
    for (const auto& [from, index] : epsilons) {
      regex::CharSet others;
      for (const regex::Transition& transition : machine_[from].transitions)
        if (transition.on != regex::CharSet::of(U'ε')) others = others.unite(transition.on);
      if (others.complement() != regex::CharSet::of(U'ε'))
        machine_[from].transitions[index].label = pool_.one();
    }
  }

  regex::Transition transitionOn(Range label, std::size_t to) {
    const std::string_view text = source_.text(label);
    if (text == "()" || text == "\\epsilon" || text == "\\varepsilon" || text == "eps" ||
        text == "epsilon")
      return {{}, to, pool_.one()};
    if (text == "λ" || text == "ϵ" || text == "ɛ" || text == "Λ" || text == "∅" || text == "Σ")
      warnAt(context_, source_, label, code(text) + " is read as an ordinary character",
             "an empty transition is `ε`, and any character is `.`; to match this one, write " +
                 code("[" + std::string(text) + "]"));
    // a,b
    const std::u32string characters = unicode::toCharacters(text);
    std::vector<regex::CharRange> listed;
    for (std::size_t i = 0; characters.size() % 2 == 1 && i < characters.size() &&
                            (i == 0 || characters[i - 1] == ',');
         i += 2)
      listed.push_back({characters[i], characters[i]});
    if (listed.size() > 1 && 2 * listed.size() > characters.size() && text != "[,]" &&
        text.find("ε") == std::string_view::npos)
      return {regex::CharSet(listed), to};

    const regex::Regex r = patternInFile(context_, source_, label).regex;
    if (r->kind != regex::Kind::Chars)
      failAt(context_, source_, label, "a transition reads one character",
             "write a character, a class such as `[a-z]`, `.`, or `ε` for none");
    return {*r->chars, to};
  }

  // A word that is not a state may be several, as in `Q1, Q2` or `{Q1,Q2}`, or start a comment.
  void readAccepting(const Words& words) {
    const auto isState = [&](Range name) { return numbers_.contains(source_.text(name)); };
    for (Range word : std::span(words).subspan(1)) {
      if (!isState(word) && source_.text(word)[0] == '#') return;
      while (word.begin < word.end) {
        const std::size_t length =
            isState(word) ? std::string_view::npos : source_.text(word).find_first_of(",{}");
        const Range name = {word.begin, length == std::string_view::npos
                                            ? word.end
                                            : word.begin + static_cast<std::uint32_t>(length)};
        word.begin = name.end + 1;
        if (name.begin == name.end) continue;
        if (!isState(name))
          warnAt(context_, source_, name,
                 "the accepting state " + code(source_.text(name)) + " occurs nowhere else",
                 "no string leads to it; check its spelling");
        machine_[state(name)].accepting = true;
      }
    }
  }

  // Each right side is read as a regex in which every state is a record around nothing.
  void readEquations() {
    std::vector<std::pair<Range, Range>> equations;
    std::map<std::string, regex::Regex> unknowns;
    for (const Words& line : others_) {
      const Range whole = {line[0].begin, withoutComment(line, 1).back().end};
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
      stateOfUnknown_[unknowns.at(std::string(source_.text(name)))] = state(name);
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
               source_.text(name) == "answer" ? std::nullopt : std::optional(state(name)), sum);
    }
    doubtDigits(equations[0].second);
  }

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
             "if they are letters, add --alphabet 01 and " + std::string(example));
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
      if (startsWord && end > i + 1 && text[i] == machine_[0].name[0] &&
          !numbers_.contains(source_.text(name)) && (end == text.size() || text[end] != '_'))
        failAt(context_, source_, name, code(source_.text(name)) + " has no equation");
    }
  }

  // `#` is a character and a name too, so a comment starts only after the words that a line needs.
  [[nodiscard]] Words withoutComment(const Words& words, std::size_t needed) const {
    const auto start = words.begin() + static_cast<std::ptrdiff_t>(std::min(needed, words.size()));
    return {words.begin(), std::find_if(start, words.end(),
                                        [&](Range word) { return source_.text(word)[0] == '#'; })};
  }

  std::size_t state(Range name) {
    const auto [entry, isNew] = numbers_.emplace(source_.text(name), machine_.size());
    if (isNew) machine_.push_back({unicode::escaped(source_.text(name)), false, {}, ""});
    return entry->second;
  }

  Context& context_;
  regex::Pool& pool_;
  const Source& source_;
  std::vector<Words> starts_;
  std::vector<Words> accepts_;
  std::vector<Words> others_;
  regex::StateMachine machine_;
  std::map<std::string_view, std::size_t> numbers_;
  std::map<regex::Regex, std::size_t> stateOfUnknown_;
};

} // namespace

regex::StateMachine readMachine(Context& context, const Source& source) {
  return MachineReader(context, source).read();
}

bool acceptLastByDefault(regex::StateMachine& machine) {
  if (machine[0].entry == nullptr || std::ranges::any_of(machine, &regex::NamedState::accepting))
    return false;
  return machine.back().accepting = true;
}

std::optional<std::string> entryLabel(const regex::Pool& pool, const regex::NamedState& state,
                                      bool isFirst) {
  if (state.entry == nullptr ? isFirst : state.entry->kind == regex::Kind::One) return "";
  if (state.entry == nullptr || state.entry->kind == regex::Kind::Zero) return std::nullopt;
  return labelOf(pool, {{}, 0, state.entry});
}

std::string edgeLabel(const regex::Pool& pool, const regex::Transition& transition,
                      std::size_t bytes) {
  if (transition.on == regex::CharSet::all()) return "any";
  return unicode::shortened(labelOf(pool, transition), bytes);
}

bool isDeadState(const regex::Pool& pool, const regex::NamedState& state) {
  return state.description == (hasDigitLetters(pool) ? "∅" : "0");
}

std::string labelOf(const regex::Pool& pool, const regex::Transition& transition) {
  if (transition.label == nullptr)
    return transition.on == regex::CharSet::of(U'ε') ? "[ε]" : show(transition.on);
  return transition.label->kind == regex::Kind::One
             ? "ε"
             : show(pool, transition.label, regex::Notation::Compact);
}

} // namespace whilec::driver
