#include "lexer/regex/bitcoded/bitcoded.h"

#include <algorithm>
#include <unordered_set>

#include <fmt/format.h>

#include "lexer/regex/derivative.h"
#include "lexer/regex/notation/notation.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::regex {

BitRegex BitCoder::fuse(const Bits& bits, const BitRegex& r) {
  return bits.empty() ? r : make(bits + r->bits, r->shape, r->parts);
}

BitRegex BitCoder::intern(Regex r) {
  BitRegex& known = interned_[r];
  if (known != nullptr) return known;
  switch (r->kind) {
  case Kind::Alt: return known = alts({}, {fuse(U"0", intern(r->r1)), fuse(U"1", intern(r->r2))});
  case Kind::Seq: return known = seq({}, intern(r->r1), intern(r->r2));
  case Kind::Repeat: return known = repeat(intern(r->r1), r->min, r->max);
  case Kind::Record: return known = intern(r->r1); // decode finds it again in r
  case Kind::Zero:
  case Kind::One:
  case Kind::Chars:
  case Kind::Not:
  case Kind::Start:
  case Kind::End: break;
  }
  return known = make({}, r);
}

BitRegex BitCoder::bder(char32_t c, const BitRegex& r, Place at) {
  const auto& [bits, shape, parts] = *r;
  switch (shape->kind) {
  case Kind::Alt: {
    std::vector<BitRegex> derivatives;
    derivatives.reserve(parts.size());
    for (const BitRegex& part : parts) derivatives.push_back(bder(c, part, at));
    return alts(bits, std::move(derivatives));
  }

  case Kind::Seq: // to skip r1 is to choose how it matches the empty string
    if (!nullable(shape->r1, at)) return seq(bits, bder(c, parts[0], at), parts[1]);
    return alts(bits, {seq({}, bder(c, parts[0], at), parts[1]),
                       fuse(bmkeps(parts[0], at), enter(c, parts[1], at))});

  case Kind::Repeat: {
    if (shape->max == 0) return make({}, pool_.zero());
    const BitRegex first = fuse(U"0", enter(c, parts[0], at));
    const std::uint32_t max = shape->max == unbounded ? unbounded : shape->max - 1;
    const BitRegex rest = repeat(parts[0], shape->min == 0 ? 0 : shape->min - 1, max);
    if (!mayNeedEmptyIterationsFirst(shape, at)) return seq(bits, first, rest);
    return alts(bits, {seq({}, first, rest), seq({}, first, repeat(parts[0], 0, max))});
  }

  case Kind::Not: return make(bits + U"0", der(pool_, c, shape, at));
  case Kind::Zero:
  case Kind::One:
  case Kind::Chars:
  case Kind::Record:
  case Kind::Start:
  case Kind::End: break;
  }
  return make(bits, der(pool_, c, shape, at));
}

BitRegex BitCoder::enter(char32_t c, const BitRegex& r, Place at) {
  BitRegex& known = entered_[{r->shape, c, at.atStart}];
  return known != nullptr ? known : known = bsimp(bder(c, r, at));
}

Bits BitCoder::bmkeps(const BitRegex& r, Place at) const {
  const auto& [bits, shape, parts] = *r;
  if (shape->emptyValueNodes > pool_.budget().valueNodes)
    throw LimitError(fmt::format("the value has more than {} nodes", pool_.budget().valueNodes));
  switch (shape->kind) {
  case Kind::Alt:
    return bits +
           bmkeps(*std::ranges::find_if(
                      parts, [&](const BitRegex& part) { return nullable(part->shape, at); }),
                  at);
  case Kind::Seq: return bits + bmkeps(parts[0], at) + bmkeps(parts[1], at);
  case Kind::Repeat: {
    Bits all = bits;
    for (std::uint32_t i = 0; i < shape->min; ++i) all += U"0" + bmkeps(parts[0], at);
    return all + U"1";
  }
  case Kind::Not: return bits + U"1";
  case Kind::Zero:
  case Kind::One:
  case Kind::Chars:
  case Kind::Record:
  case Kind::Start:
  case Kind::End: break;
  }
  return bits;
}

// The second part of a sequence has not been reached yet, and stays as intern made it.
BitRegex BitCoder::bsimp(const BitRegex& r) {
  const auto& [bits, shape, parts] = *r;
  if (shape->kind == Kind::Not) return make(bits, simplifier_.simp(shape).regex);
  if (shape->kind == Kind::Seq) {
    const BitRegex first = bsimp(parts[0]);
    if (first->shape->kind == Kind::Zero || shape->r2->kind == Kind::Zero)
      return make({}, pool_.zero());
    return first->shape->kind == Kind::One ? bsimp(fuse(bits + first->bits, parts[1]))
                                           : seq(bits, first, parts[1]);
  }
  if (shape->kind != Kind::Alt) return r;

  std::vector<BitRegex> kept;
  std::unordered_set<Regex> seen;
  for (const BitRegex& part : parts) {
    const BitRegex simple = bsimp(part);
    const bool isSum = simple->shape->kind == Kind::Alt;
    for (const BitRegex& alternative : isSum ? simple->parts : std::vector{simple})
      if (alternative->shape->kind != Kind::Zero && seen.insert(alternative->shape).second)
        kept.push_back(isSum ? fuse(simple->bits, alternative) : alternative);
  }
  if (kept.empty()) return make({}, pool_.zero());
  return kept.size() == 1 ? fuse(bits, kept[0]) : alts(bits, std::move(kept));
}

BitRegex BitCoder::make(Bits bits, Regex shape, std::vector<BitRegex> parts) {
  return std::make_shared<const BitNode>(BitNode{std::move(bits), shape, std::move(parts)});
}

BitRegex BitCoder::alts(Bits bits, std::vector<BitRegex> parts) {
  Regex shape = parts.back()->shape;
  for (std::size_t i = parts.size() - 1; i-- > 0;) shape = pool_.alt(parts[i]->shape, shape);
  return make(std::move(bits), shape, std::move(parts));
}

BitRegex BitCoder::seq(Bits bits, BitRegex first, BitRegex second) {
  const Regex shape = pool_.seq(first->shape, second->shape);
  return make(std::move(bits), shape, {std::move(first), std::move(second)});
}

BitRegex BitCoder::repeat(const BitRegex& body, std::uint32_t min, std::uint32_t max) {
  return make({}, pool_.repeat(body->shape, min, max), {body});
}

std::optional<Match> blex(Pool& pool, Regex r, std::u32string_view text) {
  BitCoder coder(pool);
  BitRegex derivative = coder.intern(r);
  for (std::size_t i = 0; i < text.size(); ++i)
    derivative = coder.bsimp(coder.bder(text[i], derivative, {.atStart = i == 0}));
  const Place end = {text.empty(), true};
  if (!nullable(derivative->shape, end)) return std::nullopt;
  return decode(pool, r, toUtf8(coder.bmkeps(derivative, end)), text);
}

std::string show(const Pool& pool, const BitRegex& r, std::size_t maxBytes) {
  const auto& [bits, shape, parts] = *r;
  std::string text;
  for (const BitRegex& part : parts) {
    if (text.size() > maxBytes) break;
    const bool needsParentheses =
        part->parts.size() > (shape->kind == Kind::Repeat ? 0 : 1) && part->bits.empty();
    if (!text.empty()) text += shape->kind == Kind::Alt ? " + " : "·";
    text += fmt::format(fmt::runtime(needsParentheses ? "({})" : "{}"),
                        show(pool, part, maxBytes - text.size()));
  }
  if (parts.empty()) text = show(pool, shape, Notation::Exact, maxBytes);
  if (shape->kind == Kind::Repeat) {
    Pool scratch = pool.scratch();
    text += show(scratch, scratch.repeat(scratch.one(), shape->min, shape->max)).substr(1);
  }
  if (bits.empty()) return text;
  return fmt::format(fmt::runtime(parts.size() > 1 ? "⟨{}⟩({})" : "⟨{}⟩{}"), toUtf8(bits), text);
}

} // namespace whilec::regex
