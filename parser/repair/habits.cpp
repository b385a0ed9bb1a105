#include "parser/repair/habits.h"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "lexer/support/escapes.h"
#include "parser/repair/habit_pattern.h"

namespace whilec::repair {
namespace {

std::optional<Precedence> precedenceOf(Symbol symbol) {
  if (symbol == Symbol::Not) return Precedence::Negation; // `!(a < b)` is clearer than `!a < b`
  if (!isBinaryOperator(symbol)) return std::nullopt;
  return operatorOf(*operatorIn(symbol)).precedence;
}

// Would an expression with this loosest operator fall apart between these two neighbours? `a + b`
// would after `*`. Operators group to the left, so after `-` it would too, but not before `-`.
bool needsBrackets(Symbol before, std::optional<Precedence> loosest, Symbol after) {
  if (!loosest) return false;
  const bool isSameLogic = isLogical(before) && precedenceOf(before) == loosest;
  return (precedenceOf(before) >= loosest && !isSameLogic) ||
         (after != Symbol::Not && precedenceOf(after) > loosest);
}

// Turns a match into a repair. The holes stay where they are as far as the rewrite allows, and only
// the words between them are edited, so that a mistake within a hole can have its own fix.
class Rewriter {
public:
  Rewriter(const Draft& draft, const KnownNames& names, const Habit& habit,
           const PatternMatch& match)
      : draft_(draft), names_(names), habit_(habit), match_(match),
        items_(listItems(draft, match.hole("LIST"))), next_(match.whole.first) {}

  std::optional<Proposal> propose() && {
    const std::string rewrite = enclosedRewrite();
    expand(rewrite, [&](Span span) { keepOrCopy(span); }, pending_);
    flush(match_.whole.end);
    if (repair_.splices.empty() || !isEditable_) return std::nullopt;
    changed_ = firstChange();

    repair_.fix = habit_.fix;
    repair_.likelihood = habit_.fix == Fix::None ? Likelihood::Unknown : Likelihood::Known;
    std::string help = prose(habit_.help);
    if (help.empty() && repair_.fix == Fix::Guess)
      help = fmt::format("did you mean `{}`?", code(rewrite));
    else if (help.empty()) help = fmt::format("write `{}`", code(rewrite));
    const Range range = changed_.size() == 0 ? draft_.gapBefore(changed_.first)
                                             : Range{draft_[changed_.first].range.begin,
                                                     draft_[changed_.end - 1].range.end};
    return Proposal{repair_, makeError(habit_.code, range, prose(habit_.message), help),
                    habit_.pattern};
  }

private:
  // Several statements need braces as a body, and an expression may need brackets where it stands.
  [[nodiscard]] std::string enclosedRewrite() const {
    const std::string_view rewrite = habit_.rewrite;
    const auto [first, end] = match_.whole;
    if (rewrite.find(';') < rewrite.find('{') && habit_.pattern.ends_with('$') &&
        draft_.opensBody(first - 1))
      return fmt::format("{{ {} }}", rewrite);
    const std::vector<Lexeme> words = lexemesIn(rewrite);
    const bool isExpression = !habit_.pattern.starts_with('^') && words.size() > 1 &&
                              words[0].symbol == Symbol::Name && words.back().text != "COMPARE2";
    std::optional<Precedence> loosest;
    for (const Lexeme word : words)
      if (isExpression && (word.text == "&&" || word.text == "*"))
        loosest = precedenceOf(word.symbol);
    return needsBrackets(draft_[first - 1].symbol, loosest, draft_[end].symbol)
               ? fmt::format("({})", rewrite)
               : std::string(rewrite);
  }

  // An operator from another language counts as the loosest, since brackets do no harm.
  [[nodiscard]] std::optional<Precedence> loosestIn(Span span) const {
    std::optional<Precedence> loosest;
    for (std::size_t i = span.first + 1; i < span.end && span.size() > 2; ++i) {
      if (bracketChange(draft_[i - 1].symbol) > 0) i = draft_.pastBrackets(i - 1);
      if (i < span.end && operatorLength(draft_, i, true) > 0)
        loosest = std::min(loosest.value_or(Precedence::Negation),
                           precedenceOf(draft_[i].symbol).value_or(Precedence::Or));
    }
    return loosest;
  }

  // Appends the template's own text to `out`, and hands each hole's words to `use`.
  void expand(std::string_view text, const std::function<void(Span)>& use, std::string& out,
              std::size_t item = 0) const {
    constexpr std::string_view open = "«";
    constexpr std::string_view close = "»";
    const std::string_view each = text.substr(std::min(text.find(open), text.size()));
    text.remove_suffix(each.size());

    const std::vector<Lexeme> words = lexemesIn(text);
    const char* copied = text.data();
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::string_view word = words[i].text;
      const char* const start = word.data();
      out.append(copied, start);
      copied = start + word.size();
      if (word == "INDEX") out += std::to_string(item);
      else if (word == "COUNT") out += std::to_string(items_.size());
      else if (word == "TEMP") out += unusedName();
      else if (word == "THIS") use(changed_);
      else if (word == "ITEM" && draft_.isOneOf(items_[item].end - 1, "endl")) out += R"("\n")";
      else if (word == "ITEM") use(items_[item]);
      else if (!match_.holes.contains(word)) out += word;
      else {
        const bool inBrackets =
            needsBrackets(i > 0 ? words[i - 1].symbol : Symbol::End, loosestIn(match_.hole(word)),
                          i + 1 < words.size() ? words[i + 1].symbol : Symbol::End);
        out += inBrackets ? "(" : "";
        use(match_.hole(word));
        out += inBrackets ? ")" : "";
      }
    }
    out.append(copied, text.data() + text.size());

    if (each.empty()) return;
    const std::string_view one = each.substr(open.size(), each.find(close) - open.size());
    for (std::size_t i = 0; i < items_.size(); ++i) // the `;` goes between them
      expand(i + 1 < items_.size() ? one : one.substr(0, one.rfind(';')), use, out, i);
    out += each.substr(each.find(close) + close.size());
  }

  [[nodiscard]] std::string code(std::string_view text) const {
    std::string out;
    expand(
        text,
        [&](Span span) { out += unicode::escaped(unicode::shortened(textOf(draft_, span), 40)); },
        out);
    return out;
  }

  // In a message, only what stands in backticks has holes.
  [[nodiscard]] std::string prose(std::string_view text) const {
    std::string out;
    for (bool isCode = false; !text.empty(); isCode = !isCode) {
      const std::string_view part = text.substr(0, text.find('`'));
      out += isCode ? '`' + code(part) + '`' : std::string(part);
      text.remove_prefix(std::min(part.size() + 1, text.size()));
    }
    return out;
  }

  void keepOrCopy(Span span) {
    if (span.first >= next_ && span.size() > 0) {
      flush(span.first);
      next_ = span.end;
      return;
    }
    for (std::size_t i = span.first; i < span.end; ++i) isEditable_ &= !draft_[i].isMade;
    pending_ += textOf(draft_, span);
  }

  // Replaces the words before `end` with the pending text, less what both start or end with.
  void flush(std::size_t end) {
    const std::vector<Lexeme> all = lexemesIn(pending_);
    std::span<const Lexeme> words = all;
    const auto isSame = [&](Lexeme word, std::size_t i) {
      return word.text == draft_.text(i) && !draft_.continuesSigns(i) &&
             !draft_.continuesSigns(i + 1);
    };
    for (; next_ < end && !words.empty() && isSame(words.front(), next_); ++next_)
      words = words.subspan(1);
    for (; next_ < end && !words.empty() && isSame(words.back(), end - 1); --end)
      words = words.first(words.size() - 1);
    for (std::size_t i = next_; i < end; ++i)
      isEditable_ &= !draft_[i].isMade || habit_.fix == Fix::None;

    std::string text;
    if (!words.empty())
      text.assign(std::to_address(words.front().text.begin()),
                  std::to_address(words.back().text.end()));
    if (next_ < end || !text.empty())
      repair_.splices.push_back({next_, end - next_, std::move(text)});
    pending_.clear();
  }

  // The error points at the first words that go, or else where the first new ones come.
  [[nodiscard]] Span firstChange() const {
    const Splice& first = repair_.splices[0];
    if (habit_.pattern[0] == '^' && first.count == 0 && first.first == match_.whole.first)
      return {first.first, first.first + 1};
    const auto removal =
        std::ranges::find_if(repair_.splices, [](const Splice& s) { return s.count > 0; });
    if (removal == repair_.splices.end()) return {first.first, first.first};
    // Of `cout <<` and `loop x`, only the name is foreign.
    std::size_t end = removal->first + 1;
    while (end < removal->first + removal->count &&
           (draft_.isSign(removal->first) ||
            (draft_.touchesLast(end) && bracketChange(draft_[end].symbol) == 0)))
      ++end;
    return {removal->first, end};
  }

  [[nodiscard]] std::string unusedName() const {
    std::string name = "temp";
    while (names_.about(name).uses > 0) name += '_';
    return name;
  }

  const Draft& draft_;
  const KnownNames& names_;
  const Habit& habit_;
  const PatternMatch& match_;
  std::vector<Span> items_;
  std::size_t next_;
  std::string pending_;
  Span changed_;
  Repair repair_;
  bool isEditable_ = true; // what an earlier repair has made is not in the source
};

} // namespace

std::vector<Proposal> findHabits(const Draft& draft, const KnownNames& names, std::size_t earliest,
                                 std::size_t start, std::size_t error) {
  constexpr std::size_t mostStatements = 12;
  std::vector<std::size_t> starts;
  for (std::size_t i = error + 1, statements = 0; i-- > earliest && statements < mostStatements;)
    if (i >= start || ((draft.opensBody(i) || draft.mayStartStatement(i)) && ++statements > 0))
      starts.push_back(i);

  std::vector<Proposal> proposals;
  for (const Habit& habit : habitTable().habits)
    for (const std::size_t first : starts)
      if (const auto match = matchPattern(draft, names, habit.pattern, first, error))
        if (std::optional<Proposal> proposal = Rewriter(draft, names, habit, *match).propose();
            proposal && proposal->repair.first() <= error)
          proposals.push_back(std::move(*proposal));
  return proposals;
}

} // namespace whilec::repair
