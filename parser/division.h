// In Python `n // 10` divides, but in While `// 10` is a comment. The repairs and the warnings
// both need to tell such a comment from one that is meant as a comment.
#pragma once

#include <functional>
#include <string_view>

#include "lexer/source.h"

namespace whilec {

// `end` is where an operand ends. Does `//` follow it, and then text that reads as the rest of the
// statement? `isVariable` says which names the program has.
bool commentLooksLikeDivision(const Source& source, std::uint32_t end,
                              const std::function<bool(std::string_view)>& isVariable);

} // namespace whilec
