// Where in the subject we stand. Only the anchors ^ and $ care: each matches the empty string, but
// only at one place. That is why `nullable`, `der`, `mkeps` and `inj` take a Place.
#pragma once

namespace whilec::regex {

struct Place {
  bool atStart = false;
  bool atEnd = false;
  // There are four places, and each has its own bit in a set of them.
  [[nodiscard]] unsigned bit() const { return 1U << ((atStart ? 1U : 0U) + (atEnd ? 2U : 0U)); }
};

} // namespace whilec::regex
