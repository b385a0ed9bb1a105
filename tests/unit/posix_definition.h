// The POSIX value by its definition, with no derivatives: the left alternative if it matches, and
// the longest first part of a sequence or iteration. It takes exponential time.
#pragma once

#include <optional>
#include <string>

#include "lexer/regex/regex.h"

namespace whilec::regex {

class PosixDefinition {
public:
  using Shown = std::optional<std::string>;

  PosixDefinition(const Pool& pool, std::string_view subject) : pool_(pool), subject_(subject) {}

  // The value of r for subject[begin, end).
  [[nodiscard]] Shown value(Regex r, std::size_t begin, std::size_t end) const {
    const auto when = [](bool holds, const std::string& shown) {
      return holds ? Shown(shown) : std::nullopt;
    };
    const std::string text(subject_.substr(begin, end - begin));
    switch (r->kind) {
    case Kind::Zero: return std::nullopt;
    case Kind::One: return when(begin == end, "Empty");
    case Kind::Start: return when(end == 0, "Empty");
    case Kind::End: return when(begin == subject_.size(), "Empty");
    case Kind::Chars:
      return when(text.size() == 1 && r->chars->contains(text[0]), "Char(" + text + ")");
    case Kind::Not: return when(!value(r->r1, begin, end), "Not(\"" + text + "\")");
    case Kind::Record:
      return inside("Rec(" + pool_.labels()[r->label] + ", ", value(r->r1, begin, end), ")");
    case Kind::Repeat: return inside("Stars[", iterations(r->r1, r->min, r->max, begin, end), "]");
    case Kind::Alt:
      if (const Shown left = value(r->r1, begin, end)) return inside("Left(", left, ")");
      return inside("Right(", value(r->r2, begin, end), ")");
    case Kind::Seq:
      for (std::size_t middle = end + 1; middle-- > begin;)
        if (const Shown first = value(r->r1, begin, middle))
          if (const Shown second = value(r->r2, middle, end))
            return "Seq(" + *first + ", " + *second + ")";
    }
    return std::nullopt;
  }

private:
  static Shown inside(const std::string& before, const Shown& shown, const std::string& after) {
    return shown ? Shown(before + *shown + after) : std::nullopt;
  }

  // An iteration is empty only if the lower bound needs it.
  [[nodiscard]] Shown iterations(Regex body, std::uint32_t min, std::uint32_t max,
                                 std::size_t begin, std::size_t end) const {
    if (begin == end && min == 0) return "";
    if (max == 0) return std::nullopt;
    for (std::size_t middle = end + 1; middle-- > (min == 0 ? begin + 1 : begin);)
      if (const Shown first = value(body, begin, middle))
        if (const Shown rest = iterations(body, min == 0 ? 0 : min - 1, max - 1, middle, end))
          return rest->empty() ? *first : *first + ", " + *rest;
    return std::nullopt;
  }

  const Pool& pool_;
  std::string_view subject_;
};

} // namespace whilec::regex
