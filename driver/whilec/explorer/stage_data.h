// LLVM's stages, as the page's JSON. assets/data.d.ts describes it.
#pragma once

#include "codegen/program.h"
#include "driver/common/json.h"

namespace whilec::driver {

void writeStageData(Json& json, const codegen::Program& program, const codegen::Options& options);

} // namespace whilec::driver
