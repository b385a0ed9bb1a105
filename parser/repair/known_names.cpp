#include "parser/repair/known_names.h"

namespace whilec::repair {

KnownNames::KnownNames(const Draft& draft) {
  using enum Symbol;
  for (std::size_t i = 0; i < draft.size(); ++i) {
    hasNewlineEscape_ |= draft.at(i, String) ? draft.source().text(draft[i].range).find("\\n") !=
                                                   std::string_view::npos
                                             : draft.text(i) == "endl";
    if (!draft.at(i, Name)) continue;

    const std::size_t keyword = i - (draft.at(i - 1, OpenParen) ? 2 : 1);
    const bool isIndexed = draft.at(i + 1, OpenBracket);
    const std::size_t next = isIndexed ? draft.pastBrackets(i + 1) : i + 1;
    const bool isAssigned = isAssignment(draft[next].symbol) || draft.text(next) == "=";
    const bool isRead = draft.isOneOf(keyword, "read|readln|for|int|long|var") ||
                        (draft.at(i - 1, Greater) && draft.isDoubledSign(i - 2));
    // `n++`, `--n`, `n /= 2`, `n, m = …`, `scanf("%d", &n)` and `inc(n)`
    const bool isUpdated =
        draft.isDoubledSign(next) || draft.isDoubledSign(i - 2) || draft.text(next + 1) == "=" ||
        (draft.text(next) == "," && (draft.mayStartStatement(i) || draft.text(i - 1) == ":")) ||
        draft.isOneOf(keyword, "&|inc|dec");
    const bool isCounter =
        draft.isOneOf(keyword, "for") ||
        (draft.at(i - 2, OpenParen) && draft.at(i - 1, Name) && draft.at(i - 3, For));

    Known& known = names_[draft.text(i)];
    known.uses.push_back({draft[i].range.begin, isAssigned || isRead || isUpdated, isCounter});
    if (isIndexed ? draft.isOneOf(keyword, "new|array|int|long")
                  : isAssigned && draft.isOneOf(i + 2, "new|array|["))
      known.kind = NameKind::Array;
    else if (!isIndexed && (isAssigned || isRead) && known.kind == NameKind::Unassigned)
      known.kind = NameKind::Number;
  }
}

} // namespace whilec::repair
