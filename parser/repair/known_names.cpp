#include "parser/repair/known_names.h"

namespace whilec::repair {

KnownNames::KnownNames(const Draft& draft) {
  using enum Symbol;
  for (std::size_t i = 0; i < draft.size(); ++i) {
    if (!draft.at(i, Name)) continue;

    const std::size_t keyword = i - (draft.at(i - 1, OpenParen) ? 2 : 1);
    const bool isIndexed = draft.at(i + 1, OpenBracket);
    const std::size_t next = isIndexed ? draft.pastBrackets(i + 1) : i + 1;
    const bool isAssigned = isAssignment(draft[next].symbol) || draft.text(next) == "=";
    const bool isRead = draft.isOneOf(keyword, "read|readln|for|int|long|var") ||
                        (draft.at(i - 1, Greater) && draft.isDoubledSign(i - 2));

    Known& known = names_[draft.text(i)];
    if (known.uses++ == 0) known.firstUse = draft[i].range.begin;
    if (isAssigned && draft.at(i - 1, Name) && !draft[i].startsLine &&
        draft.mayStartStatement(i - 1))
      pairs_.emplace(draft.text(i - 1), draft.text(i));
    if (isIndexed ? draft.isOneOf(keyword, "new|array|int|long")
                  : isAssigned && draft.isOneOf(i + 2, "new|array|["))
      known.kind = NameKind::Array;
    else if (!isIndexed && (isAssigned || isRead) && known.kind == NameKind::Unassigned)
      known.kind = NameKind::Number;
  }
}

} // namespace whilec::repair
