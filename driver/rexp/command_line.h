// rexp runs the lexer's algorithm on any regular expression. This is its command line.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "lexer/regex/budget.h"

namespace whilec::driver {

// Gives the exit status. The first word is the command's own name. The page gives the pattern in
// its main field too, whose warnings it shows there.
int runRexp(std::span<const char* const> words, const regex::Budget& budget,
            std::optional<std::string> pagePattern = std::nullopt);

} // namespace whilec::driver
