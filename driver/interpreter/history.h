// A run that can go back, for the playground. It keeps a few snapshots, evenly spaced, and reaches
// an earlier step by running on from the snapshot before it. When there are too many, every second
// one is dropped, so the memory stays bounded however long the run is.
#pragma once

#include <chrono>

#include "driver/interpreter/machine.h"

namespace whilec::interpreter {

class History {
public:
  struct Moment {
    Machine machine;
    std::string output;              // or its end, if it is long
    std::optional<NameId> changed{}; // by the step just taken
    std::size_t bytes = 0;           // of memory, if it is a snapshot
  };
  enum class Stop : std::uint8_t {
    Arrived,    // at the step, at a breakpoint, or at the end
    OutOfTime,  // on the way to a breakpoint
    NeedsInput, // the next step is a `read`, and nothing is left for it yet
  };

  // While the input is open, more may be added to it.
  History(const Bytecode& code, std::string input, bool isOpen);
  // False, with nothing changed, if the run so far might have been different with this input.
  bool extendInput(const std::string& input, bool isOpen);

  [[nodiscard]] const Moment& now() const { return now_; }
  // Goes to just after that step, or to the program's end.
  Stop goTo(std::uint64_t step);
  // Goes on until the next step is on one of these lines, or the program ends.
  Stop runToBreakpoint(const std::vector<std::uint32_t>& lines, std::chrono::milliseconds mostTime);

private:
  Stop backBeforeRead();
  void considerSnapshot();

  const Bytecode& code_;
  std::string input_;
  bool isOpen_;
  Moment now_;
  std::vector<Moment> snapshots_;   // the first is the start
  std::uint64_t spacing_ = 1 << 16; // in steps
  std::uint64_t nextSnapshot_ = spacing_;
};

} // namespace whilec::interpreter
