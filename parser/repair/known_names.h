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
      ++counts_[draft.text(i)];
      // Other languages' ways count too, since no habit has been mended yet.
      const std::size_t keyword = i - (draft.at(i - 1, Symbol::OpenParen) ? 2 : 1);
      const bool isIndexed = draft.at(i + 1, Symbol::OpenBracket);
      const bool isAssigned = isAssignment(draft[i + 1].symbol) || draft.text(i + 1) == "=";
      const bool isRead = draft.isOneOf(keyword, "read|readln|for|int|long|var") ||
                          (draft.text(i - 1) == ">" && draft.continuesSigns(i - 1));
      if (isIndexed ? draft.isOneOf(keyword, "new|array|int|long")
                    : isAssigned && draft.isOneOf(i + 2, "new|array|["))
        kinds_[draft.text(i)] = NameKind::Array;
      else if (!isIndexed && (isAssigned || isRead))
        kinds_.try_emplace(draft.text(i), NameKind::Number);
    }
  }

  NameKind operator[](std::string_view name) const {
    const auto found = kinds_.find(name);
    return found == kinds_.end() ? NameKind::Unassigned : found->second;
  }

  [[nodiscard]] std::size_t occurrences(std::string_view name) const {
    const auto found = counts_.find(name);
    return found == counts_.end() ? 0 : found->second;
  }

private:
  std::unordered_map<std::string_view, std::size_t> counts_;
  std::unordered_map<std::string_view, NameKind> kinds_;
};

} // namespace whilec::repair
