#include "codegen/tuning/split.h"

#include <utility>

namespace whilec::codegen {
namespace {

// In AST nodes.
constexpr std::size_t heaviestUncutProgram = 1500;
constexpr std::size_t heaviestPiece = 400;
constexpr std::size_t partWeight = 4000;

} // namespace

Split::Load& Split::Load::operator+=(Load other) {
  weight += other.weight;
  hasLoop |= other.hasLoop;
  return *this;
}

Split::Split(const Ast& ast, const Options& options) : ast_(ast), cut_(ast.statements.size()) {
  // A debugger's `next` would step over a whole piece.
  if (options.debug == DebugMode::Dwarf && options.optimisation == 0) return;
  if (ast.statements.size() + ast.expressions.size() > heaviestUncutProgram)
    mainHasLoop_ = weighBody(ast.program).hasLoop;
}

// `fill(piece, first, count)` puts that run of items in the piece, and returns the first one's
// index.
template <typename Fill>
Split::Load Split::cutIfHeavy(Piece::Kind kind, const std::vector<Load>& items, Load before,
                              Fill fill) {
  Load total = before;
  for (const Load item : items) total += item;
  if (total.weight <= heaviestPiece) return total;

  for (std::size_t first = 0, end = 0; first < items.size(); first = end) {
    Load run = items[end++];
    // Code that runs once is kept apart from loops, so that it need not be optimised.
    while (end < items.size() && run.weight + items[end].weight <= heaviestPiece &&
           (inLoop_ || items[end].hasLoop == run.hasLoop))
      run += items[end++];
    Piece& piece = pieces_.emplace_back(
        Piece{kind, pieces_.size() + 1, 0, run.weight, inLoop_ || run.hasLoop, {}, {}, {}});
    starts_[indexOf(kind)].emplace(fill(piece, first, end - first), &piece);
    before += Load{};
  }
  return before;
}

Split::Load Split::weighBody(const StmtId& body) {
  const std::span<const StmtId> list = ast_.statementsOf(body);
  std::vector<Load> items;
  for (const StmtId id : list) items.push_back(weigh(id));
  return cutIfHeavy(Piece::Kind::Statements, items, {},
                    [&](Piece& piece, std::size_t first, std::size_t count) {
                      piece.statements = list.subspan(first, count);
                      piece.offset = ast_[list[first]].range.begin;
                      return indexOf(list[first]);
                    });
}

Split::Load Split::weighArms(std::span<const ast::Arm> arms) {
  std::vector<Load> items;
  for (const ast::Arm& arm : arms) items.push_back(weigh(arm.condition) += weighBody(arm.body));
  return cutIfHeavy(Piece::Kind::Arms, items, {},
                    [&](Piece& piece, std::size_t first, std::size_t count) {
                      piece.arms = arms.subspan(first, count);
                      piece.offset = ast_[arms[first].condition].range.begin;
                      return indexOf(arms[first].condition);
                    });
}

Split::Load Split::weigh(ExprId id) {
  const Chain chain = ast_.chain(id);
  Load start;
  if (const auto* element = ast_.as<ast::Element>(chain.first)) start += weigh(element->index);
  if (const auto* negate = ast_.as<ast::Negate>(chain.first)) start += weigh(negate->operand);
  if (const auto* negation = ast_.as<ast::Not>(chain.first)) start += weigh(negation->operand);

  std::vector<Load> items;
  items.reserve(chain.links.size());
  for (const ExprId link : chain.links) items.push_back(Load{} += weigh(ast_.link(link).right));
  return cutIfHeavy(
      Piece::Kind::Links, items, start, [&](Piece& piece, std::size_t first, std::size_t count) {
        const std::span<const ExprId> run = std::span(chain.links).subspan(first, count);
        piece.links.assign(run.begin(), run.end());
        piece.offset = ast_[run[0]].token.begin;
        return indexOf(run[0]);
      });
}

Split::Load Split::weigh(StmtId id) {
  const std::size_t piecesBefore = pieces_.size();
  Load load;
  const auto loop = [&](ExprId test, const StmtId& body) {
    // Loop passes cost more than the few nodes suggest, and more the deeper loops nest.
    constexpr Load header = {12, true};
    const bool outer = std::exchange(inLoop_, true);
    load += header;
    load += weigh(test);
    load += weighBody(body);
    inLoop_ = outer;
  };
  std::visit(Cases{
                 [&](const ast::Block&) { load += weighBody(id); },
                 [&](const ast::Assign& s) { (load += weigh(s.target)) += weigh(s.value); },
                 [&](const ast::Read& s) { load += weigh(s.target); },
                 [&](const ast::Write& s) { load += weigh(s.value); },
                 [&](const ast::New& s) { load += weigh(s.size); },
                 [&](const ast::If& s) {
                   load += weighArms(s.arms);
                   if (s.otherwise) load += weighBody(*s.otherwise);
                 },
                 [&](const ast::While& s) { loop(s.condition, s.body); },
                 [&](const ast::For& s) {
                   load += weigh(s.from);
                   loop(s.upto, s.body);
                 },
                 [](const auto&) {},
             },
             ast_[id].node);
  cut_[indexOf(id)] = pieces_.size() != piecesBefore;
  return load;
}

const Piece* Split::pieceStartingAt(Piece::Kind kind, std::size_t firstItem) const {
  const auto found = starts_[indexOf(kind)].find(firstItem);
  return found == starts_[indexOf(kind)].end() ? nullptr : found->second;
}

Part Split::whole() const {
  Part part = {.hasMain = true, .worthOptimising = true, .pieces = {}};
  for (const Piece& piece : pieces_) part.pieces.push_back(&piece);
  return part;
}

std::vector<Part> Split::parts() const {
  std::vector<Part> parts = {{.hasMain = true, .worthOptimising = mainHasLoop_, .pieces = {}}};
  // The slow parts come first, so that the threads finish together.
  for (const bool repeats : {true, false}) {
    std::size_t weight = partWeight;
    for (const Piece& piece : pieces_) {
      if (piece.repeats != repeats) continue;
      if (weight >= partWeight) {
        parts.push_back({.hasMain = false, .worthOptimising = repeats, .pieces = {}});
        weight = 0;
      }
      parts.back().pieces.push_back(&piece);
      weight += piece.weight;
    }
  }
  return parts;
}

} // namespace whilec::codegen
