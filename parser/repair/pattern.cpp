#include "parser/repair/pattern.h"

#include <algorithm>

#include "parser/repair/habits.h"

namespace whilec::repair {
namespace {

int depthChange(Symbol symbol) {
  if (symbol < Symbol::OpenParen || symbol > Symbol::CloseBrace) return 0;
  return (indexOf(symbol) - indexOf(Symbol::OpenParen)) % 2 == 0 ? 1 : -1;
}

bool isComparing(Symbol symbol) {
  return symbol >= Symbol::Equal && symbol <= Symbol::GreaterEqual;
}

std::string_view spellingsOf(std::string_view wordSet) {
  return std::ranges::find(wordSets(), wordSet, &WordSet::name)->spellings;
}

// A backtracking matcher, with a budget.
class Matcher {
  using enum Symbol;

public:
  Matcher(const Draft& draft, const KnownNames& names, std::size_t error)
      : draft_(draft), names_(names), error_(error) {}

  bool match(std::string_view pattern, std::size_t i) {
    if (pattern.empty()) {
      found.whole.end = i;
      const Span statements = found.hole('b'); // an error among these is another mistake
      return i >= error_ && (error_ <= statements.first || error_ >= statements.end);
    }
    if (stepsLeft_ <= 0) return false;
    std::string_view word = takeUpTo(pattern, ' ');
    if (word == "^") return draft_.mayStartStatement(i) && match(pattern, i);
    if (word == "$") return mayEndStatement(i) && match(pattern, i);
    if (word == "~") return draft_.touchesLast(i) && match(pattern, i);
    if (word.starts_with("!@"))
      return !draft_.isOneOf(i, spellingsOf(word.substr(2))) && match(pattern, i);
    const bool isOptional = word.size() > 1 && word.ends_with('?');
    if (isOptional) word.remove_suffix(1);
    return (word[0] == '$' ? matchHole(word[1], pattern, i) : matchWord(word, pattern, i)) ||
           (isOptional && match(pattern, i));
  }

  PatternMatch found;

private:
  // A spelling such as `++` or `System.out.println` is several words with no blank between them.
  bool matchWord(std::string_view spellings, std::string_view rest, std::size_t i) {
    // `THEN` is a mistake of its own, and a habit that mended it in passing would hide that.
    if (draft_.at(i, Name) && draft_.isOneOf(i, "then|else")) return false;
    if (spellings[0] == '@') spellings = spellingsOf(spellings.substr(1));
    while (!spellings.empty()) {
      std::string_view left = takeUpTo(spellings, '|');
      std::size_t end = i;
      for (; !left.empty(); ++end) {
        const std::string_view text = draft_.text(end);
        if (text.empty() || !equalIgnoringCase(left.substr(0, text.size()), text) ||
            (end > i && !draft_.touchesLast(end)))
          break;
        left.remove_prefix(text.size());
      }
      if (left.empty() && match(rest, end)) return true;
    }
    return false;
  }

  bool matchHole(char letter, std::string_view rest, std::size_t i) {
    Span& hole = found.holes[static_cast<std::size_t>(letter - 'a')];
    if (hole.size() > 0)
      return textOf(draft_, {i, i + hole.size()}) == textOf(draft_, hole) &&
             match(rest, i + hole.size());
    for (const std::size_t end : possibleEnds(letter, i)) {
      --stepsLeft_;
      hole = {i, end};
      if (match(rest, end)) return true;
    }
    hole = {};
    return false;
  }

  // In the order in which to try them.
  std::vector<std::size_t> possibleEnds(char letter, std::size_t i) {
    const auto one = [&](bool matches) { return std::vector<std::size_t>(matches ? 1 : 0, i + 1); };
    switch (letter) {
    case 'n':
    case 'm':
      return one(draft_.at(i, Name) && (draft_.text(i) != "new" || !draft_.at(i + 1, OpenParen)));
    case 'r': return one(draft_.at(i, Name) && names_[draft_.text(i)] == NameKind::Array);
    case 'v': return one(draft_.at(i, Name) && names_[draft_.text(i)] == NameKind::Number);
    case 'w': return one(draft_.at(i, Name) && names_[draft_.text(i)] == NameKind::Unassigned);
    case 'z': return one(draft_.at(i, Name) && names_.occurrences(draft_.text(i)) == 1);
    case 'k': return one(draft_.at(i, Number));
    case 's': return one(draft_.at(i, String));
    case 'c':
    case 'd': return one(isComparing(draft_[i].symbol));
    case 'x':
    case 'y':
      return draft_.at(i, Name) && draft_.at(i + 1, OpenBracket) ? std::vector{pastBrackets(i + 1)}
                                                                 : one(draft_.at(i, Name));
    case 'o': return unknownOperator(i);
    case 'i': return indentedBlock(i);
    case 'a':
    case 'b':
    case 'l': return balancedEnds(letter, i);
    default: return expressionEnds(i, letter != 'u');
    }
  }

  // Longest first. A call counts as an operand, and `=` as an operator: each gets its own error.
  std::vector<std::size_t> expressionEnds(std::size_t i, bool withConditions) {
    std::vector<std::size_t> ends;
    while (ends.size() < 50) {
      while (stepsLeft_-- > 0 && (draft_.at(i, Minus) || draft_.at(i, Not))) ++i;
      const Symbol first = draft_[i].symbol;
      if (first != OpenParen && (first < True || first > Number)) break;
      if (first == Name && !draft_[i + 1].startsLine &&
          (draft_.at(i + 1, OpenParen) || draft_.at(i + 1, OpenBracket)))
        ++i;
      i = pastBrackets(i);
      ends.insert(ends.begin(), i);
      const bool isArithmetic = (draft_[i].symbol >= Plus && draft_[i].symbol <= Remainder) ||
                                draft_.isOneOf(i, "mod|div");
      const bool isCondition =
          withConditions && (draft_[i].symbol < Plus || draft_.isOneOf(i, "=|and|or"));
      if (!isArithmetic && !isCondition) break;
      ++i;
    }
    return ends;
  }

  // Shortest first for statements, and otherwise longest first.
  std::vector<std::size_t> balancedEnds(char letter, std::size_t first) {
    std::vector<std::size_t> ends;
    for (std::size_t i = first;
         i < draft_.size() && depthChange(draft_[i].symbol) >= 0 && stepsLeft_ > 0;) {
      if (letter != 'b' && i > first && mayEndStatement(i)) break;
      if (letter != 'b' && (draft_.at(i, Semicolon) || isKeyword(draft_[i].symbol))) break;
      ends.push_back(i = pastBrackets(i));
    }
    if (letter == 'l' && !ends.empty())
      ends.assign(listItems(draft_, {first, ends.back()}).size() > 1 ? 1 : 0, ends.back());
    if (letter != 'b') std::ranges::reverse(ends);
    return ends;
  }

  // One sign written twice may be only a slip.
  [[nodiscard]] std::vector<std::size_t> unknownOperator(std::size_t first) const {
    if (draft_.continuesSigns(first)) return {};
    std::size_t end = first + 1;
    while (end < first + 4 && draft_.continuesSigns(end)) ++end;
    const bool isDoubled = end == first + 2 && draft_.text(first) == draft_.text(first + 1);
    return std::vector<std::size_t>(end > first + 1 && error_ < end && !isDoubled ? 1 : 0, end);
  }

  std::vector<std::size_t> indentedBlock(std::size_t first) {
    if (first == 0 || first >= draft_.size() || !draft_[first].startsLine ||
        draft_.at(first, OpenBrace))
      return {};
    const std::size_t outer = draft_.indentation(first - 1);
    // An `if` might take the `else` that follows the block.
    bool needsBraces = draft_.at(first, If);
    std::size_t i = first;
    for (; i < draft_.size() && stepsLeft_ > 0 && depthChange(draft_[i].symbol) >= 0;
         i = pastBrackets(i)) {
      if (draft_[i].startsLine && draft_.indentation(i) <= outer) break;
      needsBraces |= i > first && (draft_[i].startsLine || draft_.at(i - 1, Semicolon));
    }
    return std::vector<std::size_t>(needsBraces && i > first && stepsLeft_ > 0 ? 1 : 0, i);
  }

  // The index after this word, or after its partner if it is an opening bracket.
  std::size_t pastBrackets(std::size_t i) {
    int depth = 0;
    do depth += depthChange(draft_[i++].symbol);
    while (--stepsLeft_ > 0 && depth > 0 && i < draft_.size());
    return i;
  }

  [[nodiscard]] bool mayEndStatement(std::size_t i) const {
    if (draft_.at(i, Semicolon)) // one that starts a line may have strayed into the next statement
      return !draft_[i].startsLine || draft_[i + 1].symbol >= OpenBrace;
    return draft_.at(i, CloseBrace) || draft_.at(i, Else) ||
           (draft_[i].startsLine && !isBinaryOperator(draft_[i].symbol) &&
            !isBinaryOperator(draft_[i - 1].symbol) && draft_.text(i - 1) != ",") ||
           i >= draft_.size();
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
  Matcher matcher(draft, names, error);
  matcher.found.whole.first = start;
  return matcher.match(pattern, start) ? std::optional(matcher.found) : std::nullopt;
}

std::vector<Span> listItems(const Draft& draft, Span list) {
  std::vector<Span> items = {{list.first, list.first}};
  int depth = 0;
  for (std::size_t i = list.first; i < list.end; ++i) {
    const bool isShift = draft.isOneOf(i, "<|>") &&
                         (draft.text(i + 1) == draft.text(i) || draft.text(i - 1) == draft.text(i));
    const bool joinsString = draft.isOneOf(i, "+|.|&") &&
                             (draft.at(i - 1, Symbol::String) || draft.at(i + 1, Symbol::String));
    const bool separates = depth == 0 && (draft.text(i) == "," || isShift || joinsString);
    if (depth == 0 && items.back().size() > 0 &&
        (separates || draft.at(i, Symbol::String) || draft.at(i - 1, Symbol::String)))
      items.push_back({i, i});
    if (separates) items.back() = {i + 1, i + 1};
    else items.back().end = i + 1;
    depth += depthChange(draft[i].symbol);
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
