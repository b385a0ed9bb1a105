#include "lexer/regex/lex.h"

#include "lexer/regex/derivative.h"
#include "lexer/regex/injection.h"

namespace whilec::regex {
namespace {

// Just before character i. Only the anchors ^ and $ care.
Place placeOf(std::size_t i, std::u32string_view text) { return {i == 0, i == text.size()}; }

} // namespace

std::optional<Match> lexWithoutSimp(Pool& pool, Regex r, std::u32string_view text,
                                    LexObserver& observer) {
  std::vector<Regex> rs = {r}; // rs[i] is what the text must match from character i on
  for (std::size_t i = 0; i < text.size(); ++i) {
    rs.push_back(der(pool, text[i], rs[i], placeOf(i, text)));
    if (!observer.derived(i, rs.back(), {rs.back()})) return std::nullopt;
  }
  if (!nullable(rs.back(), placeOf(text.size(), text))) return std::nullopt;

  Values values(pool);
  Value v = mkeps(values, rs.back(), placeOf(text.size(), text));
  for (std::size_t i = text.size(); i-- > 0;) {
    observer.beforeInj(i, values, v);
    v = inj(values, rs[i], text[i], v, placeOf(i, text));
  }
  return Match{std::move(values), v};
}

// Each derivative is simplified, so that it stays small. On the way back, its rectification f turns
// a value of the small regex into one of the derivative, which is what `inj` needs:
//
//   lex r (c :: s) = inj r c (f (lex r' s)), where (r', f) = simp (der c r)
std::optional<Match> lexWithSimp(Pool& pool, Simplifier& simplifier, Regex r,
                                 std::u32string_view text, LexObserver& observer) {
  std::vector<Simplified> rs = {{r}};
  for (std::size_t i = 0; i < text.size(); ++i) {
    const Regex derivative = der(pool, text[i], rs[i].regex, placeOf(i, text));
    rs.push_back(simplifier.simp(derivative));
    if (!observer.derived(i, derivative, rs.back())) return std::nullopt;
  }
  if (!nullable(rs.back().regex, placeOf(text.size(), text))) return std::nullopt;

  Values values(pool);
  Value v = mkeps(values, rs.back().regex, placeOf(text.size(), text));
  for (std::size_t i = text.size(); i-- > 0;) {
    observer.beforeRectify(i, values, v);
    v = simplifier.rectify(values, rs[i + 1].rectification, v);
    observer.beforeInj(i, values, v);
    v = inj(values, rs[i].regex, text[i], v, placeOf(i, text));
  }
  return Match{std::move(values), v};
}

} // namespace whilec::regex
