#include "lexer/diagnostic.h"

#include <algorithm>
#include <utility>

#include "lexer/support/escapes.h"

namespace whilec {

Diagnostic makeError(std::string_view code, Range range, std::string message, std::string help,
                     std::vector<Edit> edits) {
  return {Severity::Error, range, std::move(message), std::move(help),
          std::nullopt,    code,  std::move(edits)};
}

Diagnostic makeWarning(std::string_view code, Range range, std::string message, std::string help) {
  return {Severity::Warning, range, std::move(message), std::move(help), std::nullopt, code};
}

Diagnostic asGuess(Diagnostic error) {
  error.isGuess = true;
  if (!error.help.ends_with('?')) error.help = "maybe " + error.help + '?';
  return error;
}

void Diagnostics::add(Diagnostic diagnostic) {
  const Severity severity = diagnostic.severity;
  const auto [samePlace, place] = std::ranges::equal_range(
      kept_, diagnostic.range.begin, {}, [](const Diagnostic& d) { return d.range.begin; });
  const auto isSame = [&](const Diagnostic& d) {
    return d.range == diagnostic.range && d.code == diagnostic.code;
  };
  if (severity == Severity::Warning && !diagnostic.code.empty() &&
      (std::ranges::count(silenced_, diagnostic.code) > 0 || std::any_of(samePlace, place, isSame)))
    return;
  ++(severity == Severity::Error ? errors_ : warnings_);
  kept_.insert(place, std::move(diagnostic));
  if (hasMoreThanKept(severity)) {
    const auto last =
        std::ranges::find(kept_.rbegin(), kept_.rend(), severity, &Diagnostic::severity);
    kept_.erase(std::prev(last.base()));
  }
}

void Diagnostics::withdrawWarning(std::string_view code, Range range) {
  warnings_ -= std::erase_if(kept_, [&](const Diagnostic& d) {
    return d.severity == Severity::Warning && d.range == range && d.code == code;
  });
}

void Diagnostics::makeWarningsErrors() {
  errors_ += std::exchange(warnings_, 0);
  for (Diagnostic& diagnostic : kept_) diagnostic.severity = Severity::Error;
  if (kept_.size() > limit_)
    kept_.erase(kept_.begin() + static_cast<std::ptrdiff_t>(limit_), kept_.end());
}

void checkEncoding(const Source& source, Diagnostics& diagnostics) {
  if (const std::optional<std::uint32_t> offset = source.firstGuessedCharacter())
    diagnostics.add(makeWarning("encoding", {*offset, *offset},
                                "this file is not valid UTF-8, so it is read as Windows-1252",
                                "save it as UTF-8"));
}

std::string code(std::string_view text) {
  return '`' + unicode::escaped(unicode::shortened(text, 48)) + '`';
}

} // namespace whilec
