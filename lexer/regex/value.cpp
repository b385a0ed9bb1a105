#include "lexer/regex/value.h"

#include <algorithm>

#include <fmt/format.h>

#include "lexer/support/large_memory.h"
#include "lexer/support/unicode.h"

namespace whilec::regex {

Values::Values(const Pool& pool)
    : labels_(pool.labels()),
      nodeLimit_(std::min<std::size_t>(pool.budget().valueNodes, handleMask)) {}

void Values::failTooLarge() const {
  throw LimitError(fmt::format("the value has more than {} nodes", nodeLimit_));
}

void Values::addBlock() {
  const std::size_t first = blocks_.size() * Block().size();
  requireRoomFor(first + Block().size());
  if (slabs_.empty() || slabs_.back()->size() == slabs_.back()->capacity())
    reserveLarge(*slabs_.emplace_back(std::make_unique<std::vector<Block>>()),
                 std::clamp<std::size_t>(3 * blocks_.size(), 1, 4096));
  Block& block = *blocks_.emplace_back(&slabs_.back()->emplace_back());
  for (std::size_t i = 0; i < block.size(); ++i) block[i] = first + i + 1;
  block.back() = static_cast<std::uint64_t>(none);
  firstFree_ = static_cast<Value>(first);
}

namespace {

// Goes through a value from left to right, and reports its characters and records.
template <typename OnCharacter, typename OnRecord>
void walk(const Values& values, Value v, OnCharacter onCharacter, OnRecord onRecord) {
  std::vector<Value> later;
  while (true) {
    const ValueNode node = values[v];
    bool goInside = true;
    switch (node.kind) {
    case ValueKind::Empty:
    case ValueKind::NoStars:
    case ValueKind::NoChars: goInside = false; break;
    case ValueKind::Char: goInside = false; [[fallthrough]];
    case ValueKind::Not: onCharacter(node.character()); break;
    case ValueKind::Left:
    case ValueKind::Right: break;
    case ValueKind::Seq:
    case ValueKind::Stars: later.push_back(node.v2); break;
    case ValueKind::Rec: onRecord(node); break;
    }
    if (goInside) {
      v = node.v1;
    } else if (later.empty()) {
      return;
    } else {
      v = later.back();
      later.pop_back();
    }
  }
}

} // namespace

std::string flatten(const Values& values, Value v) {
  std::string text;
  walk(values, v, [&](char32_t c) { unicode::appendUtf8(text, c); }, [](ValueNode) {});
  return text;
}

std::vector<Binding> env(const Values& values, Value v) {
  std::vector<Binding> bindings;
  walk(
      values, v, [](char32_t) {},
      [&](ValueNode rec) { bindings.push_back({rec.label(), flatten(values, rec.v1)}); });
  return bindings;
}

} // namespace whilec::regex
