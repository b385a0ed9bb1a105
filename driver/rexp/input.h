// Patterns and subjects, from the command line and from files.
#pragma once

#include <string>
#include <vector>

#include "driver/rexp/commands.h"
#include "lexer/regex/pattern.h"

namespace whilec::driver {

// Thrown once an error has been shown with its place.
struct AlreadyReported {};

[[noreturn]] void failAt(const Context& context, const Source& source, Range range,
                         std::string message, std::string help = "");

regex::Pattern patternArgument(Context& context, const std::string& text,
                               regex::PatternOptions options = {});
regex::Regex patternInFile(Context& context, const Source& source, Range range);

std::u32string subjectArgument(const std::string& text);
// Decoded like a source file, but with its line ends as they are.
std::u32string subjectInFile(const std::string& path);

// Reads a file and warns if its encoding had to be guessed.
Source readFile(const Context& context, const std::string& path);

// The lines that are neither blank nor `#` comments, without the blanks around them.
std::vector<Range> significantLines(const Source& source);
Range trimmed(const Source& source, Range range);

} // namespace whilec::driver
