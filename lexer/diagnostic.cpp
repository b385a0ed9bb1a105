#include "lexer/diagnostic.h"

#include <algorithm>

#include "lexer/regex/unicode.h"

namespace whilec {

void Diagnostics::add(Diagnostic diagnostic) {
  const Severity severity = diagnostic.severity;
  ++(severity == Severity::Error ? errors_ : warnings_);
  const auto place = std::ranges::upper_bound(kept_, diagnostic.range.begin, {},
                                              [](const Diagnostic& d) { return d.range.begin; });
  kept_.insert(place, std::move(diagnostic));
  if (hasMoreThanKept(severity)) {
    const auto last =
        std::ranges::find(kept_.rbegin(), kept_.rend(), severity, &Diagnostic::severity);
    kept_.erase(std::prev(last.base()));
  }
}

void checkEncoding(const Source& source, Diagnostics& diagnostics) {
  if (const std::optional<std::uint32_t> offset = source.firstGuessedCharacter())
    diagnostics.warning({*offset, *offset},
                        "this file is not valid UTF-8, so it is read as Windows-1252",
                        "save it as UTF-8");
}

std::string code(std::string_view text) {
  return '`' + regex::escaped(regex::shortened(text, 48)) + '`';
}

} // namespace whilec
