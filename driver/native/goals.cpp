#include "driver/native/goals.h"

#include <filesystem>

#include "codegen/outputs/assembly.h"
#include "codegen/outputs/executable.h"
#include "codegen/outputs/jit.h"
#include "driver/native/page.h"
#include "driver/stages/dump_program.h"
#include "driver/stages/goals.h"
#include "driver/stages/stage_data.h"

namespace whilec::driver {
namespace {

using codegen::FileKind;

void finishedCodegen(Timings& timings, const codegen::Times& times) {
  timings.finished("codegen");
  timings.add("  IR", times.generate);
  timings.add("  optimise", times.optimise);
  timings.add("  machine code", times.machineCode);
}

template <FileKind Kind>
void writeFile(Job& job) {
  const bool isAlone = job.program.settings.noRuntime;
  if (isAlone && Kind != FileKind::Object)
    return job.write([&](TextStream& out) {
      dumpProgramAlone(programOf(job), optionsOf(job), Kind == FileKind::Assembly, out);
    });
  codegen::Times times;
  const std::string file = compileToFile(programOf(job), optionsOf(job),
                                         isAlone ? FileKind::ObjectWithoutRuntime : Kind, times);
  finishedCodegen(job.program.timings, times);
  job.write([&](TextStream& out) {
    if (Kind != FileKind::Object)
      out << (Kind == FileKind::Ir ? ";" : codegen::assemblyCommentMark())
          << " Most of this is the run-time support. To see only the program, add --no-runtime.\n";
    out << file;
  });
}

codegen::Objects objectsOf(Job& job) {
  codegen::Times times;
  codegen::Objects objects = compileToObjects(programOf(job), optionsOf(job), times);
  finishedCodegen(job.program.timings, times);
  return objects;
}

// A debugger on macOS looks for the DWARF of `fib` in fib.dSYM/Contents/Resources/DWARF/fib.
void writeDebugBundle(const Job& job, const std::string& dwarf) {
  namespace fs = std::filesystem;
  const fs::path folder = fs::path(job.outputPath + ".dSYM") / "Contents" / "Resources" / "DWARF";
  std::error_code ignored; // the write then fails, and says why
  fs::create_directories(folder, ignored);
  writeOutput(job.files, folder / fs::path(job.outputPath).filename(), Output::Object,
              [&](TextStream& out) { out << dwarf; });
}

void writeExecutable(Job& job) {
  const codegen::Executable linked = executableOf(objectsOf(job), optionsOf(job));
  job.program.timings.finished("link");
  job.write([&](TextStream& out) { out << linked.bytes; });
  const bool isAFile = job.files.replacedBy(job.outputPath).has_value();
  if (!linked.debugInformation.empty() && isAFile) writeDebugBundle(job, linked.debugInformation);
}

void runInMemory(Job& job) {
  codegen::run(objectsOf(job), [&] {
    job.program.timings.finished("load");
    if (job.program.settings.time) printToStandardError(job.program.timings.withTotal());
  });
}

// The page shows errors too. As JSON, it is only LLVM's stages, for the playground's server.
void writeHtml(Job& job) {
  const Pipeline& program = job.program;
  job.report();
  if (program.settings.format != Format::Json)
    job.write([&](TextStream& out) {
      writePage(programOf(job), tokenize(program.source, program.settings.engine),
                program.firstDiagnostics(), optionsOf(job), out);
    });
  else if (!program.diagnostics.hasErrors())
    job.write([&](TextStream& out) {
      Json json(out);
      writeStageData(json, programOf(job), optionsOf(job));
    });
}

} // namespace

std::vector<Goal> nativeGoals() {
  return {
      {"llvm", Stage::Code, Output::Text, writeFile<FileKind::Ir>},
      {"cfg", Stage::Code, Output::Text, writeCfg, {Format::Dot}},
      {"passes", Stage::Code, Output::Text, writePasses},
      {"asm", Stage::Code, Output::Text, writeFile<FileKind::Assembly>},
      {"obj", Stage::Code, Output::Object, writeFile<FileKind::Object>},
      {"exe", Stage::Code, Output::Executable, writeExecutable},
      {"html", Stage::Ranges, Output::Text, writeHtml, {Format::Json}, true},
      {"run", Stage::Code, Output::None, runInMemory, {}, false, "Compile in memory and run"},
  };
}

} // namespace whilec::driver
