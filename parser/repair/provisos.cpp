#include "parser/repair/provisos.h"

#include <algorithm>

namespace whilec::repair {
namespace {

// The text of the body after a loop's header. In Python, the rest of the line after `:` is in it.
Range bodyAfter(const Draft& draft, std::size_t i) {
  const std::uint32_t begin = draft.gapBefore(i).end;
  const bool hasColon = draft.text(i) == ":";
  if (draft.isOneOf(i, "do|:")) ++i;
  if (draft.at(i, Symbol::OpenBrace)) return {begin, draft.gapBefore(draft.pastBrackets(i)).end};
  const std::size_t limit = std::max(draft.pastIndentedLines(i), draft.clauseEnd(i + 1));
  const bool isOneStatement = !hasColon && !draft[i].startsLine;
  while (i < limit && !(isOneStatement && draft.at(i, Symbol::Semicolon)))
    i = draft.pastBrackets(i);
  return {begin, draft.gapBefore(i).end};
}

std::span<const KnownNames::Use> usesFrom(std::span<const KnownNames::Use> uses,
                                          std::uint32_t offset) {
  return {std::ranges::lower_bound(uses, offset, {}, &KnownNames::Use::offset), uses.end()};
}

bool changesIn(Range body, std::span<const KnownNames::Use> uses) {
  for (const KnownNames::Use& use : usesFrom(uses, body.begin)) {
    if (use.offset >= body.end) break;
    if (use.mayChange) return true;
  }
  return false;
}

// Another loop with the same counter starts afresh, and is judged when its turn comes.
bool isUsedOutside(Range body, std::span<const KnownNames::Use> uses) {
  const std::span<const KnownNames::Use> later = usesFrom(uses, body.end);
  return uses.empty() || !uses.front().isCounter || (!later.empty() && !later.front().isCounter);
}

} // namespace

std::string doubtAbout(const Draft& draft, const KnownNames& names, std::string_view proviso,
                       const PatternMatch& match) {
  if (proviso.empty()) return "";
  if (proviso == "[lines]")
    return names.hasNewlineEscape() ? "`write` ends no line once some string has a `\\n`" : "";

  const Range body = bodyAfter(draft, match.whole.end);
  const std::string_view counter = textOf(draft, match.hole("N"));
  if (proviso == "[local]" && !draft.at(match.hole("N").first - 1, Symbol::Name)) return "";
  if (isUsedOutside(body, names.uses(counter)))
    return code(counter) + " is used outside this loop too, which leaves it one past the end";
  if (proviso == "[local]") return "";
  if (changesIn(body, names.uses(counter)))
    return "the body changes " + code(counter) + ", and `for` counts on from there";
  for (std::size_t i = match.hole("V").first; i < match.hole("V").end; ++i)
    if (draft.text(i) == counter || changesIn(body, names.uses(draft.text(i))))
      return "the loop changes " + code(draft.text(i)) +
             ", and `for` works its bound out before each iteration";
  return "";
}

} // namespace whilec::repair
