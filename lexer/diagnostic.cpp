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

namespace {

// Where two edits overlap, the later one replaces only what the earlier one has left.
std::vector<Edit> inOrder(std::vector<Edit> edits) {
  std::ranges::stable_sort(
      edits, {}, [](const Edit& edit) { return std::pair{edit.range.begin, edit.range.end}; });
  std::uint32_t done = 0;
  for (Edit& edit : edits) {
    edit.range = {std::max(done, edit.range.begin), std::max(done, edit.range.end)};
    done = edit.range.end;
  }
  return edits;
}

} // namespace

std::vector<Edit> editsOf(const std::vector<Diagnostic>& diagnostics) {
  std::vector<Edit> edits;
  // Of two insertions at one place, the later diagnostic's is the inner one, and goes first.
  for (auto diagnostic = diagnostics.rbegin(); diagnostic != diagnostics.rend(); ++diagnostic)
    edits.insert(edits.end(), diagnostic->edits.begin(), diagnostic->edits.end());
  return inOrder(std::move(edits));
}

std::string withFixes(const Source& source, const Diagnostics& diagnostics) {
  std::vector<Diagnostic> errors = diagnostics.all();
  std::erase_if(errors, isAboutLayout);
  return withEdits(source, {0, source.size()}, editsOf(errors));
}

std::string withEdits(const Source& source, Range part, std::vector<Edit> edits) {
  std::erase_if(edits, [&](const Edit& edit) {
    return edit.range.begin < part.begin || edit.range.end > part.end;
  });
  std::string text;
  std::uint32_t copied = part.begin;
  for (const Edit& edit : inOrder(std::move(edits))) {
    text.append(source.text({copied, edit.range.begin})).append(edit.text);
    copied = edit.range.end;
  }
  return text.append(source.text({copied, part.end}));
}

std::string code(std::string_view text) {
  return '`' + unicode::escaped(unicode::shortened(text, 48)) + '`';
}

} // namespace whilec
