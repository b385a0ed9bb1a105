#include "parser/repair/trial.h"

#include "parser/parts.h"
#include "parser/tree_builder.h"

namespace whilec::repair {

void Context::advance(const Draft& draft, std::size_t index) {
  for (; index_ < index; ++index_) {
    const Word& word = draft[index_];
    const bool followsBlock = !words_.empty() && words_.back().symbol == Symbol::CloseBrace;
    if (word.symbol == Symbol::Semicolon || word.symbol == Symbol::CloseBrace ||
        (followsBlock && (word.symbol == Symbol::Name || isStatementKeyword(word.symbol))))
      words_.resize(blockStarts_.back());
    if (word.symbol != Symbol::Semicolon) words_.push_back(word);
    if (word.symbol == Symbol::OpenBrace) blockStarts_.push_back(words_.size());
    if (word.symbol == Symbol::CloseBrace && blockStarts_.size() > 1) blockStarts_.pop_back();
  }
}

std::optional<Failure> Trials::findError(std::uint32_t offset, std::size_t& stop) {
  contexts_.clear();
  while (true) {
    const std::size_t first = settled_.index();
    const std::size_t limit =
        std::min(draft_.size(), first + 4 * lookBack + settled_.words().size());
    for (stop = first; stop < limit && (draft_[stop].range.begin < offset || draft_[stop].isMade);)
      ++stop;

    std::vector<Word> words = settled_.words();
    // Two words more, since the parser looks that far ahead.
    for (std::size_t i = first; i < std::min(stop + 3, draft_.size()); ++i)
      words.push_back(draft_[i]);
    std::optional<Failure> failure = parseUpToError({draft_.source(), std::move(words)}).failure;
    if (failure) failure->index = failure->index - settled_.words().size() + first;
    if (failure && failure->index <= stop) return failure;
    if (stop < limit || stop == draft_.size()) return std::nullopt;
    settled_.advance(draft_, stop - lookBack);
  }
}

const Context& Trials::contextAt(std::size_t index) {
  auto known = contexts_.upper_bound(index);
  const Context& nearest = known == contexts_.begin() ? settled_ : (--known)->second;
  if (nearest.index() == index) return nearest;
  Context& context = contexts_[index] = nearest;
  context.advance(draft_, index);
  return context;
}

Outcome Trials::run(const Repair& repair, std::size_t horizon) {
  const std::size_t first = repair.splices[0].first;
  const std::size_t end =
      std::max(horizon, repair.splices.back().first + repair.splices.back().count + 1);
  std::vector<Word> words = contextAt(first).words();
  std::vector<std::size_t> origins(words.size(), first); // each word's index in the draft
  const auto add = [&](Word word, std::size_t origin) {
    words.push_back(word);
    origins.push_back(origin);
  };

  int forgiven = 0;
  auto splice = repair.splices.begin();
  for (std::size_t i = first; i < end;) {
    if (splice != repair.splices.end() && splice->first == i) {
      for (const Symbol symbol : symbolsIn(splice->text))
        add({draft_.gapBefore(i), symbol, false, true}, i);
      i += (splice++)->count;
      continue;
    }
    if (i >= draft_.size()) break;
    // Whoever leaves out one `;` leaves out many, so that does not stop a trial.
    const Symbol last = words.empty() ? Symbol::End : words.back().symbol;
    if (i > first + 1 && draft_[i].startsLine &&
        (endsOperand(last) || last == Symbol::Skip || last == Symbol::Break) &&
        (draft_.at(i, Symbol::Name) || isStatementKeyword(draft_[i].symbol))) {
      add({draft_.gapBefore(i), Symbol::Semicolon, false, true}, i);
      if (i < horizon) forgiven = 4;
    }
    add(draft_[i], i);
    ++i;
  }

  constexpr std::size_t costOfStarting = 40;
  wordsParsed_ += words.size() + costOfStarting;
  const Parse parse = parseUpToError({draft_.source(), std::move(words)});
  const bool readAll = !parse.failure || parse.failure->index == origins.size();
  const bool isUnfinished = parse.failure && end > draft_.size();
  // A long repair is read past the horizon, but is judged on the same words as its rivals.
  const std::size_t reach = std::min(!readAll       ? origins[parse.failure->index]
                                     : isUnfinished ? draft_.size()
                                                    : end,
                                     horizon);
  const Range judged = {repair.hasEvidence ? draft_.gapBefore(first).end + 1 : 0,
                        reach > draft_.size() ? ~std::uint32_t{0} : draft_.gapBefore(reach).end};
  return {reach, reach > first ? forgiven + oddity(parse.ast, judged) : 0};
}

int Trials::oddity(const Ast& ast, Range judged) const {
  int total = 0;
  const auto judge = [&](Role role, ExprId id) {
    const Expr& expr = ast[id];
    if (expr.range.end >= judged.end) return;
    if (hasWrongType(ast, role, id)) total += 10;
    const bool isElement = ast.as<ast::Element>(id) != nullptr;
    if (!isElement && ast.as<ast::Variable>(id) == nullptr) return;
    const std::string& name = ast[ast.nameOf(id)].text;
    const NameKind kind = names_[name];
    if (name.empty() || role == Role::Array) return;
    if (kind == NameKind::Unassigned) total += role == Role::Target && !isElement ? 0 : 3;
    else if ((kind == NameKind::Array) != isElement) total += 6;
  };
  // In `while n:`, the number is a mistake of its own, which does not speak against `do`.
  for (const Stmt& stmt : ast.statements)
    forEachOperand(stmt, [&](Role role, ExprId id) {
      if (ast[id].range.end >= judged.begin) judge(role, id);
    });
  for (const Expr& expr : ast.expressions) forEachOperand(expr, judge);
  return total;
}

} // namespace whilec::repair
