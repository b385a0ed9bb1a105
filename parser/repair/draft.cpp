#include "parser/repair/draft.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include "lexer/cached/scan.h"

namespace whilec::repair {
namespace {

bool isAnyOf(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }
bool isWordCharacter(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

// As people write it: `a[i] := (b + 1);`
bool wantsSpaceBetween(char left, char right) {
  if (isAnyOf(left, " \t\n([!") || isAnyOf(right, " \t\n;,)][")) return false;
  return right != '(' || !isWordCharacter(left);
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

std::vector<Symbol> symbolsIn(std::string_view text) {
  Tokens tokens;
  cached::scan(cached::whileTables(), text, text.size(), tokens);
  std::vector<Symbol> symbols;
  for (std::size_t i = 0; i < tokens.size(); ++i)
    if (const auto [kind, range] = tokens[i]; !tokens[i].isBlank())
      symbols.push_back(symbolOf(kind, text.substr(range.begin, range.end - range.begin)));
  return symbols;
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

std::string_view Draft::margin(std::size_t i) const {
  const std::string_view line = source_.text(source_.lineAround((*this)[i].range.begin));
  return line.substr(0, line.substr(0, 2000).find_first_not_of(" \t\xC2\xA0"));
}

std::size_t Draft::indentation(std::size_t i) const {
  constexpr std::size_t tabWidth = 4;
  std::size_t width = 0;
  for (const char c : margin(i))
    width += c == '\t' ? tabWidth - width % tabWidth : c == '\xC2' ? 0 : 1;
  return width;
}

bool Draft::opensBody(std::size_t i) const {
  return at(i, Symbol::Do) || at(i, Symbol::Then) || at(i, Symbol::Else);
}

bool Draft::mayStartStatement(std::size_t i) const {
  const Symbol before = (*this)[i - 1].symbol;
  return i == 0 || opensBody(i - 1) || before == Symbol::Semicolon || braceChange(before) != 0 ||
         ((*this)[i].startsLine &&
          (endsOperand(before) || before == Symbol::Skip || before == Symbol::Break));
}

std::vector<Word> Draft::words(std::size_t first, std::size_t end) const {
  std::vector<Word> copy;
  copy.reserve(end - first + 4);
  for (std::size_t i = first; i < end; ++i) copy.push_back((*this)[i]);
  return copy;
}

void Draft::append(Word word) {
  before_.push_back(word);
  openBraces_ += braceChange(word.symbol);
  end_.range = {word.range.end, word.range.end};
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
  std::vector<Edit> edits;
  for (const Splice& splice : repair.splices) {
    edits.push_back(editFor(splice));
    touched_.push_back({(*this)[splice.first - (splice.first > 0 ? 1 : 0)].range.begin,
                        (*this)[splice.first + splice.count].range.end});
  }
  if (error.edits.empty() && repair.keepsMeaning) error.edits = edits;

  // A repair that starts where the last one ended belongs to the same mistake.
  if (const Splice& first = repair.splices[0];
      afterLastRepair_ == first.first && (first.count == 0 || !(*this)[first.first].startsLine)) {
    ++reports_;
    std::vector<Edit>& joined = errors_[lastError_].edits;
    if (error.edits.empty()) joined.clear();
    if (!joined.empty()) std::ranges::move(error.edits, std::back_inserter(joined));
  } else {
    report(std::move(error), key);
  }

  const std::size_t wordsAfter = size() - repair.splices.back().first - repair.splices.back().count;
  for (std::size_t i = edits.size(); i-- > 0;) make(repair.splices[i], edits[i].range);
  afterLastRepair_ = size() - wordsAfter;
}

Edit Draft::editFor(const Splice& splice) const {
  const auto& [first, count, text] = splice;
  const std::string_view whole = source_.text();
  Range range = {(*this)[first].range.begin, (*this)[first + count - 1].range.end};
  if (text.empty()) return count == 0 ? Edit{gapBefore(first), ""} : deletion(range);
  if (count == 0) {
    const bool leads = text[0] == '(' || text[0] == '[' ||
                       (mayStartStatement(first) && first < size() && isWordCharacter(text[0]) &&
                        !endsOperand((*this)[first - 1].symbol));
    range = leads ? Range{range.begin, range.begin} : gapBefore(first);
    // A new line goes after the comment that ends this one.
    const Range rest = {range.end, source_.lineAround(range.end).end};
    const std::string_view remark = source_.text(rest);
    if (text[0] == '\n' &&
        remark.substr(std::min(remark.find_first_not_of(" \t"), remark.size())).starts_with("//"))
      range = {rest.end, rest.end};
  }
  const Range before = {gapBefore(first).end, range.begin};
  if (isAnyOf(text[0], ";)][") && first > 0 && before.begin < before.end &&
      source_.text(before).find_first_not_of(" \t\n") == std::string_view::npos)
    range.begin = before.begin;
  while (isAnyOf(text.back(), "([!") && range.end < whole.size() && whole[range.end] == ' ')
    ++range.end;
  // The source does not show what an earlier repair has put next to this one.
  const char left = (*this)[first - 1].isMade && before.begin == range.begin ? ';'
                    : range.begin > 0 ? whole[range.begin - 1]
                                      : ' ';
  const char right = range.end < whole.size() ? whole[range.end] : ' ';
  return {range, (wantsSpaceBetween(left, text[0]) ? " " : "") + text +
                     ((wantsSpaceBetween(text.back(), right) && right != ':') ||
                              (right == '(' && text.ends_with("if"))
                          ? " "
                          : "")};
}

Edit Draft::deletion(Range range) const {
  const std::string_view whole = source_.text();
  const Range line = source_.lineAround(range.begin);
  Range wide = range;
  while (wide.begin > line.begin && isAnyOf(whole[wide.begin - 1], " \t")) --wide.begin;
  while (wide.end < whole.size() && isAnyOf(whole[wide.end], " \t")) ++wide.end;
  if (wide == line && line.end < whole.size()) return {{line.begin, line.end + 1}, ""};
  if (wide.begin == line.begin) return {{range.begin, wide.end}, ""};
  const char left = whole[wide.begin - 1];
  const char right = wide.end < whole.size() ? whole[wide.end] : '\n';
  const bool isColon = right == ':' && !whole.substr(wide.end).starts_with(":=");
  const bool needsSpace =
      (wantsSpaceBetween(left, right) && !isColon) || (left == '!' && right == '=');
  if (needsSpace && wide.end > range.end) return {{wide.begin, range.end}, ""};
  if (needsSpace && wide.begin < range.begin) return {range, ""};
  return {wide, needsSpace ? " " : ""};
}

void Draft::make(const Splice& splice, Range place) {
  moveGapTo(splice.first);
  bool startsLine = splice.count > 0 && (*this)[splice.first].startsLine;
  for (std::size_t i = 0; i < splice.count; ++i, after_.pop_back()) {
    const Word& lost = after_.back();
    openBraces_ -= braceChange(lost.symbol);
    if (lost.symbol == Symbol::Name) lostNames_.push_back(lost.text(source_));
  }
  for (const Symbol symbol : symbolsIn(splice.text)) {
    before_.push_back({place, symbol, std::exchange(startsLine, false), true});
    openBraces_ += braceChange(symbol);
  }
  if (startsLine && !after_.empty()) after_.back().startsLine = true;
}

void Draft::moveGapTo(std::size_t index) {
  for (; before_.size() > index; before_.pop_back()) after_.push_back(before_.back());
  for (; before_.size() < index; after_.pop_back()) before_.push_back(after_.back());
}

} // namespace whilec::repair
