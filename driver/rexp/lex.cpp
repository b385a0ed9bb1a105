// rexp lex
#include <cstdio>

#include <fmt/format.h>

#include "driver/rexp/input.h"
#include "lexer/regex/lex.h"
#include "lexer/regex/scanner.h"
#include "lexer/regex/unicode.h"

namespace whilec::driver {
namespace {

struct Rules {
  std::vector<std::string> names;
  std::vector<regex::Regex> regexes;
};

Rules readRules(Context& context, const std::string& path) {
  const Source source = readFile(context, path);
  Rules rules;
  for (const Range line : significantLines(source)) {
    const std::size_t equals = source.text(line).find('=');
    if (equals == std::string_view::npos)
      failAt(context, source, line, "expected a rule", "write `name = pattern`");
    const std::uint32_t middle = line.begin + static_cast<std::uint32_t>(equals);
    const Range name = trimmed(source, {line.begin, middle});
    const Range pattern = trimmed(source, {middle + 1, line.end});
    if (name.begin == name.end || source.text(name).find_first_of(" \t") != std::string_view::npos)
      failAt(context, source, name, "expected one word as the rule's name",
             "write `name = pattern`");
    if (pattern.begin == pattern.end)
      failAt(context, source, pattern, "this rule has no pattern", "a space is written `[ ]`");
    rules.names.push_back(regex::escaped(source.text(name)));
    rules.regexes.push_back(patternInFile(context, source, pattern));
  }
  if (rules.names.empty())
    failAt(context, source, {}, "there are no rules in this file",
           "write one `name = pattern` a line");
  return rules;
}

// The place where no token starts, and how far the most hopeful rule got.
Diagnostic stuckAt(Context& context, const Rules& rules, const Source& source,
                   std::uint32_t offset) {
  const std::u32string rest = regex::toCharacters(source.text().substr(offset));
  const std::size_t viable = viablePrefix(context.pool, context.pool.alts(rules.regexes), rest);
  const auto end =
      static_cast<std::uint32_t>(offset + regex::toUtf8(rest.substr(0, viable)).size());
  Diagnostic stuck = {Severity::Error,
                      {offset, end},
                      "stuck: no rule matches at " +
                          code(regex::toUtf8(rest.substr(0, viable + 1))),
                      "",
                      std::nullopt};
  if (viable > 0)
    stuck.note = {{end, end},
                  viable == rest.size() ? "the file ends before a token does"
                                        : "the last rule dies here"};
  return stuck;
}

} // namespace

bool lex(Context& context, const std::string& rulesPath, const std::string& path) {
  const Rules rules = readRules(context, rulesPath);
  const Source source = readFile(context, path);
  std::uint32_t begin = 0;
  for (const regex::ScannedToken token : scan(context.pool, rules.regexes, source.text())) {
    const Position position = source.position(begin);
    const Range range = {begin, static_cast<std::uint32_t>(token.end)};
    fmt::print("{}:{} {}({})\n", position.line, position.column, rules.names[token.rule],
               regex::escaped(source.text(range)));
    begin = range.end;
  }
  if (begin == source.size()) return true;
  (void)std::fflush(stdout); // the tokens come before the error; main checks that they arrived
  context.reporter.report(source, stuckAt(context, rules, source, begin));
  return false;
}

} // namespace whilec::driver
