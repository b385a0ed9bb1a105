#include "parser/repair/small_edits.h"

#include <algorithm>
#include <array>

#include "parser/spelling.h"

namespace whilec::repair {
namespace {

constexpr std::size_t window = 30; // in words before the error

struct Insertion {
  std::string_view text;
  int cost;
  // Nobody can tell which operand or operator is missing, so any one stands in for it.
  bool isStandIn = false;
};

// Every other keyword can be inserted too.
constexpr auto insertions = std::to_array<Insertion>({
    {";", 5},           {"do", 4},          {"then", 4},       {"upto", 4},
    {")", 5},           {"]", 5},           {"}", 6},          {"{", 6},
    {":=", 5},          {"(", 7},           {"[", 6},          {"))", 9},
    {"new", 6},         {"else", 7},        {"write", 7},      {"read", 8},
    {"skip", 9},        {"0", 7, true},     {"x", 8, true},    {"0;", 7, true},
    {"+", 9, true},     {"<", 10, true},    {"&&", 10, true},  {"true", 10, true},
    {"x :=", 12, true}, {":= 0", 12, true}, {"[0]", 12, true}, {"upto 0", 12, true},
});

int keywordCost(Symbol keyword) { return keyword == Symbol::Break ? 14 : 7; }

bool isData(Symbol symbol) { return symbol >= Symbol::True && symbol <= Symbol::String; }

// Is one often typed for the other?
bool areAlike(std::string_view a, std::string_view b) {
  for (const std::string_view family :
       {" ) ] } ", " ( [ { ", " do then ", " ; , . : ", " if while "})
    if (family.find(" " + std::string(a) + " ") != std::string_view::npos &&
        family.find(" " + std::string(b) + " ") != std::string_view::npos)
      return true;
  return false;
}

class Proposer {
  using enum Symbol;

public:
  Proposer(const Draft& draft, std::size_t error) : draft_(draft), error_(error) {}

  std::vector<Repair> propose(std::size_t earliest) && {
    for (at_ = error_ + 1; at_-- > std::max(earliest, error_ - std::min(error_, window));) {
      forEachInsertion([&](const Insertion& insertion) { insert(insertion); });
      if (at_ == draft_.size() || draft_[at_].isMade) continue;
      remove();
      swap();
      forEachInsertion([&](const Insertion& insertion) { replaceWith(insertion); });
      if (isKeyword(draft_[at_].symbol) || draft_.at(at_, True) || draft_.at(at_, False)) rename();
    }
    at_ = error_;
    if (error_ == draft_.size() && draft_.openBraces() > 1)
      add({{error_, 0, std::string(static_cast<std::size_t>(draft_.openBraces()), '}')}}, 6, true);
    return std::move(repairs_);
  }

private:
  template <typename Use>
  static void forEachInsertion(Use use) {
    for (const Insertion& insertion : insertions) use(insertion);
    for (std::size_t i = 0; i < symbolSpellings.size(); ++i)
      if (isKeyword(static_cast<Symbol>(i)) &&
          std::ranges::count(insertions, symbolSpellings[i], &Insertion::text) == 0)
        use({symbolSpellings[i], keywordCost(static_cast<Symbol>(i))});
  }

  void insert(const Insertion& insertion) {
    if (insertion.text == "new" && !draft_.at(at_, OpenParen)) return;
    int cost = insertion.cost;
    if (insertion.text == ";" && draft_[at_].startsLine)
      return add({{at_, 0, ";"}}, 2, true, at_ == error_);
    // Whoever leaves out `do` or `then` has other habits too, so the body need not parse.
    if ((insertion.text == "do" || insertion.text == "then") && at_ == error_)
      return add(
          {{at_, 0, std::string(insertion.text)}}, cost, true,
          draft_.at(at_, OpenBrace) || isStatementKeyword(draft_[at_].symbol) ||
              (draft_.at(at_, Name) && (draft_[at_].startsLine || draft_.at(at_ - 1, CloseParen))));
    if (insertion.text == "0;" && !draft_[at_].startsLine) return;
    // In `a + b) * c`, the `(` is wanted as early as it can go, where it makes a difference.
    if (insertion.text == "(" && isBinaryOperator(draft_[error_ + 1].symbol) && at_ + 1 < error_)
      cost = (isBinaryOperator(draft_[at_ - 1].symbol) ? 5 : 4) - distanceCost();
    add({{at_, 0, std::string(insertion.text)}}, cost, !insertion.isStandIn);
  }

  void remove() {
    const Symbol symbol = draft_[at_].symbol;
    // `**` is sooner a habit than a slip, and a line may well start as the last one ended.
    if (at_ > 0 && draft_.text(at_ - 1) == draft_.text(at_))
      return add({{at_, 1, ""}}, draft_.continuesSigns(at_) || draft_[at_].startsLine ? 4 : 1,
                 true);
    const int cost = isData(symbol)                                                 ? 14
                     : isKeyword(symbol)                                            ? 11
                     : symbol != Semicolon                                          ? 6
                     : draft_[at_ + 1].startsLine && !draft_.mayStartStatement(at_) ? 8
                                                                                    : 4;
    // Junk between two operands is some operator, and so is a sign such as `²`.
    const bool joins = symbol == Junk && endsOperand(draft_[at_ - 1].symbol) &&
                       !draft_[at_ + 1].startsLine &&
                       (draft_.at(at_ + 1, Minus) || draft_.at(at_ + 1, OpenParen));
    add({{at_, 1, ""}}, cost,
        !isData(symbol) && !joins && (symbol != Junk || draft_.text(at_).size() == 1));
  }

  void swap() {
    if (at_ + 1 >= draft_.size() || draft_[at_ + 1].isMade || at_ + 6 < error_) return;
    // `n := n -` and `* x - y` parse if their `-` becomes a sign, but they lack an operand.
    const Symbol first = draft_[at_].symbol;
    const Symbol second = draft_[at_ + 1].symbol;
    const bool makesSign =
        second == Minus ? endsOperand(first) && !endsOperand(draft_[at_ - 1].symbol)
                        : !endsOperand(first) && endsOperand(second) && draft_.at(at_ + 2, Minus);
    add({{at_, 1, std::string(draft_.text(at_ + 1))}, {at_ + 1, 1, std::string(draft_.text(at_))}},
        makesSign                    ? 9
        : draft_[at_ + 1].startsLine ? 5
                                     : 4,
        true);
  }

  void replaceWith(const Insertion& insertion) {
    const Symbol symbol = draft_[at_].symbol;
    const std::string_view typed = draft_.text(at_);
    const bool isTypo = symbol == Name && insertion.text.size() > 1 && insertion.text[0] >= 'a' &&
                        insertion.text[0] <= 'z' && !insertion.isStandIn &&
                        isNear(typed, insertion.text);
    const bool isLikely = isTypo || areAlike(typed, insertion.text);
    if (insertion.text == "new" && !draft_.at(at_ + 1, OpenParen)) return;
    if (typed == insertion.text || (!isLikely && at_ + 3 < error_)) return;
    add({{at_, 1, std::string(insertion.text)}},
        isTypo     ? (equalIgnoringCase(typed, insertion.text) ? 0 : 2)
        : isLikely ? 5
                   : insertion.cost + (symbol == Junk ? 3 : 9),
        isLikely || (symbol == Junk && !insertion.isStandIn), isTypo);
  }

  // `true := 1`, or `read for`
  void rename() {
    const Symbol next = draft_[at_ + 1].symbol;
    add({{at_, 1, std::string(draft_.text(at_)) + "_"}}, isAssignment(next) ? 6 : 9, true);
  }

  [[nodiscard]] int distanceCost() const {
    return static_cast<int>(std::min<std::size_t>((error_ - at_) / 3, 3));
  }

  void add(std::vector<Splice> splices, int cost, bool keepsMeaning, bool hasEvidence = false) {
    repairs_.push_back({std::move(splices), keepsMeaning, cost + distanceCost(), hasEvidence});
  }

  const Draft& draft_;
  std::size_t error_;
  std::size_t at_ = 0;
  std::vector<Repair> repairs_;
};

} // namespace

std::vector<Repair> smallEdits(const Draft& draft, std::size_t earliest, std::size_t error) {
  return Proposer(draft, error).propose(earliest);
}

std::size_t clauseEnd(const Draft& draft, std::size_t index) {
  while (!draft.at(index, Symbol::End) && !draft.at(index, Symbol::Semicolon) &&
         !draft.opensBody(index) && braceChange(draft[index].symbol) == 0 &&
         !(draft[index].startsLine && draft.mayStartStatement(index)))
    ++index;
  return index;
}

std::vector<Repair> skips(const Draft& draft, std::size_t earliest, std::size_t error) {
  std::size_t start = error;
  while (start > earliest && !draft.mayStartStatement(start)) --start;
  std::vector<Repair> repairs;
  std::size_t end = clauseEnd(draft, start == error ? std::min(error + 1, draft.size()) : error);
  for (int clauses = 0; clauses < 3; ++clauses) {
    for (const char* standIn : {"", "skip", "skip;", "if true", "while true", "if true then"})
      if (end > start)
        repairs.push_back({{{start, end - start, standIn}}, false, 20 + 20 * clauses});
    if (end == draft.size() || braceChange(draft[end].symbol) != 0) break;
    end = clauseEnd(draft, end + 1);
  }
  return repairs;
}

} // namespace whilec::repair
