#include "parser/spelling.h"

#include <algorithm>
#include <cctype>

namespace whilec {
namespace {

bool sameLetter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

// Do at most `edits` insertions, deletions, replacements or swaps of neighbours turn a into b?
bool withinEdits(std::string_view a, std::string_view b, std::size_t edits) {
  while (!a.empty() && !b.empty() && sameLetter(a[0], b[0])) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return a.size() + b.size() <= edits;
  if (edits-- == 0) return false;
  const bool swapped =
      a.size() > 1 && b.size() > 1 && sameLetter(a[0], b[1]) && sameLetter(a[1], b[0]);
  return withinEdits(a.substr(1), b, edits) || withinEdits(a, b.substr(1), edits) ||
         withinEdits(a.substr(1), b.substr(1), edits) ||
         (swapped && withinEdits(a.substr(2), b.substr(2), edits));
}

} // namespace

std::optional<std::string_view> nearest(std::string_view word,
                                        std::span<const std::string_view> candidates) {
  // One edit turns any one-letter name into any other, which would be no help.
  const std::size_t mostEdits = (word.size() >= 2 ? 1 : 0) + (word.size() >= 6 ? 1 : 0);
  for (std::size_t edits = 0; edits <= mostEdits; ++edits)
    for (const std::string_view candidate : candidates)
      if (withinEdits(word, candidate, edits)) return candidate;
  return std::nullopt;
}

} // namespace whilec
