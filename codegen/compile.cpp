#include "codegen/compile.h"

#include <atomic>
#include <future>

#include <llvm/Support/Threading.h>

#include "codegen/runtime/embedded.h"
#include "codegen/runtime/runtime.h"
#include "codegen/stopwatch.h"
#include "codegen/unit.h"

namespace whilec::codegen {

std::string compileToFile(const Program& program, const Options& options, FileKind kind,
                          Times& times) {
  Stopwatch stopwatch;
  const Split split(program.ast, options);
  Unit unit(program, options, split, split.whole(),
            kind == FileKind::Object ? Names::Discard : Names::Keep);
  times.generate += stopwatch.lap();
  unit.optimise();
  times.optimise += stopwatch.lap();

  linkRuntime(unit.module()); // it is optimised already
  std::string file;
  if (kind == FileKind::Ir) llvm::raw_string_ostream(file) << unit.module();
  else
    file = unit.machineCode(kind == FileKind::Object ? llvm::CodeGenFileType::ObjectFile
                                                     : llvm::CodeGenFileType::AssemblyFile);
  (kind == FileKind::Ir ? times.generate : times.machineCode) += stopwatch.lap();
  return file;
}

Objects compileToObjects(const Program& program, const Options& options, Times& times) {
  const Split split(program.ast, options);
  const std::vector<Part> parts = split.parts();
  Objects objects(parts.size());
  std::atomic<std::size_t> nextPart = 0;
  const auto work = [&] {
    Times spent;
    for (std::size_t i = nextPart++; i < parts.size(); i = nextPart++) {
      Stopwatch stopwatch;
      Unit unit(program, options, split, parts[i], Names::Discard);
      spent.generate += stopwatch.lap();
      unit.optimise();
      spent.optimise += stopwatch.lap();
      objects[i] = unit.machineCode(llvm::CodeGenFileType::ObjectFile);
      spent.machineCode += stopwatch.lap();
    }
    return spent;
  };

  // The first worker is this thread, and so is any other for which no thread can be started.
  const std::size_t jobs = std::min<std::size_t>(
      parts.size(), llvm::hardware_concurrency(options.jobs).compute_thread_count());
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
  objects.emplace_back(runtimeObject());
  return objects;
}

} // namespace whilec::codegen
