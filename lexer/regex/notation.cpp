#include "lexer/regex/notation.h"

#include <fmt/format.h>

#include "lexer/regex/unicode.h"

namespace whilec::regex {
namespace {

// Blanks, and the unassigned and private characters at the ends of ranges, have no glyph.
std::string visible(char32_t c) {
  const bool noGlyph = isOneOf(c, U" \u00A0\u2007\u202F") || (c >= 0xD7FC && c <= 0xF8FF);
  return noGlyph ? byCode(c) : escaped(c);
}

std::string bracketMember(char32_t c) {
  if (c == '\\') return "\\\\";
  return isOneOf(c, U"[]^-") ? fmt::format("[.{}.]", static_cast<char>(c)) : visible(c);
}

std::string bracketMembers(const CharSet& set) {
  std::string shown;
  for (const auto [first, last] : set.ranges()) {
    shown += bracketMember(first);
    if (last > first + 1) shown += '-';
    if (last > first) shown += bracketMember(last);
  }
  return shown;
}

enum class Tightness : std::uint8_t { Alt, Seq, Not, Repeat, Atom };

Tightness tightnessOf(Regex r) {
  switch (r->kind) {
  case Kind::Alt: return Tightness::Alt;
  case Kind::Seq: return Tightness::Seq;
  case Kind::Not: return Tightness::Not;
  case Kind::Repeat: return Tightness::Repeat;
  default: return Tightness::Atom;
  }
}

class Printer {
public:
  Printer(const Pool& pool, Notation notation, std::size_t maxBytes)
      : pool_(pool), asPattern_(notation == Notation::Pattern), exact_(notation == Notation::Exact),
        maxBytes_(maxBytes) {}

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
  void printBare(Regex r) {
    switch (r->kind) {
    case Kind::Zero: write(asPattern_ ? "(?!)" : "0"); break;
    case Kind::One: write(asPattern_ ? "()" : "1"); break;
    case Kind::Start: write("^"); break;
    case Kind::End: write("$"); break;
    case Kind::Chars: write(chars(*r->chars)); break;
    case Kind::Alt: printBinary(r, asPattern_ ? "|" : " + "); break;
    case Kind::Seq: printBinary(r, exact_ ? "·" : ""); break;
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

  void printBinary(Regex r, std::string_view separator) {
    const Tightness loosest = exact_ ? Tightness::Not : tightnessOf(r);
    print(r->r1, loosest);
    write(separator);
    print(r->r2, loosest);
  }

  // Outside patterns, quotes tell the characters '0', '1' and '+' from the regexes and operator.
  [[nodiscard]] std::string chars(const CharSet& set) const {
    if (asPattern_ || !set.isSingle()) return show(set);
    const char32_t c = set.example();
    return isOneOf(c, U"01+*?~()[]{}.:^$·'\\ ") ? "'" + escaped(c) + "'" : visible(c);
  }

  [[nodiscard]] std::string bounds(Regex r) const {
    if (r->min == 0 && r->max == unbounded) return "*";
    if (r->min == 0 && r->max == 1) return "?";
    if (r->min == 1 && r->max == unbounded && asPattern_) return "+";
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
  if (!set.contains(lastCharacter)) return '[' + bracketMembers(set) + ']';
  const CharSet others = set.complement();
  return others.empty() ? "." : "[^" + bracketMembers(others) + ']';
}

} // namespace whilec::regex
