#include "lexer/regex/regex.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "lexer/regex/derivative.h"

namespace whilec::regex {
namespace {

std::uint32_t hashOf(const Node& node) {
  std::uint64_t hash = static_cast<std::uint64_t>(node.kind) << 32U | node.label;
  for (const std::uint64_t part :
       {reinterpret_cast<std::uint64_t>(node.r1), reinterpret_cast<std::uint64_t>(node.r2),
        reinterpret_cast<std::uint64_t>(node.chars), std::uint64_t{node.min} << 32U | node.max})
    hash = (hash ^ hash >> 29U ^ part) * 0x9E3779B97F4A7C15U;
  return static_cast<std::uint32_t>(hash >> 32U) | 1U << 31U;
}

bool sameRegex(const Node& a, const Node& b) {
  return a.kind == b.kind && a.r1 == b.r1 && a.r2 == b.r2 && a.chars == b.chars && a.min == b.min &&
         a.max == b.max && a.label == b.label;
}

} // namespace

Pool::Pool(Budget budget)
    : budget_(budget), symbols_(std::make_shared<Symbols>()),
      memory_(std::make_unique<std::pmr::monotonic_buffer_resource>()), hashes_(64), table_(64) {}

Regex Pool::chars(const CharSet& set) {
  return intern({.kind = Kind::Chars, .chars = &*symbols_->sets.insert(set).first});
}

Regex Pool::record(const std::string& name, Regex r) {
  const auto [entry, isNew] =
      symbols_->labelOf.emplace(name, static_cast<Label>(symbols_->labels.size()));
  if (isNew) symbols_->labels.push_back(name);
  return intern({.kind = Kind::Record, .label = entry->second, .r1 = r});
}

Regex Pool::alts(const std::vector<Regex>& alternatives) {
  if (alternatives.empty()) return zero();
  Regex all = alternatives.back();
  for (std::size_t i = alternatives.size() - 1; i-- > 0;) all = alt(alternatives[i], all);
  return all;
}

Regex Pool::seqs(const std::vector<Regex>& factors) {
  if (factors.empty()) return one();
  Regex all = factors.back();
  for (std::size_t i = factors.size() - 1; i-- > 0;) all = seq(factors[i], all);
  return all;
}

Regex Pool::withChildren(Regex shape, Regex r1, Regex r2) {
  return intern({.kind = shape->kind,
                 .label = shape->label,
                 .r1 = r1,
                 .r2 = r2,
                 .chars = shape->chars,
                 .min = shape->min,
                 .max = shape->max});
}

Pool Pool::scratch() const {
  Pool pool(budget_);
  pool.symbols_ = symbols_;
  return pool;
}

Regex Pool::copy(Regex r) {
  std::unordered_map<Regex, Regex> copies = {{nullptr, nullptr}};
  for (const Regex part : subexpressions(r))
    copies.emplace(part, withChildren(part, copies.at(part->r1), copies.at(part->r2)));
  return copies.at(r);
}

Regex Pool::intern(Node node) {
  const std::uint32_t hash = hashOf(node);
  const std::size_t slot = slotFor(node, hash);
  if (hashes_[slot] != 0) return table_[slot];

  completeNode(node);
  const Regex made = new (memory_->allocate(sizeof(Node), alignof(Node))) Node(node);
  hashes_[slot] = hash;
  table_[slot] = made;
  if (++size_ > table_.size() / 2) growTable();
  return made;
}

void Pool::completeNode(Node& node) const {
  node.id = size_;
  node.hasAnchors = node.kind == Kind::Start || node.kind == Kind::End;
  for (const Regex child : {node.r1, node.r2}) {
    if (child == nullptr) continue;
    node.depth = std::max(node.depth, child->depth + 1);
    node.hasAnchors |= child->hasAnchors;
  }
  if (node.depth > budget_.depth)
    throw LimitError(
        fmt::format("the regex or a derivative is more than {} levels deep", budget_.depth));

  if (!node.hasAnchors) node.nullablePlaces = nullable(&node) ? 0b1111 : 0;
  else
    for (const Place at : {Place{false, false}, {false, true}, {true, false}, {true, true}})
      if (nullable(&node, at)) node.nullablePlaces |= at.bit();
  node.language = languageByShape(&node);
}

std::size_t Pool::slotFor(const Node& node, std::uint32_t hash) const {
  const std::size_t mask = table_.size() - 1;
  std::size_t slot = hash & mask;
  while (hashes_[slot] != 0 && (hashes_[slot] != hash || !sameRegex(*table_[slot], node)))
    slot = (slot + 1) & mask;
  return slot;
}

void Pool::growTable() {
  const std::size_t slots = 4 * table_.size();
  const std::vector<std::uint32_t> hashes =
      std::exchange(hashes_, std::vector<std::uint32_t>(slots));
  const std::vector<Regex> table = std::exchange(table_, std::vector<Regex>(slots));
  for (std::size_t old = 0; old < table.size(); ++old) {
    if (hashes[old] == 0) continue;
    const std::size_t slot = slotFor(*table[old], hashes[old]);
    hashes_[slot] = hashes[old];
    table_[slot] = table[old];
  }
}

std::uint64_t size(Regex r) {
  const auto add = [](std::uint64_t a, std::uint64_t b) { return a + std::min(b, ~a); };
  std::unordered_map<Regex, std::uint64_t> sizes = {{nullptr, 0}};
  for (const Regex part : subexpressions(r))
    sizes.emplace(part, add(1, add(sizes.at(part->r1), sizes.at(part->r2))));
  return sizes.at(r);
}

std::vector<Regex> subexpressions(Regex r) {
  // A child is made before its parent, so it has a smaller id.
  std::vector<bool> seen(r->id);
  std::vector<Regex> found = {r};
  for (std::size_t next = 0; next < found.size(); ++next)
    for (const Regex child : {found[next]->r1, found[next]->r2})
      if (child != nullptr && !seen[child->id]) {
        seen[child->id] = true;
        found.push_back(child);
      }
  std::ranges::sort(found, {}, &Node::id);
  return found;
}

} // namespace whilec::regex
