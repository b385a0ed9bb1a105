#include "parser/repair/draft.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include "parser/repair/edits.h"

namespace whilec::repair {
namespace {

constexpr std::size_t longestSearch = 5000; // in words

// A word that a repair makes has no text of its own, so a made name or number is a blank in the
// tree. And a made bracket changes which text an expression covers.
bool changesOperands(const Splice& splice) {
  return std::ranges::any_of(lexemesIn(splice.text), [](Lexeme word) {
    return isOperand(word.symbol) || bracketChange(word.symbol) != braceChange(word.symbol);
  });
}

} // namespace

bool equalIgnoringCase(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](unsigned char x, unsigned char y) {
    return x == y || (std::isalpha(x) != 0 && (x ^ y) == ' ');
  });
}

std::string_view takeUpTo(std::string_view& list, char separator) {
  // A separator that comes first is the text itself, as in "|".
  const std::string_view first = list.substr(0, list.find(separator, 1));
  list.remove_prefix(std::min(first.size() + 1, list.size()));
  return first;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

bool Draft::isOneOf(std::size_t i, std::string_view spellings) const {
  while (!spellings.empty())
    if (equalIgnoringCase(takeUpTo(spellings, '|'), text(i))) return true;
  return false;
}

Range Draft::gapBefore(std::size_t i) const {
  const std::uint32_t offset = i == 0 ? (*this)[0].range.begin : (*this)[i - 1].range.end;
  return {offset, offset};
}

bool Draft::opensBody(std::size_t i) const {
  return at(i, Symbol::Do) || at(i, Symbol::Then) || at(i, Symbol::Else);
}

bool Draft::mayStartStatement(std::size_t i) const {
  const Symbol before = (*this)[i - 1].symbol;
  return i == 0 || opensBody(i - 1) || before == Symbol::Semicolon || braceChange(before) != 0 ||
         ((*this)[i].startsLine && endsStatement(before));
}

bool Draft::looksLikeStatement(std::size_t i) const {
  if (isStatementKeyword((*this)[i].symbol)) return true;
  if (!at(i, Symbol::Name) || isOneOf(i, "and|or|not|mod|div|then|do|else|elif|elsif|elseif|until"))
    return false;
  const std::size_t next = at(i + 1, Symbol::OpenBracket) ? pastBrackets(i + 1) : i + 1;
  return !isBinaryOperator((*this)[next].symbol) || continuesSigns(next + 1);
}

std::size_t Draft::clauseEnd(std::size_t i) const {
  while (i < size() && !at(i, Symbol::Semicolon) && !opensBody(i) &&
         braceChange((*this)[i].symbol) == 0 && !((*this)[i].startsLine && mayStartStatement(i)))
    ++i;
  return std::min(i, size());
}

std::size_t Draft::pastBrackets(std::size_t i) const {
  const std::size_t limit = std::min(size(), i + longestSearch);
  int depth = 0;
  do depth += bracketChange((*this)[i++].symbol);
  while (depth > 0 && i < limit);
  return i;
}

std::ptrdiff_t Draft::openBracesAfter(const Repair& repair) const {
  std::ptrdiff_t open = openBraces_;
  for (const Splice& splice : repair.splices) {
    for (const Lexeme word : lexemesIn(splice.text)) open += braceChange(word.symbol);
    for (std::size_t i = 0; i < splice.count; ++i)
      open -= braceChange((*this)[splice.first + i].symbol);
  }
  return open;
}

void Draft::append(Word word) {
  before_.push_back(word);
  openBraces_ += braceChange(word.symbol);
  end_.range = {word.range.end, word.range.end};
  if (word.isMade && word.symbol != Symbol::String) doubtful_.push_back(word.range);
}

void Draft::truncate(std::size_t size) {
  make({size, this->size() - size, ""}, {});
  end_.range = gapBefore(size);
}

void Draft::report(Diagnostic error, const std::string& key) {
  lastError_ =
      key.empty() ? errors_.size() : errorOfKey_.emplace(key, errors_.size()).first->second;
  if (lastError_ == errors_.size()) {
    ++reports_;
    errors_.push_back(std::move(error));
  } else {
    std::ranges::move(error.edits, std::back_inserter(errors_[lastError_].edits));
  }
}

void Draft::apply(const Repair& repair, Diagnostic error, const std::string& key) {
  if (repair.fix != Fix::None) error.edits = editsFor(*this, repair);
  if (repair.fix == Fix::Guess) error = asGuess(std::move(error));
  std::vector<Range> places;
  for (const Splice& splice : repair.splices) {
    places.push_back(placeOf(*this, splice));
    if (repair.fix != Fix::Safe || changesOperands(splice))
      doubtful_.push_back({(*this)[splice.first - (splice.first > 0 ? 1 : 0)].range.begin,
                           (*this)[splice.first + splice.count].range.end});
  }

  // A repair that starts where the last one ended belongs to the same mistake, unless that would
  // hide a doubt about a fix.
  const Splice& first = repair.splices[0];
  if (afterLastRepair_ == first.first && (first.count == 0 || !(*this)[first.first].startsLine) &&
      (errors_[lastError_].edits.empty() || repair.fix == Fix::Safe)) {
    ++reports_;
    std::vector<Edit>& joined = errors_[lastError_].edits;
    if (!joined.empty()) std::ranges::move(error.edits, std::back_inserter(joined));
  } else {
    report(std::move(error), key);
  }

  const std::size_t wordsAfter = size() - repair.end();
  for (std::size_t i = places.size(); i-- > 0;) make(repair.splices[i], places[i]);
  afterLastRepair_ = size() - wordsAfter;
}

void Draft::make(const Splice& splice, Range place) {
  moveGapTo(splice.first);
  bool startsLine = splice.count > 0 && (*this)[splice.first].startsLine;
  for (std::size_t i = 0; i < splice.count; ++i, after_.pop_back()) {
    const Word& lost = after_.back();
    openBraces_ -= braceChange(lost.symbol);
    if (lost.symbol == Symbol::Name) lostNames_.push_back(lost.text(source_));
  }
  for (const Lexeme word : lexemesIn(splice.text)) {
    before_.push_back({place, word.symbol, std::exchange(startsLine, false), true});
    openBraces_ += braceChange(word.symbol);
  }
  if (startsLine && !after_.empty()) after_.back().startsLine = true;
}

void Draft::moveGapTo(std::size_t index) {
  for (; before_.size() > index; before_.pop_back()) after_.push_back(before_.back());
  for (; before_.size() < index; after_.pop_back()) before_.push_back(after_.back());
}

} // namespace whilec::repair
