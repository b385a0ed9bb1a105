// Options that take one of a few words, or a number.
#pragma once

#include <charconv>
#include <string>
#include <utility>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace whilec::driver {

template <typename T>
CLI::Option* addChoice(CLI::App& app, const std::string& flag, T& setting,
                       const std::vector<std::pair<std::string, T>>& choices,
                       const std::string& help) {
  std::vector<std::string> words;
  words.reserve(choices.size());
  for (const auto& choice : choices) words.push_back(choice.first);
  // NOLINTNEXTLINE(bugprone-exception-escape): it is the copying of `flag` that could throw
  const auto choose = [&setting, choices, words, flag](const std::string& word) {
    for (const auto& [name, value] : choices)
      if (name == word) {
        setting = value;
        return;
      }
    throw CLI::ValidationError(
        fmt::format("{} takes {}, not '{}'", flag, fmt::join(words, ", "), word));
  };
  return app.add_option_function<std::string>(flag, choose, help)
      ->type_name(fmt::format("{}", fmt::join(words, "|")))
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

// Always decimal. Left to itself, CLI11 would take 010 for eight.
template <typename T>
void addNumber(CLI::App& app, const std::string& flags, T& setting, std::int64_t least,
               std::int64_t most, const std::string& help) {
  const std::string flag = flags.substr(flags.rfind(',') + 1); // the long one
  // NOLINTNEXTLINE(bugprone-exception-escape): it is the copying of `flag` that could throw
  const auto read = [&setting, least, most, flag](const std::string& word) {
    const char* const end = word.data() + word.size();
    std::int64_t number = 0;
    const auto [stop, error] = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), end, number);
    if (error != std::errc() || stop != end || number < least || number > most)
      throw CLI::ValidationError(fmt::format("{} takes a decimal number from {} to {}, not '{}'",
                                             flag, least, most, word));
    setting = number;
  };
  app.add_option_function<std::string>(flags, read, help)->type_name("N");
}

} // namespace whilec::driver
