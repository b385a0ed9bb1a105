// For --time.
#pragma once

#include <chrono>
#include <utility>

namespace whilec::codegen {

class Stopwatch {
public:
  // The time since the last lap, or the start.
  std::chrono::duration<double> lap() {
    const Clock::time_point now = Clock::now();
    return now - std::exchange(last_, now);
  }

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_ = Clock::now();
};

} // namespace whilec::codegen
