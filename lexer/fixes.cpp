// The functions of diagnostic.h that make a fix's edits.
#include <algorithm>
#include <utility>

#include "lexer/diagnostic.h"

namespace whilec {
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
  const bool mendsAnError = std::ranges::any_of(diagnostics.all(), [](const Diagnostic& each) {
    return !isAboutLayout(each) && !each.edits.empty();
  });
  if (!mendsAnError) return std::string(source.text());
  return withEdits(source, {0, source.size()}, editsOf(diagnostics.all()));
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

} // namespace whilec
