// Which names a draft assigns, and which it makes arrays of, going by the words around them.
#pragma once

#include <unordered_map>

#include "parser/check.h"
#include "parser/repair/draft.h"

namespace whilec::repair {

class KnownNames {
public:
  explicit KnownNames(const Draft& draft) {
    for (std::size_t i = 0; i < draft.size(); ++i) {
      if (!draft.at(i, Symbol::Name)) continue;
      Known& known = names_[draft.text(i)];
      ++known.occurrences;
      // Other languages' ways count too, since no habit has been mended yet.
      const std::size_t keyword = i - (draft.at(i - 1, Symbol::OpenParen) ? 2 : 1);
      const bool isIndexed = draft.at(i + 1, Symbol::OpenBracket);
      const bool isAssigned = isAssignment(draft[i + 1].symbol) || draft.text(i + 1) == "=";
      const bool isRead = draft.isOneOf(keyword, "read|readln|for|int|long|var") ||
                          (draft.text(i - 1) == ">" && draft.continuesSigns(i - 1));
      if (isIndexed ? draft.isOneOf(keyword, "new|array|int|long")
                    : isAssigned && draft.isOneOf(i + 2, "new|array|["))
        known.kind = NameKind::Array;
      else if (!isIndexed && (isAssigned || isRead) && known.kind == NameKind::Unassigned)
        known.kind = NameKind::Number;
    }
  }

  NameKind operator[](std::string_view name) const { return find(name).kind; }
  [[nodiscard]] std::size_t occurrences(std::string_view name) const {
    return find(name).occurrences;
  }

private:
  struct Known {
    NameKind kind = NameKind::Unassigned;
    std::size_t occurrences = 0;
  };

  [[nodiscard]] Known find(std::string_view name) const {
    const auto found = names_.find(name);
    return found == names_.end() ? Known{} : found->second;
  }

  std::unordered_map<std::string_view, Known> names_;
};

} // namespace whilec::repair
