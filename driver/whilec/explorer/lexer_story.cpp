#include "driver/whilec/explorer/lexer_story.h"

#include "lexer/regex/derivative.h"
#include "lexer/regex/language.h"
#include "lexer/regex/notation.h"
#include "lexer/regex/trace.h"
#include "lexer/regex/unicode.h"
#include "lexer/textbook.h"
#include "lexer/while_regs.h"

namespace whilec::driver {
namespace {

namespace json = llvm::json;

constexpr std::size_t maxStepsInStory = 120;
constexpr std::size_t maxSteps = 12'000;
constexpr std::size_t maxFormulaBytes = 400;

std::u32string firstCharacters(std::string_view text, std::size_t count) {
  return regex::toCharacters(text.substr(0, 4 * count)).substr(0, count);
}

} // namespace

LexerStories::LexerStories()
    : simplifier_(pool_, regex::Simp::Full), records_(tokenRegexes(pool_)),
      anyToken_(anyToken(pool_)) {}

json::Value LexerStories::add(std::string_view token, std::string_view rest) {
  const std::pair key = {firstCharacters(token, maxStepsInStory + 1), firstCharacters(rest, 1)};
  if (!storyIndexes_.contains(key)) {
    if (stepsTold_ > maxSteps) return nullptr;
    stepsTold_ += key.first.size();
    storyIndexes_[key] = stories_.size();
    stories_.push_back(tell(key.first, key.second));
  }
  return storyIndexes_.at(key);
}

json::Object LexerStories::tell(std::u32string_view token, std::u32string_view next) {
  const bool isCut = token.size() > maxStepsInStory;
  token = token.substr(0, maxStepsInStory);
  const regex::Trace trace = regex::trace(pool_, anyToken_, token, regex::Simp::Full,
                                          {.valueBytes = maxFormulaBytes, .rectificationCases = 0});

  std::vector<regex::Regex> records = records_;
  const auto read = [&](char32_t c) {
    for (regex::Regex& record : records) record = simplifier_.simp(der(pool_, c, record)).regex;
    return json::Object{{"character", regex::escaped(c)}, {"alive", survivors(records)}};
  };

  json::Array steps;
  for (const regex::TraceStep& traced : trace.steps) {
    json::Object step = read(traced.character);
    step["derivative"] = textIndex(traced.simplified);
    if (!isCut) {
      step["value"] = textIndex(traced.simplifiedValue);
      step["rectified"] = textIndex(traced.derivativeValue);
    }
    steps.push_back(std::move(step));
  }
  json::Object story{{"steps", std::move(steps)}, {"isCut", isCut}};
  if (!isCut) story["value"] = textIndex(trace.value);
  if (!isCut && !next.empty()) story["next"] = read(next[0]);
  return story;
}

json::Array LexerStories::survivors(const std::vector<regex::Regex>& records) {
  json::Array alive;
  for (std::size_t i = 0; i < records.size(); ++i) {
    const regex::Regex r = records[i];
    if (!zeroable_.contains(r)) zeroable_[r] = zeroable(pool_, r);
    if (!zeroable_.at(r))
      alive.push_back(
          json::Object{{"record", i}, {"regex", textIndex(r)}, {"nullable", nullable(r)}});
  }
  return alive;
}

std::size_t LexerStories::textIndex(const std::string& text) {
  const auto [entry, isNew] = textIndexes_.emplace(text, texts_.size());
  if (isNew) texts_.push_back(text);
  return entry->second;
}

std::size_t LexerStories::textIndex(regex::Regex r) {
  return textIndex(show(pool_, r, regex::Notation::Compact, maxFormulaBytes));
}

json::Object LexerStories::toJson() && {
  json::Array rules;
  for (const TokenRule& rule : tokenRules)
    rules.push_back(json::Object{{"record", llvm::StringRef(rule.record)},
                                 {"name", llvm::StringRef(rule.dumpName)}});
  json::Array start = survivors(records_);
  return json::Object{{"rules", std::move(rules)},
                      {"start", std::move(start)},
                      {"stories", std::move(stories_)},
                      {"texts", std::move(texts_)}};
}

} // namespace whilec::driver
