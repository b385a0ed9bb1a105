#include "driver/interpreter/history.h"

#include "parser/parts.h"

namespace whilec::interpreter {
namespace {

constexpr std::uint64_t firstSpacing = 1 << 16;
constexpr std::size_t mostSnapshots = 64;
constexpr std::size_t mostSnapshotBytes = 256 << 20;
constexpr std::size_t keptOutputBytes = 1 << 20; // more than the page shows

class Recorder final : public Host {
public:
  Recorder(std::string_view input, std::string& output, const History::Print& print)
      : input_(input), output_(output), print_(print) {}

  std::string_view input(std::uint64_t position) override { return input_.substr(position); }
  void write(std::string_view text) override {
    output_ += text;
    if (output_.size() > 2 * keptOutputBytes) output_.erase(0, output_.size() - keptOutputBytes);
    print_(text);
  }
  void catchUp() override { print_(""); }

private:
  std::string_view input_;
  std::string& output_;
  const History::Print& print_;
};

std::optional<NameId> nameChangedBy(const Ast& ast, StmtId statement) {
  std::optional<NameId> name;
  forEachOperand(ast[statement], [&](Role role, ExprId id) {
    if (role == Role::Target || role == Role::Array) name = ast.nameOf(id);
  });
  return name;
}

} // namespace

History::History(const Bytecode& code, std::string input)
    : code_(code), input_(std::move(input)), now_{Machine(code), ""}, snapshots_{now_},
      spacing_(firstSpacing), nextSnapshot_(firstSpacing) {}

const History::Moment& History::goTo(std::uint64_t step, const Print& print) {
  if (step <= now_.machine.steps()) {
    const auto later =
        std::partition_point(snapshots_.begin() + 1, snapshots_.end(),
                             [&](const Moment& then) { return then.machine.steps() < step; });
    now_ = later[-1];
  }
  print(now_.output);
  Recorder host(input_, now_.output, print);
  Machine& machine = now_.machine;
  // The last step is taken by itself, to see what it changes.
  while (!machine.hasEnded() && machine.steps() + 1 < step) {
    machine.runTo(std::min(step - 1, machine.steps() + code_.stepsInAMoment), host);
    considerSnapshot();
    print("");
  }
  if (!machine.hasEnded() && step > 0)
    now_.changed = nameChangedBy(code_.program.ast, machine.nextStep().statement);
  machine.runTo(step, host);
  return now_;
}

void History::runToBreakpoint(const std::vector<std::uint32_t>& lines, const Print& print) {
  const std::vector<Instruction> instructions = withBreakpoints(code_, lines);
  Recorder host(input_, now_.output, print);
  Machine& machine = now_.machine;
  const std::uint64_t start = machine.steps();
  for (std::uint64_t goal = start; !machine.hasEnded() && machine.steps() == goal;) {
    goal += code_.stepsInAMoment;
    machine.runTo(goal, host, instructions);
    considerSnapshot();
    print("");
  }
  if (machine.steps() > start) now_.changed.reset();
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
