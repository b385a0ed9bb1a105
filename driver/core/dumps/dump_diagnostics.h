// --check --format=json
#pragma once

#include "driver/core/text/text_stream.h"
#include "lexer/diagnostic.h"

namespace whilec::driver {

// One line of JSON.
void dumpDiagnostic(const Source& source, const Diagnostic& diagnostic, TextStream& out);

} // namespace whilec::driver
