// Where the output goes. A file appears whole or not at all.
#pragma once

#include <string>

#include "driver/common/text_stream.h"
#include "driver/whilec/command_line.h"

namespace whilec::driver {

// The path that -o gives or the source's name suggests, or "-" for standard output. Throws a
// std::runtime_error if writing there would destroy a source.
std::string outputPath(const CommandLine& line);

enum class Executable : bool { No, Yes };

// Throws a std::runtime_error that names the path and the cause.
void writeOutput(const std::string& path, Executable executable, const Writer& write);

} // namespace whilec::driver
