// Gives each different name its NameId. It does the job of a std::unordered_map, but with open
// addressing: all the entries are in one vector, and a name whose slot is taken tries the next.
#pragma once

#include <utility>

#include "parser/ast.h"

namespace whilec {

class NameTable {
public:
  // A new name is added to `names`.
  NameId intern(std::string_view text, std::vector<Name>& names) {
    std::optional<NameId>& slot = slotFor(text, names);
    if (slot) return *slot;
    slot = static_cast<NameId>(names.size());
    names.push_back({std::string(text)});
    if (4 * names.size() > slots_.size()) { // in a fuller table, most searches would take a detour
      slots_.assign(4 * slots_.size(), std::nullopt);
      for (std::size_t i = 0; i < names.size(); ++i)
        slotFor(names[i].text, names) = static_cast<NameId>(i);
    }
    return static_cast<NameId>(names.size() - 1);
  }

private:
  std::optional<NameId>& slotFor(std::string_view text, const std::vector<Name>& names) {
    std::uint32_t hash = 0x811C9DC5U; // FNV-1a
    for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x01000193U;
    for (;; ++hash) {
      std::optional<NameId>& slot = slots_[hash & (slots_.size() - 1)]; // the size is a power of 2
      if (!slot || names[indexOf(*slot)].text == text) return slot;
    }
  }

  std::vector<std::optional<NameId>> slots_ = std::vector<std::optional<NameId>>(64);
};

} // namespace whilec
