#include "driver/interpreter/history.h"

#include "parser/parts.h"

namespace whilec::interpreter {
namespace {

constexpr std::size_t mostSnapshots = 64;
constexpr std::size_t mostSnapshotBytes = 256 << 20;
constexpr std::size_t keptOutputBytes = 1 << 20; // more than the page shows

using Clock = std::chrono::steady_clock;

// Thrown in the middle of a `read`.
struct NoInputYet {};

class Recorder final : public Host {
public:
  Recorder(std::string_view input, bool isOpen, std::string& output,
           Clock::time_point deadline = Clock::time_point::max())
      : input_(input), isOpen_(isOpen), output_(output), deadline_(deadline) {}

  std::string_view input(std::uint64_t position) override {
    if (position == input_.size() && isOpen_) throw NoInputYet{};
    return input_.substr(position);
  }
  void write(std::string_view text) override {
    output_ += text;
    if (output_.size() > 2 * keptOutputBytes) output_.erase(0, output_.size() - keptOutputBytes);
  }
  void catchUp() override { wantsPause = Clock::now() >= deadline_; }

private:
  std::string_view input_;
  bool isOpen_;
  std::string& output_;
  Clock::time_point deadline_;
};

std::optional<NameId> nameChangedBy(const ExtendedAst& ast, StmtId statement) {
  std::optional<NameId> name;
  forEachOperand(ast[statement], [&](Role role, ExprId id) {
    if (role == Role::Target || role == Role::Array) name = ast.nameOf(id);
  });
  return name;
}

} // namespace

History::History(const Bytecode& code, std::string input, bool isOpen)
    : code_(code), input_(std::move(input)), isOpen_(isOpen), now_{Machine(code), ""},
      snapshots_{now_} {}

// No moment that is kept has seen the end of an open input, so each stays true.
bool History::extendInput(const std::string& input, bool isOpen) {
  if (isOpen_ ? !input.starts_with(input_) : isOpen || input != input_) return false;
  input_ = input;
  isOpen_ = isOpen;
  return true;
}

History::Stop History::goTo(std::uint64_t step) try {
  if (step < now_.machine.steps()) {
    const auto later =
        std::partition_point(snapshots_.begin() + 1, snapshots_.end(),
                             [&](const Moment& then) { return then.machine.steps() < step; });
    now_ = later[-1];
  }
  Recorder host(input_, isOpen_, now_.output);
  Machine& machine = now_.machine;
  // The last step is taken by itself, to see what it changes.
  while (!machine.hasEnded() && machine.steps() + 1 < step) {
    machine.runTo(std::min(step - 1, machine.steps() + code_.stepsInAMoment), host);
    considerSnapshot();
  }
  if (!machine.hasEnded() && machine.steps() < step)
    now_.changed = nameChangedBy(code_.program.ast, machine.nextStep().statement);
  machine.runTo(step, host);
  return Stop::Arrived;
} catch (const NoInputYet&) {
  return backBeforeRead();
}

History::Stop History::runToBreakpoint(const std::vector<std::uint32_t>& lines,
                                       std::chrono::milliseconds mostTime) try {
  const std::vector<Instruction> instructions = withBreakpoints(code_, lines);
  Recorder host(input_, isOpen_, now_.output, Clock::now() + mostTime);
  Machine& machine = now_.machine;
  const std::uint64_t start = machine.steps();
  for (std::uint64_t goal = start; !machine.hasEnded() && machine.steps() == goal;) {
    host.catchUp();
    if (host.wantsPause) break;
    goal += code_.stepsInAMoment;
    machine.runTo(goal, host, instructions);
    considerSnapshot();
  }
  if (machine.steps() > start) now_.changed.reset();
  return host.wantsPause && !machine.hasEnded() ? Stop::OutOfTime : Stop::Arrived;
} catch (const NoInputYet&) {
  return backBeforeRead();
}

// The machine has counted the step that it could not finish.
History::Stop History::backBeforeRead() {
  goTo(now_.machine.steps() - 1);
  return Stop::NeedsInput;
}

void History::considerSnapshot() {
  if (now_.machine.steps() < nextSnapshot_ || now_.machine.hasEnded()) return;
  const std::size_t bytes = now_.machine.bytes() + now_.output.size();
  // Copying must not take longer than running.
  nextSnapshot_ = now_.machine.steps() + std::max<std::uint64_t>(spacing_, bytes);
  if (bytes > mostSnapshotBytes / 2) return;
  const auto keptBytes = [&] {
    std::size_t total = 0;
    for (const Moment& then : snapshots_) total += then.bytes;
    return total;
  };
  while (snapshots_.size() > 1 &&
         (snapshots_.size() == mostSnapshots || keptBytes() + bytes > mostSnapshotBytes)) {
    for (std::size_t i = 2; i < snapshots_.size(); i += 2)
      snapshots_[i / 2] = std::move(snapshots_[i]);
    snapshots_.erase(snapshots_.begin() + (std::ssize(snapshots_) + 1) / 2, snapshots_.end());
    spacing_ = std::max(spacing_, now_.machine.steps() / (snapshots_.size() + 1));
  }
  now_.bytes = bytes;
  snapshots_.push_back(now_);
}

} // namespace whilec::interpreter
