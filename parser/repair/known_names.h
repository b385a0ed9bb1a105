// What a draft does with each name, going by the words around it. Other languages' ways count too,
// since no habit has been mended yet. In `int n = 0; a = [1, 2]; whlie n > 0`, n is a number, a is
// an array, and `whlie` is never assigned, so it may be a misspelt keyword.
#pragma once

#include <set>
#include <unordered_map>

#include "parser/check.h"
#include "parser/repair/draft.h"

namespace whilec::repair {

class KnownNames {
public:
  struct Known {
    NameKind kind = NameKind::Unassigned;
    std::size_t uses = 0;
    std::uint32_t firstUse = 0; // its offset
  };

  explicit KnownNames(const Draft& draft);

  NameKind operator[](std::string_view name) const { return about(name).kind; }
  [[nodiscard]] Known about(std::string_view name) const {
    const auto found = names_.find(name);
    return found == names_.end() ? Known{} : found->second;
  }
  // Are the two assigned to together somewhere, as in `running total := 0`?
  [[nodiscard]] bool areOneName(std::string_view first, std::string_view second) const {
    return pairs_.contains({first, second});
  }

private:
  std::unordered_map<std::string_view, Known> names_;
  std::set<std::pair<std::string_view, std::string_view>> pairs_;
};

} // namespace whilec::repair
