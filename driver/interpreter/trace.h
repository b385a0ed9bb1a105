// `whilec --trace`: a line for each step, and then the variables.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "driver/interpreter/input.h"
#include "parser/newline.h"

namespace whilec::interpreter {

// Gives the message of the run-time error that ended the program, if one did. `print` gets an
// empty text when what it has kept back should show.
std::optional<std::string> trace(const analysis::Checked& program, Newline newline,
                                 std::uint64_t mostSteps, const InputSource& input,
                                 const std::function<void(std::string_view)>& print);

} // namespace whilec::interpreter
