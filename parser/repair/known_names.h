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
      const std::size_t keyword = i - (draft.at(i - 1, Symbol::OpenParen) ? 2 : 1);
      const bool isIndexed = draft.at(i + 1, Symbol::OpenBracket);
      if (isIndexed && (draft.text(keyword) == "new" || draft.text(keyword) == "array"))
        kinds_[draft.text(i)] = NameKind::Array;
      else if (!isIndexed && (isAssignment(draft[i + 1].symbol) || draft.text(i + 1) == "=" ||
                              draft.at(keyword, Symbol::Read)))
        kinds_.try_emplace(draft.text(i), NameKind::Number);
    }
  }

  NameKind operator[](std::string_view name) const {
    const auto found = kinds_.find(name);
    return found == kinds_.end() ? NameKind::Unassigned : found->second;
  }

private:
  std::unordered_map<std::string_view, NameKind> kinds_;
};

} // namespace whilec::repair
