// How the lexer finds each token, for the explorer to step through. It all comes from the regex
// library: `der` and `simp` on each record, and trace() on their sum.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <llvm/Support/JSON.h>

#include "lexer/regex/simplify.h"

namespace whilec::driver {

class LexerStories {
public:
  LexerStories();

  // The index of the story of a token with `rest` after it, or null once there are too many.
  llvm::json::Value add(std::string_view token, std::string_view rest);
  llvm::json::Object toJson() &&;

private:
  llvm::json::Object tell(std::u32string_view token, std::u32string_view next);
  llvm::json::Array survivors(const std::vector<regex::Regex>& records);
  // Regexes and values repeat a lot, so the page holds each text once.
  std::size_t textIndex(const std::string& text);
  std::size_t textIndex(regex::Regex r);

  regex::Pool pool_;
  regex::Simplifier simplifier_;
  std::vector<regex::Regex> records_;
  regex::Regex anyToken_;
  std::map<regex::Regex, bool> zeroable_;
  std::map<std::pair<std::u32string, std::u32string>, std::size_t> storyIndexes_;
  std::map<std::string, std::size_t> textIndexes_;
  llvm::json::Array stories_;
  llvm::json::Array texts_;
  std::size_t stepsTold_ = 0;
};

} // namespace whilec::driver
