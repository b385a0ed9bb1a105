#include "parser/repair/edits.h"

#include <algorithm>
#include <cctype>

#include "lexer/lexer.h"

namespace whilec::repair {
namespace {

bool isAnyOf(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }
bool isWordCharacter(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

// As people write it: `a[i] := (b + 1);`
bool wantsSpaceBetween(char left, char right) {
  if (isAnyOf(left, " \t\n([!") || isAnyOf(right, " \t\n;,)][")) return false;
  return right != '(' || !isWordCharacter(left);
}

// The blanks around the words go too, unless their neighbours need one. So does an emptied line.
Edit deletion(const Source& source, Range range) {
  const std::string_view whole = source.text();
  const Range line = source.lineAround(range.begin);
  Range wide = range;
  while (wide.begin > line.begin && isAnyOf(whole[wide.begin - 1], " \t")) --wide.begin;
  while (wide.end < whole.size() && isAnyOf(whole[wide.end], " \t")) ++wide.end;
  if (wide == line && line.end < whole.size()) return {{line.begin, line.end + 1}, ""};
  if (wide.begin == line.begin) return {{range.begin, wide.end}, ""};
  const char left = whole[wide.begin - 1];
  const char right = wide.end < whole.size() ? whole[wide.end] : '\n';
  const bool isColon = right == ':' && !whole.substr(wide.end).starts_with(":=");
  const bool needsSpace =
      (wantsSpaceBetween(left, right) && !isColon) || (left == '!' && right == '=');
  if (needsSpace && wide.end > range.end) return {{wide.begin, range.end}, ""};
  if (needsSpace && wide.begin < range.begin) return {range, ""};
  return {wide, needsSpace ? " " : ""};
}

Edit editFor(const Draft& draft, const Splice& splice) {
  const auto& [first, count, text, moved] = splice;
  const std::string_view whole = draft.source().text();
  Range range = placeOf(draft, splice);
  if (text.empty()) return count == 0 ? Edit{range, ""} : deletion(draft.source(), range);

  const Range before = {draft.gapBefore(first).end, range.begin};
  const bool clingsToLast =
      isAnyOf(text[0], ";)][") || (text[0] == '(' && draft.text(first - 1) == "new");
  if (clingsToLast && first > 0 && before.begin < before.end &&
      trimmed(draft.source().text(before)).empty())
    range.begin = before.begin;
  while (isAnyOf(text.back(), "([!") && range.end < whole.size() && whole[range.end] == ' ')
    ++range.end;
  // The source does not show what an earlier repair has put next to this one.
  char left = range.begin > 0 ? whole[range.begin - 1] : ' ';
  if (draft[first - 1].isMade && before.begin == range.begin)
    left = draft.at(first - 1, Symbol::Not) ? '!' : ';';
  const char right = range.end < whole.size() ? whole[range.end] : ' ';
  const bool spaceAfter = (wantsSpaceBetween(text.back(), right) && right != ':') ||
                          (right == '(' && text.ends_with("if"));
  return {range, (wantsSpaceBetween(left, text[0]) ? " " : "") + text + (spaceAfter ? " " : "")};
}

// In `do { … } while c`, the test takes the place of the `}`, and becomes a line of the body.
std::string_view stepIn(const Draft& draft, const Repair& repair, const Splice& splice) {
  if (splice.count == 0 || !draft[splice.first].startsLine || splice.text.empty() ||
      !isWordCharacter(splice.text[0]) || !repair.splices.back().text.ends_with('}'))
    return "";
  std::size_t body = repair.first() + 1;
  while (!draft[body].startsLine) ++body;
  const std::string_view inner = draft.margins.textAround(draft[body].range.begin);
  const std::string_view own = draft.margins.textAround(draft[splice.first].range.begin);
  return body < splice.first && inner.starts_with(own) ? inner.substr(own.size()) : "";
}

} // namespace

Range placeOf(const Draft& draft, const Splice& splice) {
  const auto& [first, count, text, moved] = splice;
  if (count > 0) return {draft[first].range.begin, draft[first + count - 1].range.end};

  // An opening bracket or a statement's first word goes with the next word, and others with the
  // last. Two edits at one place would have no order, so a `{` stands apart from a made `then`.
  const bool followsMade = text == "{" && draft[first - 1].isMade && draft.opensBody(first - 1);
  const bool startsStatement = !text.empty() && isWordCharacter(text[0]) && first < draft.size() &&
                               draft.mayStartStatement(first) &&
                               !endsOperand(draft[first - 1].symbol);
  if (text.starts_with('(') || text.starts_with('[') || startsStatement || followsMade)
    return {draft[first].range.begin, draft[first].range.begin};
  const Range gap = draft.gapBefore(first);
  // A new line goes after the comment that ends this one, be it ours or another language's.
  const Source& source = draft.source();
  const std::uint32_t lineEnd =
      endOfBlankRest(source.text(), gap.end).value_or(source.lineAround(gap.end).end);
  const bool endsInComment = (first == draft.size() || draft[first].range.begin > lineEnd) &&
                             !trimmed(source.text({gap.end, lineEnd})).empty();
  return text.starts_with('\n') && endsInComment ? Range{lineEnd, lineEnd} : gap;
}

std::vector<Edit> editsFor(const Draft& draft, const Repair& repair) {
  std::vector<Edit> edits;
  for (Splice splice : repair.splices) {
    // Where a comment stands among the words, those after it are deleted by an edit of their own.
    for (std::size_t i = splice.first + 1; i < splice.first + splice.count; ++i) {
      const Range gap = {draft[i - 1].range.end, draft[i].range.begin};
      if (gap.end <= gap.begin || trimmed(draft.source().text(gap)).empty()) continue;
      edits.push_back(editFor(draft, {splice.first, i - splice.first, splice.text}));
      splice = {i, splice.first + splice.count - i, ""};
    }
    edits.push_back(editFor(draft, splice));
    edits.back().text.insert(0, stepIn(draft, repair, splice));
  }
  return edits;
}

} // namespace whilec::repair
