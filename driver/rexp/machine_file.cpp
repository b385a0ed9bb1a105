#include "driver/rexp/machine_file.h"

#include <algorithm>

#include "driver/rexp/input.h"
#include "lexer/regex/unicode.h"

namespace whilec::driver {
namespace {

std::vector<Range> wordsOf(const Source& source, Range line) {
  std::vector<Range> words;
  for (; line.begin < line.end; line = trimmed(source, {words.back().end, line.end})) {
    const std::string_view text = source.text(line);
    words.push_back({line.begin, line.begin + static_cast<std::uint32_t>(std::min(
                                                  text.find_first_of(" \t"), text.size()))});
  }
  return words;
}

} // namespace

regex::StateMachine readMachine(Context& context, const Source& source) {
  std::vector<std::vector<Range>> lines;
  for (const Range line : significantLines(source)) lines.push_back(wordsOf(source, line));
  const auto startsWith = [&](const std::vector<Range>& words, std::string_view keyword) {
    return source.text(words[0]) == keyword;
  };

  regex::StateMachine machine;
  std::map<std::string_view, std::size_t> numbers;
  const auto state = [&](Range name) {
    const auto [entry, isNew] = numbers.emplace(source.text(name), machine.size());
    if (isNew) machine.push_back({regex::escaped(source.text(name)), false, {}, ""});
    return entry->second;
  };

  // States are numbered as a reader meets them: the start, then each one whose transitions are
  // listed.
  for (const std::vector<Range>& words : lines) {
    if (!startsWith(words, "start")) continue;
    if (words.size() != 2 || !machine.empty())
      failAt(context, source, words[0], "there must be exactly one start state");
    state(words[1]);
  }
  if (machine.empty())
    failAt(context, source, {}, "there is no start state", "add a line such as `start Q0`");
  for (const std::vector<Range>& words : lines)
    if (!startsWith(words, "start") && !startsWith(words, "accept")) state(words[0]);

  for (const std::vector<Range>& words : lines) {
    if (startsWith(words, "start")) continue;
    if (startsWith(words, "accept")) {
      for (std::size_t i = 1; i < words.size(); ++i) machine[state(words[i])].accepting = true;
      continue;
    }
    if (words.size() != 3)
      failAt(context, source, {words[0].begin, words.back().end}, "expected a transition",
             "write `Q0 a Q1`; a space as the character is `\\u{20}`");
    const regex::Regex label = patternInFile(context, source, words[1]);
    if (label->kind != regex::Kind::Chars)
      failAt(context, source, words[1], "a transition reads one character",
             "write a character, a class such as `[a-z]`, or `.`");
    const std::size_t to = state(words[2]);
    machine[state(words[0])].transitions.push_back({*label->chars, to});
  }
  return machine;
}

} // namespace whilec::driver
