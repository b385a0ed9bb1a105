// Patterns and subjects, from the command line and from files.
#pragma once

#include <string>

#include "driver/rexp/commands.h"

namespace whilec::driver {

// In the chosen syntax. If none was chosen, warns about a pattern that is plainly the course's.
regex::Pattern patternArgument(Context& context, const std::string& text,
                               regex::PatternOptions options = {});

// The same, for matching a subject. --alphabet bounds `.` and `~`, which makes a difference only if
// the subject has another character. Otherwise the pattern stays as it was typed, for the traces.
regex::Pattern patternFor(Context& context, const std::string& text, std::u32string_view subject,
                          regex::PatternOptions options = {});

// --alphabet: `abc`, `a,b,c`, `{a,b,c}` or `[a-c]`
void setAlphabet(Context& context, const std::string& text);

// After the answer "no": warns if it is "yes" with the patterns read in the course's notation.
using Question = std::function<bool(regex::Pool&, const std::vector<regex::Pattern>&)>;
void doubtTheSyntax(const Context& context, const std::vector<std::string>& patterns,
                    const Question& isYes, regex::PatternOptions options = {});
// The same, where the question is whether the pattern matches.
void doubtTheSyntax(const Context& context, const std::string& pattern,
                    std::u32string_view subject);

std::u32string subjectArgument(const std::string& text);
// Decoded like a source file, but with its line ends as they are.
std::u32string subjectInFile(const std::string& path);

// Reads a file and warns if its encoding had to be guessed.
Source readFile(const Context& context, const std::string& path);

} // namespace whilec::driver
