#include "driver/core/text/report.h"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include <fmt/format.h>

#include "driver/core/text/excerpt.h"
#include "lexer/support/escapes.h"

namespace whilec::driver {
namespace {

constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view green = "1;32";
constexpr std::string_view blue = "1;34";
constexpr std::string_view magenta = "1;35";
constexpr std::string_view cyan = "1;36";

bool terminalWantsColour() {
  const char* noColour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (noColour == nullptr || *noColour == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

} // namespace

Reporter::Reporter(std::string_view command, ColourChoice colour)
    : command_(command), coloured_(colour == ColourChoice::Auto ? terminalWantsColour()
                                                                : colour == ColourChoice::Always) {}

void Reporter::report(const Source& source, const Diagnostic& diagnostic) const {
  const bool isError = diagnostic.severity == Severity::Error;
  std::string text =
      located(source, diagnostic.range, isError ? "error" : "warning", isError ? red : magenta,
              isError || diagnostic.code.empty()
                  ? diagnostic.message
                  : fmt::format("{} [-W{}]", diagnostic.message, diagnostic.code));
  if (!diagnostic.help.empty())
    text +=
        fmt::format("      {} {} {}\n", paint(blue, "="), paint(green, "help:"), diagnostic.help);
  if (diagnostic.note)
    text += located(source, diagnostic.note->range, "note", cyan, diagnostic.note->message);
  printToStandardError(text);
}

void Reporter::report(const Source& source, const Diagnostics& diagnostics) const {
  for (const Diagnostic& diagnostic : diagnostics.all()) report(source, diagnostic);
  for (const Severity severity : {Severity::Warning, Severity::Error})
    if (diagnostics.hasMoreThanKept(severity))
      printToStandardError(fmt::format("{}: only the first {} {} are shown\n", command_,
                                       Diagnostics::limit,
                                       severity == Severity::Error ? "errors" : "warnings"));
}

void Reporter::note(const Source& source, const Note& note) const {
  printToStandardError(located(source, note.range, "note", cyan, note.message));
}

void Reporter::listFixes(const Source& source, const Diagnostics& diagnostics) const {
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    if (diagnostic.edits.empty()) continue;
    const auto [line, column] = source.position(diagnostic.range.begin);
    printToStandardError(fmt::format(
        "{} {} {}; {}\n",
        paint(bold, fmt::format("{}:{}:{}:", unicode::escaped(source.name()), line, column)),
        diagnostic.isGuess ? paint(magenta, "guess:") : paint(green, "fixed:"), diagnostic.message,
        diagnostic.help));
  }
}

void Reporter::fail(std::string_view message) const {
  printToStandardError(
      fmt::format("{}: {} {}\n", command_, paint(red, "error:"), unicode::escaped(message)));
}

std::string Reporter::located(const Source& source, Range range, std::string_view label,
                              std::string_view colour, std::string_view message) const {
  const auto [line, column] = source.position(range.begin);
  const Excerpt shown = excerpt(source, range);
  const std::string gutter = fmt::format("{:5} |", line);
  return fmt::format(
      "{} {} {}\n{} {}\n{} {}{}\n",
      paint(bold, fmt::format("{}:{}:{}:", unicode::escaped(source.name()), line, column)),
      paint(colour, std::string(label) + ':'), paint(bold, message), paint(blue, gutter),
      shown.line, paint(blue, fmt::format("{:>{}}", '|', gutter.size())),
      std::string(shown.columnsBefore, ' '),
      paint(colour, fmt::format("{:~<{}}", '^', shown.columnsMarked)));
}

std::string Reporter::paint(std::string_view colour, std::string_view text) const {
  return coloured_ ? fmt::format("\x1b[{}m{}\x1b[0m", colour, text) : std::string(text);
}

// If this fails, there is nowhere left to say so.
void printToStandardError(std::string_view text) {
  (void)std::fwrite(text.data(), 1, text.size(), stderr);
}

Source readSource(const std::string& path, std::string* bytes) {
  try {
    if (bytes == nullptr) return Source::read(path);
    *bytes = readBytes(path);
    return {path == "-" ? "<stdin>" : path, *bytes};
  } catch (const SourceError& cause) {
    failReading(path, cause);
  }
}

void failReading(const std::string& path, const SourceError& cause) {
  throw SourceError(fmt::format("cannot read {}: {}",
                                path == "-" ? "standard input" : "'" + path + "'", cause.what()));
}

} // namespace whilec::driver
