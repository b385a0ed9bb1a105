#include "driver/page/data/lexer_story.h"

#include "lexer/regex/automata/language.h"
#include "lexer/regex/derivative.h"
#include "lexer/regex/lecture/trace.h"
#include "lexer/regex/notation/notation.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"
#include "lexer/textbook.h"
#include "lexer/while_regs.h"

namespace whilec::driver {
namespace {

constexpr std::size_t maxStepsInStory = 120;
constexpr std::size_t maxSteps = 12'000;
constexpr std::size_t maxFormulaBytes = 400;

std::u32string firstCharacters(std::string_view text, std::size_t count) {
  return unicode::toCharacters(text.substr(0, 4 * count)).substr(0, count);
}

} // namespace

LexerStories::LexerStories()
    : simplifier_(pool_, regex::Simp::Full), records_(tokenRegexes(pool_)),
      anyToken_(anyToken(pool_)) {}

std::optional<std::size_t> LexerStories::add(std::string_view token, std::string_view rest) {
  const Plot plot = {firstCharacters(token, maxStepsInStory + 1), firstCharacters(rest, 1)};
  if (!storyIndexes_.contains(plot)) {
    if (stepsTold_ > maxSteps) return std::nullopt;
    stepsTold_ += plot.first.size();
    storyIndexes_[plot] = plots_.size();
    plots_.push_back(plot);
  }
  return storyIndexes_.at(plot);
}

void LexerStories::write(Json& json) {
  json.object([&] {
    writeSurvivors(json.key("start"), records_);
    json.key("stories").objects(plots_,
                                [&](const Plot& plot) { tell(json, plot.first, plot.second); });
    json.key("texts").array(texts_, [&](const std::string& text) { json.value(text); });
  });
}

void LexerStories::tell(Json& json, std::u32string_view token, std::u32string_view next) {
  const bool isCut = token.size() > maxStepsInStory;
  token = token.substr(0, maxStepsInStory);
  const regex::Trace trace = regex::trace(pool_, anyToken_, token, regex::Simp::Full,
                                          {.valueBytes = maxFormulaBytes, .rectificationCases = 0});

  std::vector<regex::Regex> records = records_;
  const auto read = [&](char32_t c) {
    for (regex::Regex& record : records) record = simplifier_.simp(der(pool_, c, record)).regex;
    writeSurvivors(json.field("character", unicode::escaped(c)).key("alive"), records);
  };
  json.field("isCut", isCut).key("steps").objects(trace.steps, [&](const regex::TraceStep& step) {
    read(step.character);
    json.field("derivative", textIndex(step.simplified));
    if (!isCut)
      json.field("value", textIndex(step.simplifiedValue))
          .field("rectified", textIndex(step.derivativeValue));
  });
  if (!isCut) json.field("value", textIndex(trace.value));
  if (!isCut && !next.empty()) json.key("next").object([&] { read(next[0]); });
}

void LexerStories::writeSurvivors(Json& json, const std::vector<regex::Regex>& records) {
  json.open('[');
  for (std::size_t i = 0; i < records.size(); ++i) {
    const regex::Regex r = records[i];
    if (!zeroable_.contains(r)) zeroable_[r] = zeroable(pool_, r);
    if (!zeroable_.at(r))
      json.object([&] {
        json.field("record", i).field("regex", textIndex(r)).field("nullable", nullable(r));
      });
  }
  json.close(']');
}

std::size_t LexerStories::textIndex(const std::string& text) {
  const auto [entry, isNew] = textIndexes_.emplace(text, texts_.size());
  if (isNew) texts_.push_back(text);
  return entry->second;
}

std::size_t LexerStories::textIndex(regex::Regex r) {
  return textIndex(show(pool_, r, regex::Notation::Compact, maxFormulaBytes));
}

} // namespace whilec::driver
