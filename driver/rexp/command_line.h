// rexp runs the lexer's algorithm on any regular expression. This is its command line.
#pragma once

#include <span>

#include "lexer/regex/budget.h"

namespace whilec::driver {

// Gives the exit status. The first word is the command's own name.
int runRexp(std::span<const char* const> words, const regex::Budget& budget);

} // namespace whilec::driver
