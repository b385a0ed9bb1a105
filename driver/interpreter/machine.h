// Runs bytecode. All that a run has come to is plain data in the Machine, so a run can pause
// between two steps and go on later, and a copy of the Machine is a snapshot.
#pragma once

#include <variant>

#include "driver/interpreter/array.h"
#include "driver/interpreter/bytecode.h"
#include "driver/interpreter/input.h"

namespace whilec::interpreter {

// The program's input and output, and whoever reads the notes of a trace.
class Host {
public:
  virtual ~Host() = default;
  virtual std::string_view input(std::uint64_t position) = 0; // see InputSource
  virtual void write(std::string_view text) = 0;
  // Output that is being kept back should show now, since more than a moment's work would
  // otherwise have come after it. So Ctrl-C loses none: at worst, the program seems to have been
  // stopped a few milliseconds sooner. Whoever calls runTo does the same after each stepsInAMoment.
  virtual void catchUp() = 0;
  virtual void tested(bool /*holds*/) {}
  virtual void stored(NameId, const std::optional<Integer>& /*index*/, const Integer&) {}

  // The host may set this in catchUp. The run then pauses before its next step.
  bool wantsPause = false;
};

template <typename Number>
struct Memory {
  std::vector<Number> registers;
  std::vector<Array<Number>> arrays; // by NameId
};

class Machine {
public:
  explicit Machine(const Bytecode& code);

  // Until the program ends, or has taken that many steps in all and is about to take another.
  void runTo(std::uint64_t lastStep, Host& host) { runTo(lastStep, host, code_->instructions); }
  // The same with what withBreakpoints gives, so that it may pause sooner.
  void runTo(std::uint64_t lastStep, Host& host, const std::vector<Instruction>& instructions);
  // Ends the run with an error, if it has not ended and has taken as many steps as are allowed.
  void stopAt(std::uint64_t mostSteps);

  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] bool hasEnded() const { return hasHalted_ || error_; }
  [[nodiscard]] const std::optional<RuntimeError>& error() const { return error_; }
  [[nodiscard]] std::size_t nextInstruction() const { return next_; }
  [[nodiscard]] const Origin& nextStep() const { return code_->origins[next_]; }
  [[nodiscard]] bool isAssigned(NameId name) const { return assigned_[indexOf(name)] != 0; }
  // A number, or some of an array from the index `first` on, as in `[1, 0, 4]`.
  [[nodiscard]] std::string show(NameId name, std::int64_t first = 0) const;
  // A number, or an array's size.
  [[nodiscard]] std::string showNumber(NameId name) const;
  // About how much memory a copy takes.
  [[nodiscard]] std::size_t bytes() const;

private:
  template <IntMode Mode, typename Number>
  void execute(Memory<Number>& memory, const Instruction* start, std::uint64_t lastStep,
               Host& host);
  template <IntMode Mode, typename Number>
  bool executeUsual(Memory<Number>& memory, const Instruction* start, std::uint64_t lastStep,
                    Host& host);
  template <typename Number>
  void executeRare(Memory<Number>& memory, const Instruction& instruction, Host& host);
  // For an instruction that may take as long as that many plain ones.
  void beforeWork(std::uint64_t amount, Host& host);
  void dropArrays();

  const Bytecode* code_;
  std::variant<Memory<std::int64_t>, Memory<Integer>> memory_; // the second for --int=big
  std::vector<std::uint8_t> assigned_;                         // by register
  Input input_;
  std::size_t next_ = 0; // instruction
  std::uint64_t steps_ = 0;
  std::uint64_t work_ = 0; // since the host last caught up
  bool hasHalted_ = false;
  std::optional<RuntimeError> error_;
};

} // namespace whilec::interpreter
