#include "driver/rexp/rule_file.h"

#include <algorithm>

#include "driver/rexp/other_notation.h"
#include "lexer/regex/lex.h"
#include "lexer/regex/notation/pattern_reader.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

// `if,then,else` or `if then else`
bool isWordList(std::string_view text) {
  return text.find_first_not_of(std::string(regex::nameCharacters) + ", ") ==
             std::string_view::npos &&
         std::ranges::count_if(text, [](char c) { return c == ',' || c == ' '; }) > 1;
}

class RuleReader {
public:
  RuleReader(Context& context, const Source& source, std::string_view subject)
      : context_(context), source_(source) {
    options_.syntax = context.syntax.value_or(regex::Syntax::Posix);
    options_.parts = &parts_;
    options_.tokens = &tokens_;
    options_.subject = subject;
  }

  Rules read() && {
    for (const Range line : significantLines(source_)) {
      const std::size_t equals = source_.text(line).find('=');
      const std::uint32_t middle = line.begin + static_cast<std::uint32_t>(equals);
      if (equals == std::string_view::npos) chooseSyntax(line);
      else define(wordsOf(source_, {line.begin, middle}), patternIn({middle + 1, line.end}), line);
    }
    if (rules_.names.empty())
      failAt(context_, source_, {}, "there are no rules in this file",
             "write one `name = pattern` a line");
    warnAboutHiddenRules();
    return std::move(rules_);
  }

private:
  // A no-break space directly after the `=` is a blank, unless it is all that the pattern starts
  // with.
  [[nodiscard]] Range patternIn(Range rest) const {
    const Range plain = trimmed(source_, rest, plainBlanks);
    const Range words = trimmed(source_, rest);
    const bool isBlank =
        plain.begin == rest.begin && words.begin < words.end &&
        !unicode::isOneOf(unicode::decodeAt(source_.text(), words.begin).character, U"|*+?");
    return isBlank ? Range{words.begin, plain.end} : plain;
  }

  void chooseSyntax(Range line) {
    const std::vector<Range> words = wordsOf(source_, line);
    if (source_.text(words[0]) != "syntax")
      failAt(context_, source_, line, "expected a rule", "write `name = pattern`");
    const std::string_view name =
        words.size() == 2 || (words.size() > 2 && source_.text(words[2])[0] == '#')
            ? source_.text(words[1])
            : "";
    if (name != "course" && name != "posix")
      failAt(context_, source_, line, "expected `syntax course` or `syntax posix`");
    options_.syntax = name == "course" ? regex::Syntax::Course : regex::Syntax::Posix;
  }

  void define(const std::vector<Range>& words, Range pattern, Range line) {
    const bool isPart = words.size() == 2 && source_.text(words[0]) == "let";
    if (words.size() != 1 && !isPart)
      failAt(context_, source_, {line.begin, words.empty() ? line.begin : words.back().end},
             "expected one word as the rule's name", "write `name = pattern`");
    if (pattern.begin == pattern.end)
      failAt(context_, source_, pattern, "this rule has no pattern", "a space is written `[ ]`");
    const std::string name(source_.text(words.back()));
    const regex::Regex r = patternInFile(context_, source_, pattern, options_).regex;
    warnAboutSurprises(name, pattern);
    if (!isPart) {
      rules_.names.push_back(unicode::escaped(name));
      places_.push_back(words.back());
      rules_.regexes.push_back(overLetters(context_, r));
      regex::Regex& token = tokens_[name];
      token = token == nullptr ? r : context_.pool.alt(token, r);
    } else if (name[0] <= '9' ||
               name.find_first_not_of(regex::nameCharacters) != std::string::npos) {
      failAt(context_, source_, words[1],
             "a part's name is a letter, and then letters, digits and `_`");
    } else if (!parts_.emplace(name, r).second) {
      failAt(context_, source_, words[1], "there is a part of this name already");
    }
  }

  // Of two matches that are equally long, the earlier rule's wins. So a rule never gets a token if
  // the earlier ones match all that it does. That can be hard to find out, so the search is short.
  void warnAboutHiddenRules() const {
    constexpr std::size_t mostRules = 200;
    regex::Pool& pool = context_.pool;
    const regex::Pool small({.cacheEntries = 50'000,
                             .wholeEntries = 50'000,
                             .wholeStates = 500,
                             .depth = pool.budget().depth,
                             .valueNodes = 0});
    const auto covers = [&](regex::Regex wide, regex::Regex r) {
      wide = pool.alt(wide, pool.one()); // no token is empty
      return !difference(small, pool.alt(wide, r), wide);
    };
    const std::vector<regex::Regex>& all = rules_.regexes;
    try {
      for (std::size_t i = 0; i < std::min(all.size(), mostRules); ++i) {
        if (covers(pool.one(), all[i])) {
          warnAt(context_, source_, places_[i], code(rules_.names[i]) + " matches no token",
                 "a token has at least one character; in the course's notation, a digit goes in "
                 "quotes");
          continue;
        }
        const std::vector<regex::Regex> earlier(all.begin(),
                                                all.begin() + static_cast<std::ptrdiff_t>(i));
        if (i == 0 || !covers(pool.alts(earlier), all[i])) continue;
        std::size_t hider = 0;
        while (hider < i && !covers(all[hider], all[i])) ++hider;
        warnAt(context_, source_, places_[i],
               code(rules_.names[i]) + " can never match, since " +
                   (hider < i ? code(rules_.names[hider]) + " comes first and matches"
                              : "the rules above it together match") +
                   " all that it does",
               "put the narrower rule first");
      }
    } catch (const regex::LimitError&) {
      return;
    }
  }

  // flex has three rules of its own, and a pattern that relies on one means something else here.
  void warnAboutFlex(Range pattern) const {
    const std::string_view text = source_.text(pattern);
    const auto warn = [&](std::size_t begin, std::size_t end, const std::string& message,
                          const std::string& help) {
      warnAt(context_, source_,
             {pattern.begin + static_cast<std::uint32_t>(begin),
              pattern.begin + static_cast<std::uint32_t>(end)},
             message, help);
    };
    const bool dotEndsNowhere =
        text.find('~') == std::string_view::npos && lettersOf(context_).contains('\n');
    for (const std::size_t i : bareOffsets(text)) {
      const std::string_view rest = text.substr(i);
      if (dotEndsNowhere && (rest.starts_with(".*") || rest.starts_with(".+")))
        return warn(i, i + 2,
                    "`.` matches a line end too, so this token can run on over many lines",
                    "to stop at the line's end, write `[^\\n]`; for any character, write `(.)`");
      if (const std::size_t end = rest.find_first_of("\"[\\|", 1);
          rest[0] == '"' && end > 1 && end != std::string_view::npos && rest[end] == '"' &&
          (end <= 3 ? rest[1] != '.'
                    : rest.substr(0, end).find_first_of("(*+") == std::string_view::npos))
        return warn(i, i + end + 1, "these quotes are characters of the token",
                    "leave them out, or add a line `syntax course`; to match one, write `\\\"`");
      if (i > 0 && (text[i - 1] == '{' || text[i - 1] == '<' ||
                    regex::nameCharacters.find(text[i - 1]) != std::string_view::npos))
        continue;
      if (const std::string word(rest.substr(0, rest.find_first_not_of(regex::nameCharacters)));
          parts_.contains(word))
        return warn(i, i + word.size(), code(word) + " is read as its letters, and not as the part",
                    "write " + code("{" + word + "}"));
    }
  }

  // The pattern is all the rest of the line.
  void warnAboutSurprises(const std::string& name, Range pattern) const {
    const std::string_view text = source_.text(pattern);
    const bool isCourse = options_.syntax == regex::Syntax::Course;
    if (name == "syntax" && text == "course")
      warnAt(context_, source_, pattern, "this is a rule for a token called `syntax`",
             "to choose the notation, write `syntax course`");
    if (!isCourse) warnAboutFlex(pattern);
    if (const Range words = trimmed(source_, pattern);
        !isCourse && words.begin < words.end && words.end != pattern.end)
      warnAt(context_, source_, {words.end, pattern.end},
             "this no-break space is part of the pattern",
             "remove it, or write `\\u{a0}` to match one");
    const std::optional<std::size_t> courseSymbol = courseSymbolIn(text);
    bool hasWarned = isCourse;
    for (std::uint32_t i = 0; i < text.size(); ++i) {
      const Range here = {pattern.begin + i, pattern.begin + i + 1};
      const bool isBlank = text[i] == ' ' || text[i] == '\t';
      const auto skipTo = [&](char closer, std::uint32_t from) {
        i = static_cast<std::uint32_t>(std::min(text.find(closer, from), text.size()));
      };
      if (text[i] == '\\') ++i;
      else if (text[i] == '[') skipTo(']', i + 2);
      else if (isCourse && (text[i] == '"' || text[i] == '\'')) skipTo(text[i], i + 1);
      else if (isBlank && text[i + 1] == '#')
        return warnAt(context_, source_, {here.end, pattern.end},
                      "this is part of the pattern, and not a comment",
                      "put a comment on a line of its own; to match `#`, write `[#]`");
      else if (text[i] == '{' && !isCourse) skipTo('}', i);
      else if (!hasWarned && (text.substr(i).starts_with(", ") || isWordList(text))) {
        warnAt(context_, source_, pattern,
               "this is one long token, with the commas and blanks in it",
               "put `|` between alternatives, with no blanks; to match a comma or a blank, write "
               "`[,]` or `[ ]`");
        hasWarned = true;
      } else if (!hasWarned && i == courseSymbol && !isBlank) {
        warnAt(context_, source_, {here.begin, here.begin},
               "this looks like the course's notation, but is read as POSIX",
               "add a line `syntax course` above it; to match the character, put it in `[ ]`");
        hasWarned = true;
      } else if (isBlank && !hasWarned &&
                 (text[i + 1] == '|' || text[i - 1] == '|' || text.substr(i).starts_with(" + "))) {
        warnAt(context_, source_, here, "this blank is part of the pattern",
               "remove it, or write `[ ]` to match one; after a line `syntax course`, blanks mean "
               "nothing");
        hasWarned = true;
      }
    }
  }

  Context& context_;
  const Source& source_;
  std::map<std::string, regex::Regex> parts_;
  std::map<std::string, regex::Regex> tokens_;
  regex::PatternOptions options_;
  Rules rules_;
  std::vector<Range> places_; // of their names
};

} // namespace

Rules readRules(Context& context, const Source& source, std::string_view subject) {
  return RuleReader(context, source, subject).read();
}

Diagnostic stuckAt(regex::Pool& pool, const Rules& rules, const Source& source,
                   std::uint32_t offset) {
  const std::u32string rest = unicode::toCharacters(source.text().substr(offset));
  const std::size_t viable = viablePrefix(pool, pool.alts(rules.regexes), rest);
  const auto end =
      static_cast<std::uint32_t>(offset + unicode::toUtf8(rest.substr(0, viable)).size());
  Diagnostic stuck = {Severity::Error,
                      {offset, end},
                      "stuck: no rule matches at " +
                          code(unicode::toUtf8(rest.substr(0, viable + 1))),
                      "",
                      std::nullopt};
  if (viable > 0)
    stuck.note = {{end, end},
                  viable == rest.size() ? "the file ends before a token does"
                                        : "the last rule dies here"};
  return stuck;
}

} // namespace whilec::driver
