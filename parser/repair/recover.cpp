#include "parser/repair/recover.h"

#include <algorithm>
#include <unordered_set>

#include "parser/parts.h"
#include "parser/repair/blocks.h"
#include "parser/repair/explain.h"
#include "parser/repair/habits.h"
#include "parser/repair/indented_bodies.h"
#include "parser/repair/safety.h"
#include "parser/repair/small_edits.h"
#include "parser/repair/typing.h"

namespace whilec::repair {
namespace {

constexpr std::size_t furthestBack = 60; // in words: how far before its error a mistake may be

class Recovery {
public:
  explicit Recovery(Draft& draft) : draft_(draft), names_(draft), trials_(draft) {}

  // False if it gave up before the end.
  bool run(bool hasAllText) {
    if (const std::optional<std::size_t> word = firstTooDeep(draft_)) {
      draft_.report(explainFailure(draft_, {*word, "statements", Symbol::End, true}));
      return false;
    }
    mendBlockWords(draft_, names_);
    mendIndentedBodies(draft_);
    const std::vector<BraceClue> clues =
        hasAllText ? findBraceClues(draft_) : std::vector<BraceClue>();
    for (auto clue = clues.begin();;) {
      std::size_t stop = 0;
      const std::optional<Failure> failure =
          trials_.findError(clue != clues.end() ? clue->offset : ~std::uint32_t{0}, stop);
      const bool atClue = clue != clues.end() && (!failure || failure->index == stop);
      if (atClue && followClue(*clue++, stop)) continue;
      if (!failure && !atClue) return true;
      if (!failure) continue;
      if (failure->index == draft_.size() && !hasAllText) return false;
      if (draft_.hasTooManyErrors() || !mend(*failure)) return false;
    }
  }

private:
  bool mend(const Failure& failure) {
    const std::size_t error = failure.index;
    if (failure.isTooDeep || trials_.isSpent()) {
      draft_.report(explainFailure(draft_, failure));
      return false;
    }
    // The mistake is in this statement, or in the word that ends the one before.
    const std::size_t start = statementStart(error - std::min<std::size_t>(error, 2));
    if (endsLineOfItsOwn(failure)) {
      const Proposal semicolon = {{{{error, 0, ";"}}, Fix::Safe}};
      if (const std::optional<Verdict> verdict =
              choose(draft_, names_, trials_, error, {semicolon})) {
        accept(*verdict, explainEdit(*verdict, failure));
        return true;
      }
    }
    std::vector<Proposal> proposals = findHabits(draft_, names_, trials_.earliest(), start, error);
    std::ranges::move(smallEdits(draft_, names_, start, error), std::back_inserter(proposals));
    if (draft_.openBraces() != 0) addBraceEdits(error, start, proposals);
    const std::optional<Verdict> verdict = choose(draft_, names_, trials_, error, proposals);
    if (!verdict) return skip(failure);
    accept(*verdict, verdict->best.error ? *verdict->best.error : explainEdit(*verdict, failure));
    return true;
  }

  // A line end between two whole statements means `;`, and never `else` or an operator.
  [[nodiscard]] bool endsLineOfItsOwn(const Failure& failure) const {
    const std::size_t next = failure.index;
    const std::size_t pastPlace =
        draft_.at(next + 1, Symbol::OpenBracket) ? draft_.pastBrackets(next + 1) : next + 1;
    const bool startsStatement = isStatementKeyword(draft_[next].symbol) ||
                                 isAssignment(draft_[pastPlace].symbol) ||
                                 draft_.text(next) == "new";
    return failure.expectedSymbol == Symbol::Semicolon && draft_[next].startsLine &&
           startsStatement;
  }

  // No repair is known. Leaves out the statement, or up to three if the parse cannot go on sooner.
  bool skip(const Failure& failure) {
    const std::size_t error = failure.index;
    const std::size_t start = statementStart(error);
    Repair repair = {{{error, error < draft_.size() ? 1U : 0U, ""}}, Fix::None};
    std::size_t end = draft_.clauseEnd(start == error ? error + 1 : error);
    for (int clauses = 0; clauses < 3 && end > start; ++clauses, end = draft_.clauseEnd(end + 1)) {
      const auto verdict = choose(draft_, names_, trials_, error, skips(start, end));
      if (verdict) repair = verdict->best.repair;
      if (verdict || end == draft_.size() || braceChange(draft_[end].symbol) != 0) break;
    }
    draft_.apply(repair, explainFailure(draft_, failure));
    return repair.end() > repair.first();
  }

  // The clue's own repair competes with any other that makes the braces match.
  bool followClue(const BraceClue& clue, std::size_t index) {
    const Repair own = repairFor(draft_, clue, index);
    if (!matchesBraces(own) || own.first() < trials_.earliest()) return false;
    std::vector<Proposal> proposals = {{own}};
    addBraceEdits(index, index + 1, proposals);
    const std::optional<Verdict> verdict = choose(draft_, names_, trials_, index, proposals);
    if (!verdict) return false;

    Diagnostic error = explainEdit(*verdict, {index, "a statement"});
    const bool isOwn = verdict->best.repair.likelihood == Likelihood::Known;
    if (isOwn && clue.kind == BraceClue::Kind::MissingCloser) {
      error.message = "missing `}` at the end of this block";
      error.note = {clue.partner, "going by the indentation, this is the `{` that is never closed"};
    } else if (isOwn && clue.kind == BraceClue::Kind::MissingOpener &&
               draft_.source().text(clue.partner) == "}") {
      error.note = {clue.partner, "going by the indentation, this `}` would close it"};
    }
    accept(*verdict, std::move(error));
    return true;
  }

  // A brace may be missed many statements later, so these edits go further back than the others.
  void addBraceEdits(std::size_t error, std::size_t before, std::vector<Proposal>& proposals) {
    for (Proposal& edit : smallEdits(draft_, names_, earliestFor(error), error))
      if (edit.repair.first() < before && matchesBraces(edit.repair))
        proposals.push_back(std::move(edit));
  }

  [[nodiscard]] bool matchesBraces(const Repair& repair) const {
    return std::abs(draft_.openBracesAfter(repair)) < std::abs(draft_.openBraces());
  }

  [[nodiscard]] std::size_t earliestFor(std::size_t error) const {
    return std::max(trials_.earliest(), error - std::min(error, furthestBack));
  }

  [[nodiscard]] std::size_t statementStart(std::size_t word) const {
    const std::size_t earliest = earliestFor(word);
    while (word > earliest && !draft_.mayStartStatement(word)) --word;
    return std::max(word, earliest);
  }

  [[nodiscard]] Diagnostic explainEdit(const Verdict& verdict, const Failure& failure) const {
    const Repair& repair = verdict.best.repair;
    return explain(draft_, repair, failure, trials_.contextAt(repair.first()));
  }

  void accept(const Verdict& verdict, Diagnostic error) {
    // Nobody would write a rival such as `3 … n`, which has only a stand-in for its operator.
    if (verdict.rival && verdict.rival->fix != Fix::None) {
      Rival rival = compareReadings(draft_, verdict.best.repair, *verdict.rival);
      error.help = "did you mean `" + rival.guessed + "`, or `" + rival.reading + "`?";
      error.rival = std::move(rival);
    }
    // A keyword that is used as a name is one mistake, however often it is used.
    const std::string key = error.code == "keyword-as-name" ? error.message : "";
    draft_.apply(verdict.best.repair, std::move(error), key);
  }

  Draft& draft_;
  const KnownNames names_;
  Trials trials_;
};

// So that the order in which an editor makes them cannot matter.
void joinTouching(std::vector<Edit>& edits) {
  std::ranges::stable_sort(edits, {}, [](const Edit& edit) { return edit.range.begin; });
  std::vector<Edit> joined;
  for (const Edit& edit : edits) {
    if (joined.empty() || joined.back().range.end < edit.range.begin)
      joined.push_back({edit.range, ""});
    joined.back().range.end = std::max(joined.back().range.end, edit.range.end);
    joined.back().text += edit.text;
  }
  edits = std::move(joined);
}

// Where the tree is in doubt, the checks must not hold it against the author.
void hideGuesses(const Draft& draft, bool isWhole, Ast& ast) {
  std::vector<Range> doubtful = draft.doubtful();
  if (!isWhole && !ast.expressions.empty())
    doubtful.push_back({ast.expressions.back().range.end - 1, ~std::uint32_t{0}});
  std::ranges::sort(doubtful, {}, &Range::begin);
  for (std::size_t i = 1; i < doubtful.size(); ++i)
    doubtful[i].end = std::max(doubtful[i].end, doubtful[i - 1].end);

  // If a name was made up for a target, any variable may be the one that was meant.
  bool anyNameIsSuspect = !isWhole;
  for (const Stmt& stmt : ast.statements)
    forEachOperand(stmt, [&](Role role, ExprId id) {
      anyNameIsSuspect |=
          (role == Role::Array || (role == Role::Target && ast.as<ast::Variable>(id) != nullptr)) &&
          ast[ast.nameOf(id)].text.empty();
    });
  const std::unordered_set<std::string_view> lost(draft.lostNames().begin(),
                                                  draft.lostNames().end());
  for (Name& name : ast.names)
    name.inBrokenCode = anyNameIsSuspect || name.text.empty() || lost.contains(name.text);

  for (std::size_t i = 0; i < ast.expressions.size(); ++i) {
    Expr& expr = ast.expressions[i];
    const auto after = std::ranges::lower_bound(doubtful, expr.range.end, {}, &Range::begin);
    if (after == doubtful.begin() || std::prev(after)->end <= expr.range.begin) continue;
    if (const std::optional<NameUse> use = nameUsedBy(expr))
      ast.names[indexOf(use->name)].inBrokenCode = true;
    ast.hidden.emplace_back(static_cast<ExprId>(i), expr);
    expr.node = ast::Invalid{};
  }
}

} // namespace

Parse recover(const Source& source, Diagnostics& diagnostics) {
  Draft draft(source);
  const bool hasAllText = readWords(draft);
  const bool isWhole = Recovery(draft).run(hasAllText) && hasAllText;
  std::vector<Diagnostic> errors = draft.errors();
  for (Diagnostic& error : errors) {
    joinTouching(error.edits);
    if (error.rival) joinTouching(error.rival->edits);
  }
  checkSafety(source, errors);
  for (const Diagnostic& error : errors) diagnostics.add(error);
  std::vector<Word> words(draft.size());
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = draft[i];
  Parse parse = parseUpToError({source, std::move(words)});
  if (isWhole) warnAboutLayout(draft.margins, parse.ast, errors, diagnostics);
  hideGuesses(draft, isWhole, parse.ast);
  return parse;
}

} // namespace whilec::repair
