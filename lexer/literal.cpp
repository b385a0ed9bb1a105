#include "lexer/literal.h"

#include <algorithm>
#include <stdexcept>

namespace whilec {

std::string decimalOf(std::string_view spelling) {
  const bool hasLeadingZero = spelling.size() > 1 && spelling[0] == '0'; // in C, that is octal
  if (!hasLeadingZero && std::ranges::all_of(spelling, [](char c) { return '0' <= c && c <= '9'; }))
    return std::string(spelling);
  throw std::logic_error("decimalOf, in lexer/literal.cpp, has no case for the number " +
                         std::string(spelling));
}

} // namespace whilec
