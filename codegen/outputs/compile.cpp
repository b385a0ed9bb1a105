#include "codegen/outputs/compile.h"

#include <mutex>

#include "codegen/outputs/unit.h"
#include "codegen/runtime/embedded.h"
#include "codegen/runtime/runtime.h"
#include "codegen/support/stopwatch.h"
#include "codegen/tuning/cut.h"
#include "codegen/tuning/partitions.h"

namespace whilec::codegen {

std::string compileToFile(const Program& program, const Options& options, FileKind kind,
                          Times& times) {
  Stopwatch stopwatch;
  const bool isObject = kind == FileKind::Object || kind == FileKind::ObjectWithoutRuntime;
  Unit unit(program, options, isObject ? Names::Discard : Names::Keep);
  cutIfAllowed(unit.module(), options);
  times.generate += stopwatch.lap();
  unit.optimise();
  times.optimise += stopwatch.lap();

  if (kind != FileKind::ObjectWithoutRuntime)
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
  if (!cutIfAllowed(whole->module(), options) || options.debug != DebugMode::None)
    return {toObject(*whole, stopwatch, times), runtime};

  const Partitions partitions(whole->module());
  times.generate += stopwatch.lap();
  std::mutex timesInUse;
  const auto compile = [&](const Unit::Load& load, const Options& fitting) {
    Stopwatch own;
    Times spent;
    Unit unit(load, fitting);
    std::string object = toObject(unit, own, spent);
    const std::scoped_lock lock(timesInUse);
    times.generate += spent.generate;
    times.optimise += spent.optimise;
    times.machineCode += spent.machineCode;
    return object;
  };
  Objects objects = partitions.compileAll(options, compile, [&] { whole.reset(); });
  objects.push_back(runtime);
  return objects;
}

} // namespace whilec::codegen
