// Assembly text for people to read, for x86-64 or ARM and for Linux or macOS.
#pragma once

#include <string_view>

#include "codegen/outputs/listing.h"

namespace whilec::codegen {

// Leaves out what is there only for debuggers, for the linker's tables, or to align code. The text
// must have no comments, since each assembler marks them in its own way.
Listing listAssembly(std::string_view assembly);

// This machine's: `#`, `##`, `//` or `;`.
std::string assemblyCommentMark();

} // namespace whilec::codegen
