#include "parser/tree_builder.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>
#include <utility>

#include "lexer/support/large_memory.h"
#include "lexer/support/unicode.h"

namespace whilec {
namespace {

constexpr std::uint64_t longNameBit = std::uint64_t{1} << 63U;

std::uint64_t keyOf(std::string_view name, std::string_view wholeText) {
  std::uint64_t key = 0;
  if (name.size() > sizeof key || name.empty())
    return std::hash<std::string_view>()(name) | longNameBit;
  // One load and a mask, where the text is long enough to allow it.
  if (std::endian::native == std::endian::little &&
      wholeText.data() + wholeText.size() - name.data() >= 8) {
    std::memcpy(&key, name.data(), sizeof key);
    return key & ~std::uint64_t{0} >> (64 - 8 * name.size());
  }
  std::memcpy(&key, name.data(), name.size());
  return key;
}

} // namespace

// Doubling would copy every node, and need room for both copies. The nodes so far say how many the
// whole source will have.
template <typename Node>
void TreeBuilder::grow(std::vector<Node>& nodes) const {
  const double size = static_cast<double>(nodes.size());
  const double expected = size * source_.size() / (cursor_.peek().range.begin + 1.0);
  const double wanted =
      size < 4000 || expected > 500 * size ? 16 * size : std::max(1.5 * expected, 2 * size);
  reserveLarge(nodes, static_cast<std::size_t>(wanted) + 32);
}
template void TreeBuilder::grow(std::vector<Expr>& nodes) const;
template void TreeBuilder::grow(std::vector<Stmt>& nodes) const;

TreeBuilder::NameSlot& TreeBuilder::slotFor(std::uint64_t key, std::string_view text) {
  const int shift = std::countl_zero(std::uint64_t{nameSlots_.size() - 1});
  for (auto i = static_cast<std::size_t>((key ^ key >> 29U) * 0x9E3779B97F4A7C15U >> shift);; ++i) {
    NameSlot& slot = nameSlots_[i & (nameSlots_.size() - 1)];
    if (slot.key == key ? (key & longNameBit) == 0 || parse_.ast[slot.name].text == text
                        : slot.key == 0)
      return slot;
  }
}

NameId TreeBuilder::name(const Word& word) {
  std::vector<Name>& names = parse_.ast.names;
  const std::string_view text = word.text(source_);
  const std::uint64_t key = keyOf(text, source_.text());
  NameSlot& slot = slotFor(key, text);
  if (slot.key != 0) return slot.name;

  const auto id = static_cast<NameId>(names.size());
  slot = {key, id};
  names.push_back({std::string(text)});
  if (4 * names.size() > nameSlots_.size())
    for (const NameSlot old :
         std::exchange(nameSlots_, std::vector<NameSlot>(4 * nameSlots_.size())))
      if (old.key != 0) slotFor(old.key, names[indexOf(old.name)].text) = old;
  return id;
}

ast::Number TreeBuilder::number(const Word& digits, bool negative) const {
  const std::string_view text = digits.text(source_);
  std::uint64_t magnitude = 0;
  for (const char digit : text)
    magnitude = magnitude * 10 + static_cast<std::uint64_t>(digit - '0');
  const std::uint64_t largest = std::numeric_limits<std::int64_t>::max();
  if (text.size() > std::numeric_limits<std::uint64_t>::digits10 ||
      magnitude > largest + (negative ? 1 : 0))
    return {negative ? INT64_MIN : INT64_MAX, false};
  return {static_cast<std::int64_t>(negative ? -magnitude : magnitude), true};
}

ast::WriteString TreeBuilder::string(const Word& literal) {
  if (literal.isMade) return {"", literal.range};
  const std::string_view inside = source_.text({literal.range.begin + 1, literal.range.end - 1});
  std::string text;
  for (std::uint32_t i = 0; i < inside.size(); ++i) {
    if (inside[i] != '\\') {
      text += inside[i];
    } else if (const std::size_t known = std::string_view("nt\"\\").find(inside[i + 1]);
               known != std::string_view::npos) {
      text += "\n\t\"\\"[known];
      parse_.ast.hasNewlineEscape |= inside[++i] == 'n';
    } else {
      text += '\\';
      const std::uint32_t begin = literal.range.begin + 1 + i;
      parse_.unknownEscapes.push_back({begin, begin + 1 + unicode::decodeAt(inside, i + 1).length});
    }
  }
  return {std::move(text), literal.range};
}

Parse TreeBuilder::finish(ast::Block program) && {
  parse_.ast.program =
      append<StmtId>(parse_.ast.statements, std::move(program), Range{0, source_.size()});
  parse_.failure = cursor_.failure();
  return std::move(parse_);
}

} // namespace whilec
