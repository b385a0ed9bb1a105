#include "lexer/regex/notation/notation.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "lexer/regex/notation/course_symbols.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::regex {
namespace {

// A set is written in the usual order, as in [a-zA-Z0-9_].
std::size_t groupOf(char32_t c) {
  if (c >= 'a' && c <= 'z') return 0;
  if (c >= 'A' && c <= 'Z') return 1;
  if (c >= '0' && c <= '9') return 2;
  return c == '_' ? 3 : 4;
}

// Blanks, and the unassigned and private characters at the ends of ranges, have no glyph.
std::string visible(char32_t c) {
  const bool noGlyph = isOneOf(c, U" \u00A0\u2007\u2009\u202F") || (c >= 0xD7FC && c <= 0xF8FF);
  return noGlyph ? byCode(c) : escaped(c);
}

// In the order that people write them, as in `a-z0-9_.-`. Four characters are themselves only in
// certain places, which they get.
std::string bracketMembers(const CharSet& set, bool isNegated) {
  constexpr std::u32string_view awkward = U"][^-";
  const auto member = [](char32_t c) { return c == '\\' ? "\\\\" : visible(c); };
  std::string loose;
  std::array<std::string, 5> groups;
  for (auto [first, last] : set.ranges()) {
    for (; first <= last && isOneOf(first, awkward); ++first) loose += static_cast<char>(first);
    for (; first <= last && isOneOf(last, awkward); --last) loose += static_cast<char>(last);
    if (first > last) continue;
    groups[groupOf(first)] +=
        member(first) + (last > first + 1 ? "-" : "") + (last > first ? member(last) : "");
  }
  const auto ifLoose = [&](char c) {
    return std::string(loose.find(c) != std::string::npos ? 1 : 0, c);
  };
  const std::string shown = ifLoose(']') + groups[0] + groups[1] + groups[2] + groups[3] +
                            groups[4] + ifLoose('[') + ifLoose('^') + ifLoose('-');
  return shown == "^-" && !isNegated ? "-^" : shown;
}

enum class Tightness : std::uint8_t { Alt, And, Seq, Not, Repeat, Atom };

bool isIntersection(Regex r) {
  return r->kind == Kind::Not && r->r1->kind == Kind::Alt && r->r1->r1->kind == Kind::Not &&
         r->r1->r2->kind == Kind::Not;
}

std::string_view wordsFor(Regex r) {
  switch (r->kind) {
  case Kind::Zero: return "«nothing»";
  case Kind::One: return "«the empty string»";
  case Kind::Start: return "«the start»";
  case Kind::End: return "«the end»";
  case Kind::Chars: return *r->chars == CharSet::all() ? "«any character»" : "";
  case Kind::Alt:
  case Kind::Seq:
  case Kind::Repeat:
  case Kind::Record:
  case Kind::Not: break;
  }
  return "";
}

class Printer {
public:
  Printer(const Pool& pool, Notation notation, std::size_t maxBytes)
      : pool_(pool), asPattern_(notation == Notation::Pattern), exact_(notation == Notation::Exact),
        spoken_(notation == Notation::Spoken), maxBytes_(maxBytes) {}

  std::string finish() && { return cut_ ? shown_ + "…" : std::move(shown_); }

  // In parentheses if r binds more loosely than its place allows.
  void print(Regex r, Tightness loosest) {
    if (cut_) return;
    const bool parentheses = tightnessOf(r) < loosest;
    if (parentheses) write("(");
    printBare(r);
    if (parentheses) write(")");
  }

private:
  [[nodiscard]] Tightness tightnessOf(Regex r) const {
    switch (r->kind) {
    case Kind::Alt: return Tightness::Alt;
    case Kind::Seq: return Tightness::Seq;
    case Kind::Not: return isIntersection(r) && !asPattern_ ? Tightness::And : Tightness::Not;
    case Kind::Repeat: return Tightness::Repeat;
    case Kind::Zero:
    case Kind::One:
    case Kind::Chars:
    case Kind::Record:
    case Kind::Start:
    case Kind::End: break;
    }
    return Tightness::Atom;
  }

  void printBare(Regex r) {
    if (tightnessOf(r) == Tightness::And)
      return printBinary(r->r1->r1->r1, " & ", r->r1->r2->r1, Tightness::And);
    if (r->kind == Kind::Record && pool_.labels()[r->label].ends_with(' ')) {
      write(pool_.labels()[r->label] + '(');
      print(r->r1, Tightness::Alt);
      return write(")");
    }
    if (spoken_ && !wordsFor(r).empty()) return write(wordsFor(r));
    const std::string_view zero = hasDigitLetters(pool_) ? "∅" : "0";
    const std::string_view one = hasDigitLetters(pool_) ? "ε" : "1";
    switch (r->kind) {
    case Kind::Zero: write(asPattern_ ? "(?!)" : zero); break;
    case Kind::One: write(asPattern_ ? "()" : one); break;
    case Kind::Start: write(asPattern_ || exact_ ? "^" : "(^)"); break; // `a^ + b` is a⁺b
    case Kind::End: write("$"); break;
    case Kind::Chars: write(chars(*r->chars)); break;
    case Kind::Alt: printBinary(r->r1, asPattern_ ? "|" : " + ", r->r2, Tightness::Alt); break;
    case Kind::Seq: printBinary(r->r1, exact_ || spoken_ ? "·" : "", r->r2, Tightness::Seq); break;
    case Kind::Repeat:
      print(r->r1, Tightness::Atom);
      write(bounds(r));
      break;
    case Kind::Record:
      write(asPattern_ ? "(?<" : "(");
      write(pool_.labels()[r->label]);
      write(asPattern_ ? ">" : " : ");
      print(r->r1, Tightness::Alt);
      write(")");
      break;
    case Kind::Not:
      write("~");
      print(r->r1, Tightness::Atom);
      break;
    }
  }

  // Without parentheses, these nest to the right.
  void printBinary(Regex left, std::string_view separator, Regex right, Tightness own) {
    print(left, exact_ ? Tightness::Not : static_cast<Tightness>(static_cast<int>(own) + 1));
    write(separator);
    print(right, exact_ ? Tightness::Not : own);
  }

  // Outside patterns, quotes tell the characters '0', '1' and '+' from the regexes and operator.
  [[nodiscard]] std::string chars(const CharSet& set) const {
    if (set.empty()) return R"([^\u{0}-\u{10ffff}])";
    if (asPattern_ || !set.isSingle()) return show(set);
    const char32_t c = set.example();
    if (isOneOf(c, U"01") && pool_.isLetter(c)) return visible(c);
    if (c == ' ' || isOneOf(c, courseSymbols) || looksLikeSymbol(c))
      return (isOneOf(c, U"'’\\") ? "'\\" : "'") + escaped(c) + "'";
    return visible(c);
  }

  [[nodiscard]] std::string bounds(Regex r) const {
    if (r->min == 0 && r->max == unbounded) return "*";
    if (r->min == 0 && r->max == 1) return "?";
    if (r->min == 1 && r->max == unbounded) return asPattern_ ? "+" : "⁺";
    if (r->max == unbounded) return fmt::format("{{{},}}", r->min);
    if (r->max == r->min) return fmt::format("{{{}}}", r->min);
    return fmt::format("{{{},{}}}", r->min, r->max);
  }

  void write(std::string_view text) {
    cut_ = cut_ || shown_.size() > maxBytes_;
    if (!cut_) shown_ += text;
  }

  const Pool& pool_;
  bool asPattern_;
  bool exact_;
  bool spoken_;
  std::size_t maxBytes_;
  std::string shown_;
  bool cut_ = false;
};

} // namespace

std::string show(const Pool& pool, Regex r, Notation notation, std::size_t maxBytes) {
  Printer printer(pool, notation, maxBytes);
  printer.print(r, Tightness::Alt);
  return std::move(printer).finish();
}

std::string show(const CharSet& set) {
  if (set.empty()) return "(?!)";
  if (set.isSingle()) {
    const char32_t c = set.example();
    return (isOneOf(c, U"\\.[]()*+?{}|^$~") ? "\\" : "") + visible(c);
  }
  if (!set.contains(lastCharacter)) return '[' + bracketMembers(set, false) + ']';
  const CharSet others = set.complement();
  return others.empty() ? "." : "[^" + bracketMembers(others, true) + ']';
}

} // namespace whilec::regex
