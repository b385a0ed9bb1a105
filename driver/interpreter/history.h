// A run that can go back, for the playground. It keeps a few snapshots, evenly spaced, and reaches
// an earlier step by running on from the snapshot before it. When there are too many, every second
// one is dropped, so the memory stays bounded however long the run is.
#pragma once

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
  using Print = std::function<void(std::string_view)>;

  History(const Bytecode& code, std::string input);

  // Goes to just after that step, or to the program's end. `print` gets the output up to there, and
  // an empty text every few milliseconds.
  const Moment& goTo(std::uint64_t step, const Print& print);
  // Takes that same moment on, until the next step is on one of these lines, or the program ends.
  void runToBreakpoint(const std::vector<std::uint32_t>& lines, const Print& print);

private:
  void considerSnapshot();

  const Bytecode& code_;
  std::string input_;
  Moment now_;
  std::vector<Moment> snapshots_; // the first is the start
  std::uint64_t spacing_;         // in steps
  std::uint64_t nextSnapshot_;
};

} // namespace whilec::interpreter
