#include "lexer/regex/support/properties.h"

#include <cwchar>
#include <cwctype>
#include <new>

#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::regex {

using namespace unicode;

UnicodeProperties::UnicodeProperties() {
  for (const char* name : {"C.UTF-8", "en_US.UTF-8", "C"}) // older versions of macOS lack the first
    if (locale_ == nullptr) locale_ = newlocale(LC_CTYPE_MASK, name, nullptr);
  if (locale_ == nullptr) throw std::bad_alloc();
}

UnicodeProperties::~UnicodeProperties() { freelocale(locale_); }

std::optional<CharSet> UnicodeProperties::namedClass(const std::string& name) const {
  const wctype_t type = wctype_l(name.c_str(), locale_);
  if (type == 0) return std::nullopt;
  std::vector<CharRange> members;
  for (char32_t c = 0; c <= lastCharacter; ++c) {
    if (iswctype_l(c, type, locale_) == 0) continue;
    if (!members.empty() && members.back().last + 1 == c) members.back().last = c;
    else members.push_back({c, c});
  }
  return CharSet(std::move(members));
}

CharSet UnicodeProperties::withBothCases(const CharSet& set) const {
  std::vector<CharRange> members = set.ranges();
  for (const auto [first, last] : set.ranges())
    for (char32_t c = first; c <= last; ++c) {
      const char32_t upper = towupper_l(c, locale_);
      for (const char32_t other : {upper, static_cast<char32_t>(towlower_l(upper, locale_))})
        if (other != c) members.push_back({other, other});
    }
  return CharSet(std::move(members));
}

bool UnicodeProperties::isLetter(char32_t c) const { return iswalpha_l(c, locale_) != 0; }

unsigned UnicodeProperties::width(char32_t c) const {
  // There is no wcwidth_l.
  locale_t previous = uselocale(locale_);
  const int columns = wcwidth(static_cast<wchar_t>(c));
  uselocale(previous);
  return columns < 0 ? 1 : static_cast<unsigned>(columns);
}

} // namespace whilec::regex
