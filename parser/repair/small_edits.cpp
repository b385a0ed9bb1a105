#include "parser/repair/small_edits.h"

#include <algorithm>
#include <array>

#include "parser/repair/safety.h"
#include "parser/spelling.h"

namespace whilec::repair {
namespace {

// These can be put in, and so can every keyword.
constexpr auto punctuation =
    std::to_array<std::string_view>({";", ")", "]", "}", "{", ":=", "(", "[", "))"});

// Nobody can tell which operand or operator is missing, so one of its kind stands in for it.
constexpr auto standIns = std::to_array<std::string_view>(
    {"0", "x", "0;", "+", "<", "&&", "x :=", ":= 0", "[0]", "upto 0"});

// Each is often typed for another of its family.
constexpr auto families =
    std::to_array<std::string_view>({")|]|}", "(|[|{", "do|then", ";|,|.|:", "if|while"});

class Proposer {
  using enum Symbol;
  using enum Likelihood;

public:
  Proposer(const Draft& draft, const KnownNames& names, std::size_t error)
      : draft_(draft), names_(names), error_(error) {
    forEachSpelledSymbol([&](Symbol symbol) {
      if (isKeyword(symbol)) keywords_.push_back(spelling(symbol));
    });
    // Of `write x` and `read x`, the first is the likelier.
    std::ranges::reverse(keywords_);
  }

  std::vector<Proposal> propose(std::size_t first) && {
    if (error_ == draft_.size() && draft_.openBraces() > 1)
      add({{error_, 0, std::string(static_cast<std::size_t>(draft_.openBraces()), '}')}}, Slip,
          Fix::Guess);
    for (at_ = error_ + 1; at_-- > first;) {
      if (at_ < draft_.size() && !draft_[at_].isMade) {
        remove();
        swap();
        replace();
      }
      insert();
    }
    return std::move(proposals_);
  }

private:
  void insert() {
    // Signs that touch, as in `<>` and `**`, are sooner one foreign operator than two of ours.
    const bool splitsSigns = draft_.continuesSigns(at_);
    const auto put = [&](std::string_view text, Likelihood likelihood,
                         std::optional<Fix> fix = {}) {
      add({{at_, 0, std::string(text)}}, splitsSigns ? Stray : likelihood, fix);
    };
    const auto putWord = [&](std::string_view text) {
      const bool isCommon =
          text == "do" || text == "then" || (text == ";" && draft_[at_].startsLine);
      // In `a + b + c) / 3`, the `(` is likeliest where the expression starts.
      const bool isInnerParenthesis = text == "(" && isBinaryOperator(draft_[at_ - 1].symbol);
      if (isCommon && at_ == error_) put(text, Known);
      else put(text, isInnerParenthesis ? Unknown : Slip);
    };
    for (const std::string_view text : punctuation)
      if (text != "{" || draft_.opensBody(at_ - 1)) putWord(text);
    // `skip` and `break` would fit between any two statements, but are missed only as a body.
    if (draft_.opensBody(at_ - 1)) put("skip", Slip);
    for (const std::string_view keyword : keywords_)
      if (keyword != "skip" && keyword != "break") putWord(keyword);
    if (draft_.at(at_, OpenParen)) putWord("new");
    // `+=` would fit wherever `:=` does, except where a variable first appears.
    const KnownNames::Known target = names_.about(draft_.text(at_ - 1));
    if (target.uses == 0 || target.firstUse != draft_[at_ - 1].range.begin) putWord("+=");
    put("true", Stray, Fix::None);
    for (const std::string_view text : standIns)
      if (text != "0;" || draft_[at_].startsLine) put(text, Unknown, Fix::None);
  }

  void remove() {
    const Symbol symbol = draft_[at_].symbol;
    const bool touchesSign = draft_.continuesSigns(at_) || draft_.continuesSigns(at_ + 1);
    const bool isDoubled = at_ > 0 && draft_.text(at_ - 1) == draft_.text(at_);
    // What the author computes is never thrown away. That goes for a sign such as `²` too.
    if (!isDoubled && (isOperand(symbol) || (symbol == Junk && draft_.text(at_).size() > 1)))
      return;
    add({{at_, 1, ""}}, (isDoubled || isBinaryOperator(symbol)) && !touchesSign ? Slip : Stray);
  }

  void swap() {
    const std::size_t next = at_ + 1;
    if (next >= draft_.size() || draft_[next].isMade) return;
    for (const std::size_t i : {at_, next}) // such a text is wrong in any place
      if (std::ranges::count(lexemesIn(draft_.text(i)), Junk, &Lexeme::symbol) > 0) return;
    if (draft_.isDoubledSign(next) || draft_.isDoubledSign(at_ - 1)) return; // as in `i++`
    add({{at_, 1, std::string(draft_.text(next)), draft_[next]},
         {next, 1, std::string(draft_.text(at_)), draft_[at_]}},
        Slip);
  }

  void replace() {
    const std::string_view typed = draft_.text(at_);
    const auto with = [&](std::string_view text, Likelihood likelihood,
                          std::optional<Fix> fix = {}) {
      if (text != typed) add({{at_, 1, std::string(text)}}, likelihood, fix);
    };
    if (draft_.at(at_, Name) &&
        (names_[typed] == NameKind::Unassigned || names_.about(typed).uses == 1)) {
      for (const std::string_view keyword : keywords_)
        if (isNear(typed, keyword)) with(keyword, Known, Fix::Safe);
      if (isNear(typed, "new") && draft_.at(at_ + 1, OpenParen)) with("new", Known, Fix::Safe);
      if (const std::optional<std::string> parts = splitAtKeywords(typed))
        with(*parts, Known, Fix::Safe);
    }
    for (std::string_view family : families)
      if (draft_.isOneOf(at_, family))
        while (!family.empty()) with(takeUpTo(family, '|'), Stray);
    // It may stand for anything, but not for the start of a body that is on the next line.
    if (draft_.at(at_, Junk) && !(draft_.opensBody(at_ - 1) && draft_[at_ + 1].startsLine))
      forEachSpelledSymbol([&](Symbol symbol) { with(spelling(symbol), Stray, Fix::None); });
    // `true := 1`, or `read for`
    if (isKeyword(draft_[at_].symbol) || draft_.at(at_, True) || draft_.at(at_, False))
      with(std::string(typed) + "_", Stray);
  }

  // `thenwritex` is `then write x`: keywords, with a name or a number between any two of them.
  [[nodiscard]] std::optional<std::string> splitAtKeywords(std::string_view text,
                                                           int mostParts = 6) const {
    const auto isWord = [&](std::string_view part) {
      const std::vector<Lexeme> words = lexemesIn(part);
      return part.empty() || (words.size() == 1 && (words[0].symbol != Name || part.size() == 1 ||
                                                    names_.about(part).uses > 0));
    };
    for (const std::string_view keyword : keywords_) {
      const std::size_t cut = text.find(keyword);
      if (cut == std::string_view::npos || mostParts == 0 || !isWord(text.substr(0, cut))) continue;
      const std::string_view rest = text.substr(cut + keyword.size());
      const std::optional<std::string> end =
          isWord(rest) ? std::string(rest) : splitAtKeywords(rest, mostParts - 1);
      if (end)
        return std::string(
            trimmed(std::string(text.substr(0, cut)) + ' ' + std::string(keyword) + ' ' + *end));
    }
    return std::nullopt;
  }

  void add(std::vector<Splice> splices, Likelihood likelihood, std::optional<Fix> fix = {}) {
    if (!fix) fix = safetyOf(draft_, splices);
    proposals_.push_back({{std::move(splices), *fix, likelihood}});
  }

  const Draft& draft_;
  const KnownNames& names_;
  std::size_t error_;
  std::size_t at_ = 0;
  std::vector<std::string_view> keywords_;
  std::vector<Proposal> proposals_;
};

} // namespace

std::vector<Proposal> smallEdits(const Draft& draft, const KnownNames& names, std::size_t first,
                                 std::size_t error) {
  return Proposer(draft, names, error).propose(first);
}

std::vector<Proposal> skips(std::size_t start, std::size_t end) {
  std::vector<Proposal> proposals;
  for (const char* standIn : {"", "skip", "skip;", "if true", "while true", "if true then"})
    proposals.push_back({{{{start, end - start, standIn}}, Fix::None, Likelihood::Known}});
  return proposals;
}

} // namespace whilec::repair
