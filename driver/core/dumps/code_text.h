// Expressions and simple statements as While text, on one line. The source will not do for that,
// since it may have comments inside, and the lowering makes nodes that it does not have.
#pragma once

#include <string>

#include "parser/analysis/checked.h"

namespace whilec::driver {

std::string textOf(const analysis::Checked& program, ExprId id);
// Of a simple statement.
std::string textOf(const analysis::Checked& program, StmtId id);

} // namespace whilec::driver
