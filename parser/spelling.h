// Guessing which word was meant.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace whilec {

// The candidate nearest to `word`, if one differs only in case or by a slip of the fingers.
std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates);

inline bool isNear(std::string_view word, std::string_view candidate) {
  return nearest(word, {&candidate, 1}).has_value();
}

} // namespace whilec
