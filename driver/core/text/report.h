// Diagnostics as people see them, for both commands.
#pragma once

#include <string>
#include <string_view>

#include "lexer/diagnostic.h"

namespace whilec::driver {

enum class ColourChoice : std::uint8_t { Auto, Always, Never };

class Reporter {
public:
  Reporter(std::string_view command, ColourChoice colour);

  // FILE:LINE:COLUMN: error: message, then the source line, a caret, and the fix.
  void report(const Source& source, const Diagnostic& diagnostic) const;
  void report(const Source& source, const Diagnostics& diagnostics) const;
  void note(const Source& source, const Note& note) const;
  // One line for each fix, with its place.
  void listFixes(const Source& source, const Diagnostics& diagnostics) const;
  // One line, for a failure that has no place in a source.
  void fail(std::string_view message) const;

private:
  [[nodiscard]] std::string located(const Source& source, Range range, std::string_view label,
                                    std::string_view colour, std::string_view message) const;
  [[nodiscard]] std::string paint(std::string_view colour, std::string_view text) const;

  std::string_view command_;
  bool coloured_;
};

void printToStandardError(std::string_view text);

// Source::read, with the path in the message of its SourceError. It can keep the bytes too.
Source readSource(const std::string& path, std::string* bytes = nullptr);
[[noreturn]] void failReading(const std::string& path, const SourceError& cause);

} // namespace whilec::driver
