// `a+b` is a pattern in both notations, with two meanings. These warn if the one that was not used
// seems to be meant. Whoever has asked for POSIX by name gets no such warning.
#pragma once

#include <string>

#include "driver/rexp/context.h"

namespace whilec::driver {

// For a pattern with an error: how to choose the other notation if that can read it, or else "".
std::string helpForOtherNotation(const Context& context, std::string_view pattern);

// Where a POSIX pattern first has one of the course's operators, which it takes for a character.
std::optional<std::size_t> courseSymbolIn(std::string_view pattern);
// Warns about such an operator.
void doubtTheSymbols(const Context& context, const std::string& pattern);

// Where there is no answer to go by: warns about a `+` that is written as in the other notation.
void doubtThePlus(const Context& context, const std::string& pattern);

// After the answer "no": warns if it is "yes" with the patterns read in the other notation.
using Question = std::function<bool(regex::Pool&, const std::vector<regex::Pattern>&)>;
void doubtTheAnswer(const Context& context, const std::vector<std::string>& patterns,
                    const Question& isYes, regex::PatternOptions options = {});

// The same, where the question is whether the pattern matches. If it matches in both notations, the
// subject is no evidence for either, and the `+` decides.
void doubtTheMatch(const Context& context, const std::string& pattern, std::u32string_view subject,
                   bool matches);

// The offsets of the bytes that are neither in a set nor after a backslash.
std::vector<std::size_t> bareOffsets(std::string_view text);

} // namespace whilec::driver
