#include "codegen/outputs/compile.h"

#include <atomic>
#include <future>

#include <llvm/Support/Threading.h>

#include "codegen/outputs/unit.h"
#include "codegen/runtime/embedded.h"
#include "codegen/runtime/runtime.h"
#include "codegen/support/stopwatch.h"
#include "codegen/tuning/partitions.h"

namespace whilec::codegen {

std::string compileToFile(const Program& program, const Options& options, FileKind kind,
                          Times& times) {
  Stopwatch stopwatch;
  const bool isObject = kind == FileKind::Object || kind == FileKind::ObjectAlone;
  Unit unit(program, options, isObject ? Names::Discard : Names::Keep);
  unit.cut();
  times.generate += stopwatch.lap();
  unit.optimise();
  times.optimise += stopwatch.lap();

  if (kind != FileKind::ObjectAlone)
    linkRuntime(unit.module(), options.integers); // it is optimised already
  std::string file;
  if (kind == FileKind::Ir) llvm::raw_string_ostream(file) << unit.module();
  else
    file = unit.machineCode(isObject ? llvm::CodeGenFileType::ObjectFile
                                     : llvm::CodeGenFileType::AssemblyFile);
  (kind == FileKind::Ir ? times.generate : times.machineCode) += stopwatch.lap();
  return file;
}

namespace {

std::string toObject(Unit& unit, Stopwatch& stopwatch, Times& times) {
  times.generate += stopwatch.lap();
  unit.optimise();
  times.optimise += stopwatch.lap();
  std::string object = unit.machineCode(llvm::CodeGenFileType::ObjectFile);
  times.machineCode += stopwatch.lap();
  return object;
}

} // namespace

Objects compileToObjects(const Program& program, const Options& options, Times& times) {
  Stopwatch stopwatch;
  const std::string runtime(options.integers == IntMode::Big ? bigObject() : runtimeObject());
  std::optional<Unit> whole(std::in_place, program, options, Names::Discard);
  // DWARF describes the variables once, so it needs one module.
  if (!whole->cut() || options.debug != DebugMode::None)
    return {toObject(*whole, stopwatch, times), runtime};

  const Partitions partitions(whole->module());
  times.generate += stopwatch.lap();
  Objects objects(partitions.all().size());
  std::atomic<std::size_t> nextTask = 0;
  const auto work = [&] {
    Times spent;
    // Freeing the whole module takes a while, so that is a task too: the first.
    for (std::size_t task = nextTask++; task <= objects.size(); task = nextTask++) {
      Stopwatch own;
      if (task == 0) {
        whole.reset();
        continue;
      }
      const Partition& partition = partitions.all()[task - 1];
      Options fitting = options;
      if (partition.effort == Effort::None) fitting.optimisation = 0;
      Unit unit([&](llvm::LLVMContext& context) { return partitions.load(partition, context); },
                fitting);
      objects[task - 1] = toObject(unit, own, spent);
    }
    return spent;
  };

  // The first worker is this thread, and so is any other for which no thread can be started.
  const std::size_t jobs = std::min<std::size_t>(
      objects.size(), llvm::hardware_concurrency(options.jobs).compute_thread_count());
  std::vector<std::future<Times>> workers;
  workers.reserve(jobs);
  for (std::size_t i = 0; i < jobs; ++i)
    workers.push_back(std::async(
        i == 0 ? std::launch::deferred : std::launch::async | std::launch::deferred, work));
  for (std::future<Times>& worker : workers) {
    const Times spent = worker.get();
    times.generate += spent.generate;
    times.optimise += spent.optimise;
    times.machineCode += spent.machineCode;
  }
  objects.push_back(runtime);
  return objects;
}

} // namespace whilec::codegen
