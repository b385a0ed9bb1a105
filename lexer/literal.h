// What the tokens of the kind Number stand for.
#pragma once

#include <string>
#include <string_view>

namespace whilec {

// The number in decimal digits, however large it is. Every integer mode and every dump asks here,
// so a new spelling in while_regs.h needs one case in this function. Until it has one, this throws
// std::logic_error.
std::string decimalOf(std::string_view spelling);

} // namespace whilec
