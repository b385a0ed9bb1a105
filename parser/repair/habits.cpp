#include "parser/repair/habits.h"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "lexer/regex/unicode.h"
#include "parser/repair/pattern.h"

namespace whilec::repair {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

// Turns a match into a repair. The holes stay where they are as far as the rewrite allows, and only
// the words between them are edited, so that a mistake within a hole can have its own fix.
class Rewriter {
public:
  Rewriter(const Draft& draft, const KnownNames& names, const Habit& habit,
           const PatternMatch& match)
      : draft_(draft), names_(names), habit_(habit), match_(match),
        items_(listItems(draft, match.hole('l'))), next_(match.whole.first) {}

  std::optional<Proposal> propose() && {
    const bool needsBraces =
        habit_.fix == Habit::Fix::Several && draft_.opensBody(match_.whole.first - 1);
    const std::string rewrite =
        fmt::format(fmt::runtime(needsBraces ? "{{ {} }}" : "{}"), habit_.rewrite);
    expand(rewrite, [&](Span span) { keepOrCopy(span); }, pending_);
    flush(match_.whole.end);
    if (repair_.splices.empty() || !isEditable_) return std::nullopt;
    repair_.keepsMeaning = habit_.fix != Habit::Fix::None;
    repair_.hasEvidence = true;
    repair_.cost = repair_.keepsMeaning ? 1 : 3;

    // The error points at the first words that go, or else where the first new ones come.
    const auto removal =
        std::ranges::find_if(repair_.splices, [](const Splice& s) { return s.count > 0; });
    const Splice& first = removal != repair_.splices.end() ? *removal : repair_.splices[0];
    changed_ = {first.first, first.first + first.count};
    if (habit_.pattern[0] == '^' && repair_.splices[0].count == 0 &&
        repair_.splices[0].first == match_.whole.first)
      changed_ = {match_.whole.first, match_.whole.first + 1};
    while (changed_.size() > 0 && changed_.first > match_.whole.first &&
           draft_.continuesSigns(changed_.first))
      --changed_.first;
    while (changed_.size() > 0 && changed_.end < match_.whole.end &&
           draft_.continuesSigns(changed_.end))
      ++changed_.end;
    const Range range = changed_.size() == 0 ? draft_.gapBefore(changed_.first)
                                             : Range{draft_[changed_.first].range.begin,
                                                     draft_[changed_.end - 1].range.end};
    return Proposal{repair_, makeError(habit_.code, range, prose(habit_.message),
                                       habit_.help.empty() ? "write `" + prose(habit_.rewrite) + "`"
                                                           : prose(habit_.help))};
  }

private:
  // Appends the template's own text to `out`, and hands each hole's words to `use`.
  template <typename Use>
  void expand(std::string_view text, Use use, std::string& out, std::size_t item = 0) {
    while (!text.empty()) {
      const auto take = [&](std::string_view start) {
        const bool starts = text.starts_with(start);
        if (starts) text.remove_prefix(start.size());
        return starts;
      };
      if (take("«")) {
        const std::string_view each = text.substr(0, text.find("»"));
        for (std::size_t i = 0; i < items_.size(); ++i) // the `;` goes between them
          expand(i + 1 == items_.size() ? each.substr(0, each.rfind(';')) : each, use, out, i);
        text.remove_prefix(each.size() + std::string_view("»").size());
      } else if (take("$item")) {
        if (draft_.isOneOf(items_[item].end - 1, "endl")) out += R"("\n")";
        else use(items_[item]);
      } else if (take("$index")) out += std::to_string(item);
      else if (take("$count")) out += std::to_string(items_.size());
      else if (take("$0")) use(changed_);
      else if (take("$t")) out += unusedName();
      else if (take("$")) {
        const Span hole = match_.hole(text[0]);
        const bool inParentheses =
            std::isupper(text[0]) != 0 && hole.size() > 1 && !isBracketed(hole);
        out += inParentheses ? "(" : "";
        use(hole);
        out += inParentheses ? ")" : "";
        text.remove_prefix(1);
      } else {
        out += text[0];
        text.remove_prefix(1);
      }
    }
  }

  std::string prose(std::string_view text) {
    std::string out;
    expand(
        text, [&](Span span) { out += regex::escaped(regex::shortened(textOf(draft_, span), 40)); },
        out);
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
    std::string_view text = trimmed(pending_);
    const auto isWholeWord = [&](std::string_view word, std::size_t neighbour) {
      return !word.empty() && word != "*" &&
             (text.size() == word.size() || text[neighbour] == ' ' ||
              std::string_view("()[]{};").find(word) != std::string_view::npos);
    };
    for (; next_ < end && text.starts_with(draft_.text(next_)) &&
           isWholeWord(draft_.text(next_), draft_.text(next_).size());
         ++next_)
      text = trimmed(text.substr(draft_.text(next_).size()));
    for (; next_ < end && text.ends_with(draft_.text(end - 1)) &&
           isWholeWord(draft_.text(end - 1), text.size() - draft_.text(end - 1).size() - 1);
         --end)
      text = trimmed(text.substr(0, text.size() - draft_.text(end - 1).size()));
    for (std::size_t i = next_; i < end; ++i)
      isEditable_ &= !draft_[i].isMade || habit_.fix == Habit::Fix::None;

    std::string spliced(text);
    if (const Span block = match_.hole('i'); text == "}" && block.size() > 0)
      spliced = fmt::format("\n{}}}", draft_.margin(block.first - 1));
    if (next_ < end || !text.empty())
      repair_.splices.push_back({next_, end - next_, std::move(spliced)});
    pending_.clear();
  }

  [[nodiscard]] bool isBracketed(Span span) const {
    return draft_.at(span.first, Symbol::OpenParen) &&
           textOf(draft_, span).find(')') == textOf(draft_, span).size() - 1;
  }

  [[nodiscard]] std::string unusedName() const {
    std::string name = "temp";
    while (names_[name] != NameKind::Unassigned) name += '_';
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

// In `half := x // 2;` the parser never sees the mistake, since it is a comment.
std::optional<Proposal> divisionAsComment(const Draft& draft, const KnownNames& names,
                                          std::size_t next) {
  if (!draft[next].startsLine || !endsOperand(draft[next - 1].symbol) ||
      draft.at(next - 1, Symbol::String))
    return std::nullopt;
  const std::uint32_t after = draft.gapBefore(next).end;
  const std::string_view rest = draft.source().text({after, draft.source().lineAround(after).end});
  if (!trimmed(rest).starts_with("//")) return std::nullopt;
  const bool assigns = trimmed(rest).starts_with("//=") && draft.at(next - 1, Symbol::Name);
  const std::string_view typed = assigns ? "//=" : "//";
  const std::string meant = assigns ? fmt::format(":= {} /", draft.text(next - 1)) : "/";
  const std::string_view comment = trimmed(trimmed(rest).substr(typed.size()));
  const std::string_view divisor = comment.substr(0, comment.find_first_of(" ;)["));
  const std::vector<Symbol> symbols = symbolsIn(comment);
  if (symbols.empty() ||
      (symbols[0] == Symbol::Name &&
       (names[divisor] == NameKind::Unassigned || symbols.size() == 1)) ||
      std::ranges::count(symbols, Symbol::Junk) > 0)
    return std::nullopt;
  for (std::size_t i = 1; i < symbols.size(); ++i)
    if (endsOperand(symbols[i - 1]) && symbols[i] >= Symbol::True) return std::nullopt; // prose

  const auto begin = after + static_cast<std::uint32_t>(rest.find("//"));
  const Range slashes = {begin, begin + static_cast<std::uint32_t>(typed.size())};
  Proposal proposal = {{{{next, 0, fmt::format("{} {}", meant, comment)}}, true, 0, true},
                       makeError("comment-as-division", slashes,
                                 "`//` starts a comment, so the rest of this line is not read",
                                 "divide with `/`, which gives a whole number")};
  // `n //= a + b` would need parentheses too.
  proposal.repair.keepsMeaning = !assigns || std::ranges::none_of(symbols, isBinaryOperator);
  if (!proposal.repair.keepsMeaning) return proposal;
  proposal.error.edits = {{slashes, meant}};
  if (symbols.size() == 1 && draft.mayStartStatement(next) && !draft.opensBody(next) &&
      !draft.at(next, Symbol::End)) {
    proposal.repair.splices[0].text += ';';
    const auto end =
        static_cast<std::uint32_t>(comment.data() + comment.size() - draft.source().text().data());
    proposal.error.edits.push_back({{end, end}, ";"});
  }
  return proposal;
}

// `readx`, or `ndo`
std::optional<Proposal> gluedKeyword(const Draft& draft, const KnownNames& names, std::size_t i) {
  const std::string_view typed = draft.text(i);
  if (!draft.at(i, Symbol::Name) || names.occurrences(typed) > 1) return std::nullopt;
  const auto isWord = [&](std::string_view text) {
    const std::vector<Symbol> symbols = symbolsIn(text);
    return symbols.size() == 1 &&
           (symbols[0] != Symbol::Name || text.size() == 1 || names.occurrences(text) > 0);
  };
  for (std::size_t symbol = 0; symbol < symbolSpellings.size(); ++symbol) {
    const std::string_view keyword = symbolSpellings[symbol];
    if (!isKeyword(static_cast<Symbol>(symbol)) ||
        (!typed.starts_with(keyword) && !typed.ends_with(keyword)))
      continue;
    const std::size_t cut =
        typed.starts_with(keyword) ? keyword.size() : typed.size() - keyword.size();
    if (!isWord(typed.substr(0, cut)) || !isWord(typed.substr(cut))) continue;
    const std::string meant = fmt::format("{} {}", typed.substr(0, cut), typed.substr(cut));
    return Proposal{{{{i, 1, meant}}, true, 2, true},
                    makeError("misspelt-keyword", draft[i].range,
                              code(typed) + " needs a space in it", "write " + code(meant))};
  }
  return std::nullopt;
}

} // namespace

std::vector<Proposal> findHabits(const Draft& draft, const KnownNames& names, std::size_t earliest,
                                 std::size_t error) {
  // A habit starts near the error, or where a statement or a body does.
  std::vector<std::size_t> starts;
  for (std::size_t i = error + 1, far = 0; i-- > earliest && far < 12;)
    if (error - i < 10 || ((draft.opensBody(i) || draft.mayStartStatement(i)) && ++far > 0))
      starts.push_back(i);

  std::vector<Proposal> proposals;
  if (std::optional<Proposal> division = divisionAsComment(draft, names, error))
    proposals.push_back(std::move(*division));
  for (const std::size_t start : starts)
    if (std::optional<Proposal> glued = gluedKeyword(draft, names, start))
      proposals.push_back(std::move(*glued));
  for (const Habit& habit : habits())
    for (const std::size_t start : starts)
      if (const std::optional<PatternMatch> match =
              matchPattern(draft, names, habit.pattern, start, error))
        if (std::optional<Proposal> proposal = Rewriter(draft, names, habit, *match).propose();
            proposal && proposal->repair.splices[0].first <= error)
          proposals.push_back(std::move(*proposal));
  return proposals;
}

} // namespace whilec::repair
