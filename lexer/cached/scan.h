// The cached engine in its plain form: longest match, one character at a time.
#pragma once

#include <string_view>

#include "lexer/cached/tables.h"

namespace whilec::cached {

// Adds tokens to those already there until they cover the text up to `until`, or further.
// The text must be valid UTF-8.
void scan(const Tables& tables, std::string_view text, std::size_t until, Tokens& tokens);

} // namespace whilec::cached
