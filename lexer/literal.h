// What the tokens of the kinds Number and String stand for.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace whilec {

// The number in decimal digits, however large it is. Every integer mode and every dump asks here,
// so a new spelling in while_regs.h needs one case in this function. Until it has one, this throws
// std::logic_error.
std::string decimalOf(std::string_view spelling);

// What a backslash and this letter stand for in a string, if they are an escape.
constexpr std::optional<char> escapeFor(char letter) {
  const std::size_t known = std::string_view("nt\"\\").find(letter);
  if (known == std::string_view::npos) return std::nullopt;
  return "\n\t\"\\"[known];
}

} // namespace whilec
