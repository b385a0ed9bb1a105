// From a checked program to IR, assembly or object files. Each function may throw a CodegenError.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "codegen/ir/program.h"

namespace whilec::codegen {

// Summed over all threads.
struct Times {
  std::chrono::duration<double> generate{};
  std::chrono::duration<double> optimise{};
  std::chrono::duration<double> machineCode{};
};

// All but ObjectAlone have the run-time support in them.
enum class FileKind : std::uint8_t { Ir, Assembly, Object, ObjectAlone };

// One file that stands alone, with the run-time support in it.
std::string compileToFile(const Program& program, const Options& options, FileKind kind,
                          Times& times);

// The bytes of object files that together make the program, for link() or run().
using Objects = std::vector<std::string>;
Objects compileToObjects(const Program& program, const Options& options, Times& times);

} // namespace whilec::codegen
