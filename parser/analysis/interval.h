// An interval stands for every number from `low` to `high`. As it is made, that is any number.
// With --int=big, the two limits of 64 bits stand for all the numbers beyond them as well.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "parser/int_mode.h"

namespace whilec::analysis {

struct Interval {
  std::int64_t low = std::numeric_limits<std::int64_t>::min();
  std::int64_t high = std::numeric_limits<std::int64_t>::max();

  [[nodiscard]] bool isEmpty() const { return low > high; }
  [[nodiscard]] bool contains(std::int64_t value) const { return low <= value && value <= high; }
  [[nodiscard]] bool contains(Interval other) const {
    return low <= other.low && other.high <= high;
  }
  bool operator==(const Interval&) const = default;
};

constexpr Interval exactly(std::int64_t value) { return {value, value}; }
constexpr Interval atLeast(std::int64_t value) { return {.low = value}; }
constexpr Interval atMost(std::int64_t value) { return {.high = value}; }
inline constexpr Interval noNumber = {1, 0};
// With --int=big, these need no memory. It pays to prove that a variable stays among them.
inline constexpr Interval smallNumbers = {INT64_MIN / 2, INT64_MAX / 2};

// The smallest interval with the numbers of both. Neither may be empty.
constexpr Interval join(Interval a, Interval b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}
constexpr Interval intersection(Interval a, Interval b) {
  return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

// All that an integer of this kind can be.
constexpr Interval anyNumberOf(IntMode mode) {
  return bitsOf(mode) == 32 ? Interval{INT32_MIN, INT32_MAX} : Interval{};
}

} // namespace whilec::analysis
