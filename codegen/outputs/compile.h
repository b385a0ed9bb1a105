// From a checked program to IR, assembly or object files. Each function may throw a CodegenError.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "codegen/ir/program.h"
#include "codegen/link.h"

namespace whilec::codegen {

// Summed over all threads.
struct Times {
  std::chrono::duration<double> generate{};
  std::chrono::duration<double> optimise{};
  std::chrono::duration<double> machineCode{};
};

enum class FileKind : std::uint8_t { Ir, Assembly, Object, ObjectWithoutRuntime };

// One file. With the run-time support in it, it stands alone.
std::string compileToFile(const Program& program, const Options& options, FileKind kind,
                          Times& times);

// For an executable, or for run().
Objects compileToObjects(const Program& program, const Options& options, Times& times);

} // namespace whilec::codegen
