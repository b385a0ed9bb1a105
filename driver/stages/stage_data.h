// LLVM's stages, as the page's JSON. driver/page/data.d.ts describes it.
#pragma once

#include "codegen/ir/program.h"
#include "driver/core/text/json.h"

namespace whilec::driver {

void writeStageData(Json& json, const codegen::Program& program, const codegen::Options& options);

} // namespace whilec::driver
