#include "driver/rexp/machine_file.h"

#include <algorithm>
#include <set>
#include <span>

#include "driver/rexp/machine_doubts.h"
#include "driver/rexp/machine_equations.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

class MachineReader {
public:
  MachineReader(Context& context, const Source& source)
      : context_(context), pool_(context.pool), source_(source) {
    for (const Range line : significantLines(source)) {
      // In `Q0 x Q1`, the x may be a no-break space, or a set with one in it.
      Words words = wordsOf(source, line, plainBlanks);
      const auto isOneWord = [&](Range word) { return wordsOf(source, word) == Words{word}; };
      if (text_.withoutComment(words, 3).size() != 3 || !isOneWord(words[0]) ||
          !isOneWord(words[2]) || source.text(words[0]) == "accept")
        words = wordsOf(source, line);
      const std::string_view first = source.text(words[0]);
      if (first == "start") starts_.push_back(std::move(words));
      else if (first == "accept") accepts_.push_back(std::move(words));
      else others_.push_back(std::move(words));
    }
    if (starts_.empty()) takeLinesWithColon("start:", starts_);
    takeLinesWithColon("accept:", accepts_);
  }

  // States are numbered as a reader meets them: the start, then each one that has lines of its own.
  regex::StateMachine read() && {
    // With a start, `Q0 = Q1` is a transition on `=`.
    const bool hasEquations = std::ranges::any_of(others_, [&](const Words& words) {
      const bool hasEquals =
          source_.text({words[0].begin, words[std::min<std::size_t>(1, words.size() - 1)].end})
              .find('=') != std::string_view::npos;
      return hasEquals && (starts_.empty() || text_.withoutComment(words, 3).size() != 3);
    });
    for (const Words& words : others_) sources_.insert(source_.text(words[0]));
    for (const Words& words : others_)
      if (words.size() > 2) targets_.insert(source_.text(words[2]));
    for (const Words& words : starts_)
      if (words.size() > 1) targets_.insert(source_.text(words[1]));
    for (const Words& words : accepts_)
      for (const Range word : std::span(words).subspan(1)) accepted_.insert(source_.text(word));
    for (const Words& line : starts_) {
      const Words words = withListsJoined(text_.withoutComment(line, 2), 2);
      if (words.size() != 2 || !machine_.empty() ||
          (hasEquations && words != text_.withoutComment(line, 2)))
        failAt(context_, source_, words[0],
               "there must be exactly one start state, or one list of them",
               "write `start Q0`, or `start Q0, Q1`");
      for (const Range name : hasEquations ? Words{words[1]} : namesIn(words[1]))
        if (const std::size_t state = text_.state(name); state > 0)
          machine_[state].entry = pool_.one();
    }
    if (machine_.empty() && !hasEquations)
      failAt(context_, source_, {}, "there is no start state", "add a line such as `start Q0`");
    if (hasEquations) readEquations(context_, text_, others_);
    else readTransitions();
    for (const Words& words : accepts_) readAccepting(words);
    if (accepts_.empty() && !hasEquations)
      warnAt(context_, source_, {}, "no line says which states accept, so none does",
             "add a line such as " + code("accept " + machine_.back().name));
    doubtMachine(context_, text_, hasEquations ? std::vector<Words>() : others_);
    if (pool_.letters()) keepToLetters();
    return std::move(machine_);
  }

private:
  // A state may be called `accept:` too. It is one, if the start or a transition leads to it.
  void takeLinesWithColon(std::string_view keyword, std::vector<Words>& lines) {
    const auto has = [&](std::size_t index) {
      return [&, index](const Words& words) {
        return index < words.size() && source_.text(words[index]) == keyword;
      };
    };
    if (std::ranges::any_of(others_, has(2)) || std::ranges::any_of(starts_, has(1))) return;
    for (const Words& words : others_)
      if (has(0)(words)) lines.push_back(wordsOf(source_, {words[0].begin, words.back().end}));
    std::erase_if(others_, has(0));
  }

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
    for (const Words& words : others_) text_.state(words[0]);
    std::vector<std::pair<std::size_t, std::size_t>> epsilons;
    for (Words& words : others_) {
      words = withListsJoined(text_.withoutComment(words, 3), 3);
      if (words.size() != 3)
        failAt(context_, source_, {words[0].begin, words.back().end}, "expected a transition",
               "write `Q0 a Q1`; a space as the character is `\\u{20}`");
      const std::size_t from = text_.state(words[0]);
      // Where states are named as sets are, a target is one too.
      const bool isSet = source_.text(words[0]).find_first_of(",{") != std::string_view::npos;
      const std::vector<regex::Transition> labels = labelsIn(words[1]);
      if (!isSet && isEmptySet(words[2])) continue;
      for (const Range name : isSet ? Words{words[2]} : namesIn(words[2]))
        for (regex::Transition transition : labels) {
          transition.to = text_.state(name);
          if (source_.text(words[1]) == "ε")
            epsilons.emplace_back(from, machine_[from].transitions.size());
          machine_[from].transitions.push_back(transition);
        }
    }

    // A bare ε is the letter only where it completes a state's transitions.
    for (const auto& [from, index] : epsilons) {
      regex::CharSet others;
      for (const regex::Transition& transition : machine_[from].transitions)
        if (transition.on != regex::CharSet::of(U'ε')) others = others.unite(transition.on);
      if (others.complement() != regex::CharSet::of(U'ε'))
        machine_[from].transitions[index].label = pool_.one();
    }
  }

  // In a line with more words than it needs, `a, b` and `{A, B}` each become one.
  [[nodiscard]] Words withListsJoined(const Words& words, std::size_t needed) const {
    if (words.size() <= needed) return words;
    Words joined = {words[0], words[1]};
    for (const Range word : std::span(words).subspan(2)) {
      const std::string_view last = source_.text(joined.back());
      const char next = source_.text(word)[0];
      if ((last.size() > 1 && last.back() == ',') || next == ',' || next == '}' ||
          (last == "{" && joined.size() == needed))
        joined.back().end = word.end;
      else joined.push_back(word);
    }
    return joined;
  }

  // `A,B` and `{A, B}` are two states, unless one of that very name has a line or accepts.
  [[nodiscard]] Words namesIn(Range list) const {
    Words names = membersOf(list);
    if (names.empty()) return {list};
    if (!isNamed(list)) return names;
    if (names.size() > 1 && !hasLine(list) && std::ranges::any_of(names, [&](Range name) {
          return isNamed(name) || targets_.contains(source_.text(name));
        }))
      warnAt(context_, source_, list,
             code(source_.text(list)) + " is read as one state, since `accept` names it",
             "for several states, put a blank after each comma in the `accept` line");
    return {list};
  }

  // Commas and braces only set the names apart, but in `{0}, q1` the `{0}` may be a state's name.
  [[nodiscard]] Words membersOf(Range list) const {
    Words names;
    const auto addWordsUpTo = [&](std::uint32_t end) {
      std::ranges::copy(wordsOf(source_, {list.begin, end}, U",{} \t"), std::back_inserter(names));
    };
    for (std::uint32_t at = list.begin, opener = at; at < list.end; ++at) {
      if (source_.text()[at] == '{') opener = at;
      if (source_.text()[at] != '}' || opener < list.begin || Range{opener, at + 1} == list ||
          !(isNamed({opener, at + 1}) || text_.isState({opener, at + 1})))
        continue;
      addWordsUpTo(opener);
      names.push_back({opener, at + 1});
      list.begin = at + 1;
    }
    addWordsUpTo(list.end);
    return names;
  }

  [[nodiscard]] bool hasLine(Range name) const { return sources_.contains(source_.text(name)); }
  [[nodiscard]] bool isNamed(Range name) const {
    return hasLine(name) || accepted_.contains(source_.text(name));
  }
  [[nodiscard]] bool isEmptySet(Range list) const {
    return source_.text(list).starts_with('{') && membersOf(list).empty() && !isNamed(list);
  }

  static bool isEpsilon(std::string_view text) {
    return text == "()" || text == "\\epsilon" || text == "\\varepsilon" || text == "eps" ||
           text == "epsilon";
  }

  // Of `a,b,ε`, the characters are one transition and the ε another. Their targets are left unset.
  std::vector<regex::Transition> labelsIn(Range label) {
    const std::string_view text = source_.text(label);
    const auto isCharacter = [&](Range part) {
      return unicode::toCharacters(source_.text(part)).size() == 1;
    };
    Words parts = wordsOf(source_, label, U", \t");
    const bool isList = parts.size() > 1 && !(text.starts_with('[') && text.ends_with(']')) &&
                        std::ranges::all_of(parts, [&](Range part) {
                          return isCharacter(part) || isEpsilon(source_.text(part));
                        });
    const bool hasComma = text.starts_with(",,") || text.ends_with(",,") ||
                          text.find(",,,") != std::string_view::npos;
    const bool isCommaAndOne = hasComma && parts.size() == 1 && isCharacter(parts[0]);
    if (!isList && !isCommaAndOne) return {transitionOn(label)};
    std::vector<regex::CharRange> listed;
    if (hasComma) listed.push_back({',', ','});
    std::vector<regex::Transition> labels;
    for (const Range part : parts) {
      doubtTheLetter(part);
      const char32_t c = unicode::decodeAt(source_.text(), part.begin).character;
      if (c == U'ε' || !isCharacter(part)) labels.push_back({{}, 0, pool_.one()});
      else listed.push_back({c, c});
    }
    if (!listed.empty()) labels.insert(labels.begin(), {regex::CharSet(listed), 0});
    return labels;
  }

  void doubtTheLetter(Range label) const {
    const std::string_view text = source_.text(label);
    if (text == "λ" || text == "ϵ" || text == "ɛ" || text == "Λ" || text == "∅" || text == "Σ")
      warnAt(context_, source_, label, code(text) + " is read as an ordinary character",
             "an empty transition is `ε`, and any character is `.`; to match this one, write " +
                 code("[" + std::string(text) + "]"));
  }

  regex::Transition transitionOn(Range label) {
    if (isEpsilon(source_.text(label))) return {{}, 0, pool_.one()};
    if (source_.text(label) == "ε") return {regex::CharSet::of(U'ε'), 0};
    doubtTheLetter(label);
    const regex::Regex r = patternInFile(context_, source_, label).regex;
    if (r->kind != regex::Kind::Chars)
      failAt(context_, source_, label, "a transition reads one character",
             text_.isState(label)
                 ? "the letter goes in the middle, as in `Q0 a Q1`"
                 : "write a character, a class such as `[a-z]`, `.`, or `ε` for none");
    return {*r->chars, 0};
  }

  // A word that is not a state may be several, as in `Q1, Q2` or `{Q1,Q2}`, or start a comment.
  void readAccepting(const Words& words) {
    for (const Range word : std::span(words).subspan(1)) {
      if (!text_.isState(word) && source_.text(word)[0] == '#') return;
      for (const Range name : text_.isState(word) ? Words{word} : membersOf(word))
        machine_[text_.state(name)].accepting = true;
    }
  }

  Context& context_;
  regex::Pool& pool_;
  const Source& source_;
  std::vector<Words> starts_;
  std::vector<Words> accepts_;
  std::vector<Words> others_;
  std::set<std::string_view> sources_;  // the first word of each of those others
  std::set<std::string_view> accepted_; // the words after `accept`
  std::set<std::string_view> targets_;  // and those to which `start` or a transition leads
  MachineText text_ = {source_};
  regex::StateMachine& machine_ = text_.machine;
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

regex::StateMachine readAcceptor(Context& context, const Source& source) {
  regex::StateMachine machine = readMachine(context, source);
  if (acceptLastByDefault(machine))
    warnAt(context, source, {}, "no line says which states accept, so the last one does",
           "add a line such as " + code("accept " + machine.back().name));
  return machine;
}

} // namespace whilec::driver
