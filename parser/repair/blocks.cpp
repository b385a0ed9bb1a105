#include "parser/repair/blocks.h"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "parser/parser.h"

namespace whilec::repair {
namespace {

constexpr std::size_t longestBlock = 5000; // in words; no search goes further

class BlockWords {
  using enum Symbol;

public:
  BlockWords(Draft& draft, const KnownNames& names) : draft_(draft), names_(names) {}

  void mend() {
    std::vector<std::size_t> open; // each `{` and `begin`
    for (std::size_t i = 0; i < draft_.size() && !draft_.hasTooManyErrors(); ++i) {
      const bool isCloser =
          standsAlone(i, "end|od|done|fi|endif|endwhile|endfor|wend|end_if|end_while");
      const bool closesBegin = !open.empty() && draft_.at(open.back(), Name);
      if (draft_.at(i, OpenBrace) || standsAlone(i, "begin")) {
        open.push_back(i);
      } else if (!open.empty() && (draft_.at(i, CloseBrace) ||
                                   (isCloser && (closesBegin || closesBrace(open.back(), i))))) {
        if (closesBegin || isCloser) mendPair(open.back(), i);
        open.pop_back();
      } else if (isCloser) {
        const std::size_t wordsAfter = draft_.size() - i - closerLength(i);
        mendCloser(i, open.empty() ? 0 : open.back() + 1);
        i = draft_.size() - wordsAfter - 1;
      }
    }
  }

private:
  [[nodiscard]] bool standsAlone(std::size_t i, std::string_view spellings) const {
    return draft_.at(i, Name) &&
           (draft_.mayStartStatement(i) || endsStatement(draft_[i - 1].symbol)) &&
           draft_.isOneOf(i, spellings) && names_[draft_.text(i)] == NameKind::Unassigned &&
           !isBinaryOperator(draft_[i + 1].symbol) && !draft_.at(i + 1, OpenBracket) &&
           !draft_.at(i + 1, Number);
  }

  [[nodiscard]] bool closesBrace(std::size_t opener, std::size_t closer) const {
    return draft_.openBraces() > 0 && draft_.indentation(closer) <= draft_.indentation(opener);
  }

  // `end if` and `end.` are two words, but in `end while x > 0 do` a loop starts.
  [[nodiscard]] std::size_t closerLength(std::size_t i) const {
    const bool isLast = draft_[i + 2].startsLine || draft_.at(i + 2, Semicolon);
    return isLast && !draft_[i + 1].startsLine && draft_.isOneOf(i + 1, "if|while|for|do|loop|.")
               ? 2
               : 1;
  }

  void mendPair(std::size_t opener, std::size_t closer) {
    Repair repair = {{}, Fix::Safe};
    if (draft_.at(opener, Name)) repair.splices.push_back({opener, 1, "{"});
    if (draft_.at(closer, Name)) repair.splices.push_back({closer, closerLength(closer), "}"});
    const std::size_t first = repair.splices[0].first;
    draft_.apply(repair, makeError("block-word", draft_[first].range,
                                   code(draft_.text(first)) + " is not a keyword",
                                   "write the block as `{ … }`"));
  }

  // Walks back to the `do` or `then` that the word closes, and puts braces around each body on the
  // way. Without them, only its first statement would stay in it.
  void mendCloser(std::size_t closer, std::size_t blockStart) {
    const std::size_t length = closerLength(closer);
    const bool closesLoop = !draft_.isOneOf(closer + length - 1, "fi|endif|end_if|if");
    const bool closesIf = !closesLoop || draft_.isOneOf(closer + length - 1, "end");
    std::vector<Splice> reversed;
    std::size_t bodyEnd = closer;
    std::ptrdiff_t depth = 0;
    bool isComplete = false;
    for (std::size_t i = closer; i-- > blockStart && closer - i < longestBlock && !isComplete;) {
      depth += braceChange(draft_[i].symbol);
      // By their spellings, since whoever writes `END` writes `DO` too.
      const bool isDo = draft_.isOneOf(i, "do");
      if (depth != 0 || !(isDo ? closesLoop : closesIf && draft_.isOneOf(i, "then|else")) ||
          closed_.contains(draft_[i].range.begin) ||
          (draft_[closer].startsLine && draft_.indentation(i) > draft_.indentation(closer)))
        continue;
      closed_.insert(draft_[i].range.begin);
      if (i + 1 < bodyEnd && !draft_.at(i + 1, OpenBrace)) {
        reversed.push_back({bodyEnd, 0, "}"});
        reversed.push_back({i + 1, 0, "{"});
      }
      if (draft_.isOneOf(i, "then")) { // in a chain, the arm before this one ends at the `else if`
        while (i > blockStart && !draft_.isOneOf(i, "if|elif|elsif|elseif")) --i;
        if (draft_.isOneOf(i, "if") && draft_.isOneOf(i - 1, "else") && !draft_[i].startsLine) --i;
      }
      isComplete = isDo || draft_.isOneOf(i, "if");
      bodyEnd = i;
    }

    if (!isComplete) reversed.clear();
    if (reversed.empty() || reversed[0].first != closer)
      reversed.insert(reversed.begin(), {closer, 0, ""});
    reversed[0].count = length;
    draft_.apply(
        {{reversed.rbegin(), reversed.rend()}, isComplete ? Fix::Safe : Fix::Guess},
        makeError("block-word", draft_[closer].range,
                  code(draft_.text(closer)) + " is not a keyword: a body needs no closing word",
                  isComplete ? "remove it, and put the body in `{ … }`" : "remove it"));
  }

  Draft& draft_;
  const KnownNames& names_;
  std::set<std::uint32_t> closed_; // the offsets of the keywords whose bodies are done
};

class BraceClues {
  using enum Symbol;
  using Kind = BraceClue::Kind;
  using enum BraceClue::Strength;

public:
  explicit BraceClues(const Draft& draft) : draft_(draft) {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < draft.size(); ++i) {
      if (draft.at(i, OpenBrace)) open.push_back(i);
      if (!draft.at(i, CloseBrace) || open.empty()) continue;
      partners_.insert({{open.back(), i}, {i, open.back()}});
      open.pop_back();
    }
  }

  std::vector<BraceClue> find() && {
    if (draft_.openBraces() > 0) findOpenBlocks();
    for (std::size_t i = 0;
         i < draft_.size() && draft_.openBraces() < 0 && clues_.size() < mostErrors; ++i) {
      if (draft_.opensBody(i) && !draft_.at(i + 1, OpenBrace) &&
          !(draft_.at(i, Else) && draft_.at(i + 1, If)))
        suspectBody(i);
      if (draft_.at(i, CloseBrace)) suspectCloser(i);
    }
    std::ranges::stable_sort(clues_, std::greater(), &BraceClue::strength);
    const auto wanted = static_cast<std::size_t>(std::abs(draft_.openBraces()));
    for (BraceClue& clue : clues_)
      clue.hasRival = wanted < clues_.size() && clue.strength == clues_[wanted].strength;
    clues_.resize(std::min(clues_.size(), wanted));
    std::ranges::stable_sort(clues_, {}, &BraceClue::offset);
    return std::move(clues_);
  }

private:
  // A block is left open if a line steps out of it, unless a `}` further down lines up with it.
  void findOpenBlocks() {
    struct Block {
      std::size_t opener;
      std::size_t indentation;
      bool isIndented;
    };
    std::vector<Block> open;
    for (std::size_t i = 0; i <= draft_.size() && clues_.size() < mostErrors; ++i) {
      while (draft_[i].startsLine && !open.empty()) {
        Block& block = open.back();
        const std::size_t indentation = i < draft_.size() ? draft_.indentation(i) : 0;
        block.isIndented |= indentation > block.indentation;
        if (indentation >= block.indentation + (draft_.at(i, CloseBrace) ? 0 : 1)) break;
        if (!block.isIndented || linesUpWithPartner(block.opener, block.indentation)) {
          if (draft_.at(i, Semicolon)) add(Kind::MissingCloser, i, block.opener, Weak);
          break;
        }
        add(Kind::MissingCloser, i, block.opener, Fair);
        open.pop_back();
      }
      if (draft_.at(i, OpenBrace) && draft_.at(i - 1, OpenBrace) && !draft_[i].startsLine)
        add(Kind::Surplus, i, i, Strong);
      else if (draft_.at(i, OpenBrace))
        open.push_back({i, headIndentation(i), !draft_[i + 1].startsLine});
      else if (draft_.at(i, CloseBrace) && !open.empty()) open.pop_back();
    }
  }

  // A body with no `{` is suspect if a `}` ends it.
  void suspectBody(std::size_t keyword) {
    const std::size_t indentation = headIndentation(keyword);
    std::ptrdiff_t depth = 0;
    for (std::size_t i = keyword + 1;
         i < keyword + longestBlock && i < draft_.size() && budget_ > 0; ++i, --budget_) {
      depth += braceChange(draft_[i].symbol);
      const bool stepsOut = draft_[i].startsLine && draft_.indentation(i) <= indentation;
      if (depth < 0) {
        const bool linesUp = draft_[i].startsLine && draft_.indentation(i) == indentation;
        if (linesUp)
          add(Kind::MissingOpener, keyword + 1, i,
              linesUpWithPartner(i, indentation) ? Weak : Certain);
        else if (!draft_[i].startsLine && !hasPartnerOnItsLine(i))
          add(Kind::MissingOpener, keyword + 1, i, Fair);
        return;
      }
      if (stepsOut && i == keyword + 1) add(Kind::MissingOpener, i, i, Fair); // nothing is indented
      if (stepsOut) return;
    }
  }

  void suspectCloser(std::size_t i) {
    if (draft_.at(i - 1, CloseBrace) && !draft_[i].startsLine && !hasPartnerOnItsLine(i))
      add(Kind::Surplus, i, i, Strong);
    else if (draft_[i].startsLine && !linesUpWithPartner(i, draft_.indentation(i)))
      add(Kind::Surplus, i, i, Faint);
  }

  // That of the line on which the statement around the word starts.
  [[nodiscard]] std::size_t headIndentation(std::size_t i) const {
    if (draft_[i].startsLine) return draft_.indentation(i);
    std::size_t head = draft_.at(i, OpenBrace) ? i - 1 : i;
    while (i - head < 200 && !draft_.at(head, Else) && !draft_.mayStartStatement(head)) --head;
    return std::min(draft_.indentation(i), draft_.indentation(head));
  }

  [[nodiscard]] bool linesUpWithPartner(std::size_t brace, std::size_t indentation) const {
    const auto partner = partners_.find(brace);
    return partner != partners_.end() && draft_[std::max(brace, partner->second)].startsLine &&
           draft_.indentation(partner->second) == indentation;
  }

  [[nodiscard]] bool hasPartnerOnItsLine(std::size_t closer) const {
    const auto partner = partners_.find(closer);
    return partner != partners_.end() &&
           draft_[partner->second].range.begin >=
               draft_.source().lineAround(draft_[closer].range.begin).begin;
  }

  void add(Kind kind, std::size_t word, std::size_t partner, BraceClue::Strength strength) {
    clues_.push_back({kind, draft_[word].range.begin, draft_[partner].range, strength});
  }

  const Draft& draft_;
  std::unordered_map<std::size_t, std::size_t> partners_; // by counting alone
  std::vector<BraceClue> clues_;
  std::size_t budget_ = 1000 * longestBlock;
};

} // namespace

void mendBlockWords(Draft& draft, const KnownNames& names) { BlockWords(draft, names).mend(); }

std::vector<BraceClue> findBraceClues(const Draft& draft) {
  return draft.openBraces() == 0 || std::cmp_greater(std::abs(draft.openBraces()), maxNesting)
             ? std::vector<BraceClue>()
             : BraceClues(draft).find();
}

Repair repairFor(const Draft& draft, const BraceClue& clue, std::size_t index) {
  const Fix fix = clue.hasRival ? Fix::Guess : Fix::Safe;
  if (clue.kind == BraceClue::Kind::Surplus) return {{{index, 1, ""}}, fix};
  if (clue.kind == BraceClue::Kind::MissingOpener) return {{{index, 0, "{"}}, fix};
  const Source& source = draft.source();
  if (draft[index - 1].range.end <= source.lineAround(clue.partner.begin).end ||
      draft.at(index, Symbol::Semicolon))
    return {{{draft.at(index - 1, Symbol::Semicolon) ? index - 1 : index, 0, "}"}}, fix};
  return {{{index, 0, fmt::format("\n{}}}", draft.margins.textAround(clue.partner.begin))}}, fix};
}

} // namespace whilec::repair
