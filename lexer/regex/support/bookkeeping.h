// What a regex's node remembers, so that nothing is worked out twice. All of it follows from the
// definition in regex.h.
#pragma once

#include <cstdint>

#include "lexer/regex/place.h"

namespace whilec::regex {

struct Node;

// Whether a regex matches any string at all.
enum class Language : std::uint8_t { Empty, NotEmpty, Unknown };

struct Bookkeeping {
  static constexpr std::uint8_t everyPlace = 0b1111;

  // Worked out from the children, when the node is made.
  std::uint32_t id = 0; // counts up from 0 in each pool
  std::uint32_t depth = 0;
  std::uint32_t emptyValueNodes = 0; // the fewest that `mkeps` can make, up to the largest uint32_t
  std::uint8_t nullablePlaces = 0;   // a Place::bit() for each at which it is nullable
  bool hasAnchors = false;
  Language language = Language::Unknown;

  // The last answer of `der`, so that a shared subexpression is derived once.
  mutable bool lastDerivedAtStart = false;
  mutable char32_t lastDerivedBy = 0;
  mutable const Node* lastDerivative = nullptr;

  // The first node that was made with this one as its newer child: see Pool::intern.
  mutable const Node* firstParent = nullptr;

  [[nodiscard]] bool isNullable(Place at) const { return (nullablePlaces & at.bit()) != 0; }
  [[nodiscard]] bool isNullableEverywhere() const { return nullablePlaces == everyPlace; }
};

} // namespace whilec::regex
