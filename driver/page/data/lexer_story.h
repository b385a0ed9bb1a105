// How the lexer finds each token, for the page to step through. It all comes from the regex
// library: `der` and `simp` on each record, and trace() on their sum.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "driver/core/text/json.h"
#include "lexer/regex/simplify.h"

namespace whilec::driver {

class LexerStories {
public:
  LexerStories();

  // The index of the story of a token with `rest` after it, until there are too many.
  std::optional<std::size_t> add(std::string_view token, std::string_view rest);
  void write(Json& json);

private:
  using Plot = std::pair<std::u32string, std::u32string>; // a token, and the character after it

  void tell(Json& json, std::u32string_view token, std::u32string_view next);
  void writeSurvivors(Json& json, const std::vector<regex::Regex>& records);
  // Regexes and values repeat a lot, so the page holds each text once.
  std::size_t textIndex(const std::string& text);
  std::size_t textIndex(regex::Regex r);

  regex::Pool pool_;
  regex::Simplifier simplifier_;
  std::vector<regex::Regex> records_;
  regex::Regex anyToken_;
  std::map<regex::Regex, bool> zeroable_;
  std::map<Plot, std::size_t> storyIndexes_;
  std::map<std::string, std::size_t> textIndexes_;
  std::vector<Plot> plots_;
  std::vector<std::string> texts_;
  std::size_t stepsTold_ = 0;
};

} // namespace whilec::driver
