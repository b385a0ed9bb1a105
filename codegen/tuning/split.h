// Where to cut a large program into functions.
//
// LLVM's time grows much faster than the size of a function, and a While program is one function.
// Only three things in the AST can be long: a list of statements, the arms of an `if`, and the
// links of an operator chain. Working upwards, any of these that is too heavy is cut into runs, and
// each run becomes a function, a "piece". A loop that is light enough is never cut. The result
// depends on the program alone, and not on the number of threads that then compile it.
#pragma once

#include <array>
#include <deque>
#include <span>
#include <unordered_map>
#include <vector>

#include "codegen/program.h"

namespace whilec::codegen {

struct Piece {
  enum class Kind : std::uint8_t { Statements, Arms, Links };
  Kind kind;
  std::size_t number;
  std::uint32_t offset; // where it starts in the source
  std::size_t weight;
  bool repeats; // it is in a loop or has one; the other pieces run at most once
  // One of these, by kind.
  std::span<const StmtId> statements;
  std::span<const ast::Arm> arms;
  std::vector<ExprId> links;
};

// What goes into one LLVM module.
struct Part {
  bool hasMain = false;
  bool worthOptimising = true;
  std::vector<const Piece*> pieces;
};

class Split {
public:
  Split(const Ast& ast, const Options& options);

  [[nodiscard]] const std::deque<Piece>& pieces() const { return pieces_; }
  // `firstItem` is the index of a statement, of an arm's condition, or of a link.
  [[nodiscard]] const Piece* pieceStartingAt(Piece::Kind kind, std::size_t firstItem) const;
  // Is there no piece inside this statement?
  [[nodiscard]] bool isUncut(StmtId id) const { return !cut_[indexOf(id)]; }

  [[nodiscard]] bool mainRepeats() const { return mainHasLoop_; }

  [[nodiscard]] Part whole() const;
  [[nodiscard]] std::vector<Part> parts() const;

private:
  // What stays of a node once the pieces in it have become calls.
  struct Load {
    std::size_t weight = 1;
    bool hasLoop = false;
    Load& operator+=(Load other);
  };

  Load weigh(StmtId id);
  Load weigh(ExprId id);
  Load weighBody(const StmtId& body);
  Load weighArms(std::span<const ast::Arm> arms);
  template <typename Fill>
  Load cutIfHeavy(Piece::Kind kind, const std::vector<Load>& items, Load before, Fill fill);

  const Ast& ast_;
  std::deque<Piece> pieces_;
  std::array<std::unordered_map<std::size_t, const Piece*>, 3> starts_; // by kind
  std::vector<bool> cut_;                                               // by StmtId
  bool inLoop_ = false;
  bool mainHasLoop_ = true;
};

} // namespace whilec::codegen
