// What a draft does with each name, going by the words around it. Other languages' ways count too,
// since no habit has been mended yet.
#pragma once

#include <span>
#include <unordered_map>

#include "parser/check.h"
#include "parser/repair/draft.h"

namespace whilec::repair {

class KnownNames {
public:
  struct Use {
    std::uint32_t offset;
    bool mayChange; // the variable, or one of its elements
    bool isCounter; // it follows `for`
  };

  explicit KnownNames(const Draft& draft);

  NameKind operator[](std::string_view name) const { return find(name).kind; }
  // In source order.
  [[nodiscard]] std::span<const Use> uses(std::string_view name) const { return find(name).uses; }
  [[nodiscard]] bool hasNewlineEscape() const { return hasNewlineEscape_; }

private:
  struct Known {
    NameKind kind = NameKind::Unassigned;
    std::vector<Use> uses;
  };

  [[nodiscard]] const Known& find(std::string_view name) const {
    const auto found = names_.find(name);
    return found == names_.end() ? unused_ : found->second;
  }

  std::unordered_map<std::string_view, Known> names_;
  Known unused_;
  bool hasNewlineEscape_ = false;
};

} // namespace whilec::repair
