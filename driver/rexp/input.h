// Patterns and subjects, from the command line and from files.
#pragma once

#include <string>

#include "driver/rexp/commands.h"

namespace whilec::driver {

// In the chosen syntax, with a warning about anything in it that was probably meant otherwise.
regex::Pattern patternArgument(Context& context, const std::string& text,
                               regex::PatternOptions options = {});

// The same, for matching a subject. --alphabet bounds `.` and `~`, which makes a difference only if
// the subject has another character. Otherwise the pattern stays as it was typed, for the traces.
regex::Pattern patternFor(Context& context, const std::string& text, std::u32string_view subject,
                          regex::PatternOptions options = {});

// --alphabet: `abc`, `a,b,c`, `{a,b,c}` or `[a-c]`
void setAlphabet(Context& context, const std::string& text);

std::u32string subjectArgument(const std::string& text);
// Decoded like a source file, but with its line ends as they are.
std::u32string subjectInFile(const std::string& path);

// Reads a file and warns if its encoding had to be guessed.
Source readFile(const Context& context, const std::string& path);

} // namespace whilec::driver
