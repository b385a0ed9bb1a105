#include "parser/repair/habit_pattern.h"

#include <algorithm>
#include <cctype>
#include <stdexcept>

#include "parser/repair/habit_table.h"

namespace whilec::repair {
namespace {

// A sign, a `;` or a bracket, but not a brace.
bool isPunctuation(Symbol s) {
  return isSign(s) || s == Symbol::Semicolon || bracketChange(s) != braceChange(s);
}

enum class Hole : std::uint8_t {
  Name,
  ArrayName,
  UnknownName,
  SpacedName,
  Number,
  Text,
  Comparison,
  Signs,
  Place,
  Operand,
  Arithmetic,
  Expression,
  Step,
  List,
  Anything,
  Statements,
};

struct HoleKind {
  std::string_view names;
  Hole kind;
};

constexpr auto holeKinds = std::to_array<HoleKind>({
    {"N|M", Hole::Name},
    {"ARRAY", Hole::ArrayName},     // one that the program makes an array
    {"UNKNOWN", Hole::UnknownName}, // one that it never assigns
    {"SPACED", Hole::SpacedName},   // two that it assigns as one: `running total`
    {"NUMBER", Hole::Number},
    {"TEXT", Hole::Text},          // a string
    {"COMPARE", Hole::Comparison}, // one of the six operators
    {"SIGNS", Hole::Signs},        // signs that touch: `**=`
    {"X|Y", Hole::Place},          // a variable or an element
    {"OPERAND", Hole::Operand},    // an expression with no operator outside brackets
    {"U|V|W", Hole::Arithmetic},   // one with no comparison
    {"A|B|C", Hole::Expression},
    {"STEP", Hole::Step},    // `N++`, or another way to add 1 to N
    {"LIST", Hole::List},    // two or more items
    {"ANY", Hole::Anything}, // up to the statement's end
    {"BODY", Hole::Statements},
});

Hole kindOf(std::string_view hole) {
  if (hole.ends_with('2')) hole.remove_suffix(1);
  for (auto [names, kind] : holeKinds)
    while (!names.empty())
      if (takeUpTo(names, '|') == hole) return kind;
  throw std::logic_error("a habit has the unknown hole " + std::string(hole));
}

// A backtracking matcher, with a budget.
class Matcher {
  using enum Symbol;
  using Ends = std::vector<std::size_t>;

public:
  Matcher(const Draft& draft, const KnownNames& names, std::size_t start, std::size_t error)
      : found{{start, start}, {}}, draft_(draft), names_(names), error_(error) {}

  bool match(std::string_view pattern, std::size_t i) {
    if (pattern.empty()) {
      found.whole.end = i;
      const Span body = found.hole("BODY"); // an error among these is another mistake
      return i >= error_ && (error_ <= body.first || error_ >= body.end);
    }
    if (--stepsLeft_ <= 0) return false;
    std::string_view word = takeUpTo(pattern, ' ');
    if (word == "^") return draft_.mayStartStatement(i) && match(pattern, i);
    if (word == "$") return mayEndStatement(i) && match(pattern, i);
    if (word == "!$") return !mayEndStatement(i) && match(pattern, i);
    if (word == "~") return draft_.touchesLast(i) && match(pattern, i);
    if (word == "!~") return !draft_.touchesLast(i) && match(pattern, i);
    if (word.size() > 1 && word[0] == '!' && word[1] != '=') {
      word.remove_prefix(1);
      const Ends forbidden =
          std::isupper(word[0]) != 0 ? holeEnds(kindOf(word), i) : wordEnds(word, i);
      return forbidden.empty() && match(pattern, i);
    }

    const bool isOptional = word.size() > 1 && word.ends_with('?');
    if (isOptional) word.remove_suffix(1);
    const bool matches = std::isupper(word[0]) != 0
                             ? matchHole(word, pattern, i)
                             : std::ranges::any_of(wordEnds(word, i), [&](std::size_t end) {
                                 return match(pattern, end);
                               });
    return matches || (isOptional && match(pattern, i));
  }

  PatternMatch found;

private:
  // A spelling such as `++` or `system.out.println` is several words with no blank between them.
  [[nodiscard]] Ends wordEnds(std::string_view spellings, std::size_t i) const {
    Ends ends;
    // `THEN` is a mistake of its own, and a habit that mended it in passing would hide that.
    if (draft_.at(i, Name) && draft_.isOneOf(i, "then|else")) return ends;
    while (!spellings.empty()) {
      std::string_view left = takeUpTo(spellings, '|');
      if (left[0] == '@')
        std::ranges::copy(wordEnds(habitTable().wordSets.at(left), i), std::back_inserter(ends));
      std::size_t end = i;
      for (; !left.empty(); ++end) {
        const std::string_view text = draft_.text(end);
        if (text.empty() || !equalIgnoringCase(left.substr(0, text.size()), text) ||
            (end > i && !draft_.touchesLast(end)))
          break;
        left.remove_prefix(text.size());
      }
      if (left.empty()) ends.push_back(end);
    }
    return ends;
  }

  bool matchHole(std::string_view hole, std::string_view rest, std::size_t i) {
    if (const Span known = found.hole(hole); known.size() > 0)
      return textOf(draft_, {i, i + known.size()}) == textOf(draft_, known) &&
             match(rest, i + known.size());
    for (const std::size_t end : holeEnds(kindOf(hole), i)) {
      found.holes[hole] = {i, end};
      if (match(rest, end)) return true;
    }
    found.holes.erase(hole);
    return false;
  }

  // In the order in which to try them.
  Ends holeEnds(Hole kind, std::size_t i) {
    const auto upTo = [&](std::size_t end) { return end > i ? Ends{end} : Ends{}; };
    const auto one = [&](bool matches) { return upTo(matches ? i + 1 : i); };
    const bool isName =
        draft_.at(i, Name) && !(draft_.isOneOf(i, "new|char") && draft_.at(i + 1, OpenParen));
    switch (kind) {
    case Hole::Name: return one(isName);
    case Hole::ArrayName: return one(isName && names_[draft_.text(i)] == NameKind::Array);
    case Hole::UnknownName: return one(isName && names_[draft_.text(i)] == NameKind::Unassigned);
    case Hole::SpacedName:
      return upTo(names_.areOneName(draft_.text(i), draft_.text(i + 1)) ? i + 2 : i);
    case Hole::Number: return one(draft_.at(i, Number));
    case Hole::Text: return one(draft_.at(i, String));
    case Hole::Comparison: return one(isComparison(draft_[i].symbol));
    case Hole::Signs: return signsEnds(i);
    case Hole::Place: return upTo(isName ? pastOperand(i, false) : i);
    case Hole::Operand: return upTo(pastOperand(i, false));
    case Hole::Arithmetic: return expressionEnds(i, false);
    case Hole::Expression: return expressionEnds(i, true);
    case Hole::Step: return stepEnds(i);
    case Hole::List:
    case Hole::Anything:
    case Hole::Statements: return balancedEnds(kind, i);
    }
    __builtin_unreachable();
  }

  [[nodiscard]] std::size_t pastOperand(std::size_t i, bool withCalls) const {
    const Symbol first = draft_[i].symbol;
    if (first != OpenParen && (!isOperand(first) || first == String)) return i;
    const bool hasBrackets =
        draft_.at(i + 1, OpenBracket) || (withCalls && draft_.at(i + 1, OpenParen));
    const std::size_t end =
        draft_.pastBrackets(first == Name && hasBrackets && !draft_[i + 1].startsLine ? i + 1 : i);
    // An error within an index is a mistake of its own.
    return draft_.at(i + 1, OpenBracket) && error_ > i + 1 && error_ < end ? i : end;
  }

  // An expression is taken whole: it neither starts nor ends in the middle of a longer one. The
  // only exception is before a `+ 1`, which a pattern may want for itself.
  [[nodiscard]] Ends expressionEnds(std::size_t i, bool withConditions) const {
    if (i == found.whole.first && !draft_.mayStartStatement(i) &&
        (endsOperand(draft_[i - 1].symbol) || isComparison(draft_[i - 1].symbol) ||
         operatorLength(draft_, i - 1, withConditions) > 0))
      return {};
    Ends ends;
    for (int operands = 0; operands < 50; ++operands) {
      for (int signs = 0; signs < 5 && draft_.isOneOf(i, withConditions ? "-|!|not" : "-"); ++signs)
        ++i;
      const std::size_t end = pastOperand(i, true);
      if (end == i) break;
      i = end + operatorLength(draft_, end, withConditions);
      if (i == end) {
        ends.insert(ends.begin(), end);
        break;
      }
      if (draft_.at(end, Plus) && draft_.text(i) == "1" && draft_.at(i + 1, CloseParen))
        ends = {end};
    }
    return ends;
  }

  Ends stepEnds(std::size_t i) {
    for (const std::string_view step : {"N ++", "++ N", "N += 1", "N @is N + 1"}) {
      Matcher inner(draft_, names_, i, i);
      inner.found.holes = found.holes;
      if (inner.match(step, i) && operatorLength(draft_, inner.found.whole.end, true) == 0)
        return {inner.found.whole.end};
    }
    return {};
  }

  // Shortest first for statements, and otherwise longest first.
  Ends balancedEnds(Hole kind, std::size_t first) {
    const bool isBody = kind == Hole::Statements;
    Ends ends;
    for (std::size_t i = first; i < draft_.size() && bracketChange(draft_[i].symbol) >= 0 &&
                                i < first + static_cast<std::size_t>(stepsLeft_);) {
      if (!isBody && i > first && mayEndStatement(i)) break;
      if (!isBody && (draft_.at(i, Semicolon) || isKeyword(draft_[i].symbol))) break;
      ends.push_back(i = draft_.pastBrackets(i));
    }
    if (kind == Hole::List && !ends.empty())
      ends.assign(listItems(draft_, {first, ends.back()}).size() > 1 ? 1 : 0, ends.back());
    if (!isBody) std::ranges::reverse(ends);
    return ends;
  }

  // One sign written twice may be only a slip.
  [[nodiscard]] Ends signsEnds(std::size_t first) const {
    if (draft_.continuesSigns(first)) return {};
    std::size_t end = first + 1;
    while (end < first + 4 && draft_.continuesSigns(end)) ++end;
    const bool isDoubled = end == first + 2 && draft_.isDoubledSign(first);
    return Ends(end > first + 1 && error_ < end && !isDoubled ? 1 : 0, end);
  }

  [[nodiscard]] bool mayEndStatement(std::size_t i) const {
    if (draft_.at(i, Semicolon)) // one that starts a line may have strayed into the next statement
      return !draft_[i].startsLine || !isPunctuation(draft_[i + 1].symbol);
    const bool goesOn = isBinaryOperator(draft_[i].symbol) || draft_.text(i - 1) == "," ||
                        (isBinaryOperator(draft_[i - 1].symbol) && !draft_.continuesSigns(i - 1));
    return draft_.at(i, CloseBrace) || draft_.at(i, Else) || i >= draft_.size() ||
           (draft_[i].startsLine && !goesOn);
  }

  const Draft& draft_;
  const KnownNames& names_;
  std::size_t error_;
  int stepsLeft_ = 3000;
};

} // namespace

std::optional<PatternMatch> matchPattern(const Draft& draft, const KnownNames& names,
                                         std::string_view pattern, std::size_t start,
                                         std::size_t error) {
  Matcher matcher(draft, names, start, error);
  return matcher.match(pattern, start) ? std::optional(matcher.found) : std::nullopt;
}

std::size_t operatorLength(const Draft& draft, std::size_t i, bool withConditions) {
  const Symbol symbol = draft[i].symbol;
  if (draft.isOneOf(i, "*|/") && draft.isDoubledSign(i)) return 2;
  if (draft.isOneOf(i, "+|-|*|/|%|^|mod|div"))
    return symbol == Symbol::Minus && draft.at(i + 1, Symbol::Greater) ? 0 : 1;
  return withConditions &&
                 (isLogical(symbol) || isComparison(symbol) || draft.isOneOf(i, "=|and|or"))
             ? 1
             : 0;
}

std::vector<Span> listItems(const Draft& draft, Span list) {
  std::vector<Span> items = {{list.first, list.first}};
  const bool isStream = draft.isOneOf(list.first - 1, "<|>"); // after `cout <<` or `cin >>`
  int depth = 0;
  for (std::size_t i = list.first; i < list.end; ++i) {
    const bool isShift = isStream && draft.text(i) == draft.text(list.first - 1) &&
                         (draft.text(i + 1) == draft.text(i) || draft.text(i - 1) == draft.text(i));
    const bool joinsString = draft.at(i, Symbol::Plus) &&
                             (draft.at(i - 1, Symbol::String) || draft.at(i + 1, Symbol::String));
    const bool separates = depth == 0 && (draft.text(i) == "," || isShift || joinsString);
    const bool isBesideString =
        (draft.at(i, Symbol::String) || draft.at(i - 1, Symbol::String)) && !draft.touchesLast(i);
    if (depth == 0 && items.back().size() > 0 && (separates || isBesideString))
      items.push_back({i, i});
    if (separates) items.back() = {i + 1, i + 1};
    else items.back().end = i + 1;
    depth += bracketChange(draft[i].symbol);
  }
  if (items.back().size() == 0) items.pop_back();
  return items;
}

std::string_view textOf(const Draft& draft, Span span) {
  if (span.size() == 0) return "";
  const std::uint32_t begin = draft[span.first].range.begin;
  return draft.source().text({begin, std::max(begin, draft[span.end - 1].range.end)});
}

} // namespace whilec::repair
