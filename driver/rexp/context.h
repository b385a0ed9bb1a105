// What every subcommand works with, and how it reads patterns and reports their errors.
#pragma once

#include <functional>
#include <vector>

#include "driver/rexp/advice.h"
#include "lexer/diagnostic.h"
#include "lexer/regex/notation/pattern.h"

namespace whilec::driver {

struct Context {
  regex::Pool pool;
  std::function<void(const Source&, const Diagnostic&)> report;
  std::optional<regex::Syntax> syntax = std::nullopt; // if the user has chosen one
  bool isSureOfPosix = false; // it was asked for by name, though it is the default
  bool isQuiet = false;       // no warnings are given
  // The page shows this pattern's warnings under its field, so no pane need repeat them.
  std::optional<std::string> explainedPattern = std::nullopt;
  Surface surface = Surface::Command;
};

// Thrown once an error has been shown with its place.
struct AlreadyReported {};

[[noreturn]] void failAt(const Context& context, const Source& source, Range range,
                         std::string message, std::string help = "");
void warnAt(const Context& context, const Source& source, Range range, std::string message,
            std::string help);

// The same two, for a pattern on the command line.
[[noreturn]] void failInPattern(const Context& context, const std::string& pattern,
                                const regex::PatternError& error, std::string help);
void warnAboutPattern(const Context& context, const std::string& pattern,
                      const regex::PatternDoubt& doubt);

// Warns about what is doubtful in it, unless the options ask for the doubts.
regex::Pattern patternInFile(Context& context, const Source& source, Range range,
                             regex::PatternOptions options = {});
// The letters of --alphabet, or else every character.
regex::CharSet lettersOf(const Context& context);
// With `.` and `~` bounded by --alphabet.
regex::Regex overLetters(Context& context, regex::Regex r);

// The lines that are neither blank nor `#` comments, without the blanks around them.
std::vector<Range> significantLines(const Source& source);
// Text that is pasted from slides has no-break spaces, but one may also be meant as a character.
inline constexpr std::u32string_view plainBlanks = U" \t";
inline constexpr std::u32string_view allBlanks = U" \t\u00A0\u2007\u202F";
std::vector<Range> wordsOf(const Source& source, Range line,
                           std::u32string_view blanks = allBlanks);
Range trimmed(const Source& source, Range range, std::u32string_view blanks = allBlanks);

} // namespace whilec::driver
