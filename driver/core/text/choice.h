// Options that take one of a few words.
#pragma once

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

} // namespace whilec::driver
