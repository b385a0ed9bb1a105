#include "lexer/regex/regex.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include "lexer/regex/derivative.h"

namespace whilec::regex {
namespace {

std::uint64_t emptyValueNodes(Regex r) {
  const std::uint64_t first = r->r1 != nullptr ? r->r1->emptyValueNodes : 0;
  if (r->nullablePlaces == 0) return unbounded;
  switch (r->kind) {
  case Kind::Alt:
    return 1 + (r->r1->isNullableEverywhere()
                    ? first
                    : std::min<std::uint64_t>(first, r->r2->emptyValueNodes));
  case Kind::Seq: return 1 + first + r->r2->emptyValueNodes;
  case Kind::Repeat: return 1 + r->min * (1 + first);
  case Kind::Record: return 1 + first;
  case Kind::Zero:
  case Kind::One:
  case Kind::Chars:
  case Kind::Not:
  case Kind::Start:
  case Kind::End: break;
  }
  return 1;
}

} // namespace

Pool::Pool(Budget budget)
    : budget_(budget), symbols_(std::make_shared<Symbols>()),
      memory_(std::make_unique<std::pmr::monotonic_buffer_resource>()) {}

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

// Most nodes of a derivative have a child that was made a moment ago. Asking that child first
// spares them the table, whose cache misses would be most of a derivative's cost.
Regex Pool::intern(const Definition& definition) {
  const bool isSecondNewer = definition.r2 != nullptr && definition.r2->id > definition.r1->id;
  if (const Regex newer = isSecondNewer ? definition.r2 : definition.r1) {
    if (newer->firstParent == nullptr) return newer->firstParent = make(definition);
    if (Equal()(newer->firstParent, &definition)) return newer->firstParent;
  }
  const auto known = table_.find(&definition);
  return static_cast<Regex>(known != table_.end() ? *known
                                                  : *table_.insert(make(definition)).first);
}

Regex Pool::make(const Definition& definition) {
  Node& node = *new (memory_->allocate(sizeof(Node), alignof(Node))) Node{definition, {}};
  node.id = size_++;
  node.hasAnchors = node.kind == Kind::Start || node.kind == Kind::End;
  for (const Regex child : {node.r1, node.r2}) {
    if (child == nullptr) continue;
    node.depth = std::max(node.depth, child->depth + 1);
    node.hasAnchors |= child->hasAnchors;
  }
  if (node.depth > budget_.depth)
    throw LimitError(
        fmt::format("the regex or a derivative is more than {} levels deep", budget_.depth));

  if (!node.hasAnchors) node.nullablePlaces = nullable(&node) ? Node::everyPlace : 0;
  else
    for (const Place at : {Place{false, false}, {false, true}, {true, false}, {true, true}})
      if (nullable(&node, at)) node.nullablePlaces |= at.bit();
  node.language = languageByShape(&node);
  node.emptyValueNodes =
      static_cast<std::uint32_t>(std::min<std::uint64_t>(emptyValueNodes(&node), unbounded));
  return &node;
}

// Multiplying by a large odd number spreads each bit upwards, and the shift brings it down again.
std::size_t Pool::Hash::operator()(const Definition* r) const {
  std::uint64_t hash = static_cast<std::uint64_t>(r->kind) << 32U | r->label;
  for (const std::uint64_t part :
       {reinterpret_cast<std::uint64_t>(r->r1), reinterpret_cast<std::uint64_t>(r->r2),
        reinterpret_cast<std::uint64_t>(r->chars), std::uint64_t{r->min} << 32U | r->max})
    hash = (hash ^ hash >> 29U ^ part) * 0x9E3779B97F4A7C15U;
  return hash;
}

std::uint64_t size(Regex r) {
  const auto add = [](std::uint64_t a, std::uint64_t b) { return a + std::min(b, UINT64_MAX - a); };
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
