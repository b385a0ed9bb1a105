// What is known of a program before it runs. The translation asks here which checks it may leave
// out. The plain answer is that nothing is known, and ranges.h can find a better one.
#pragma once

#include <vector>

#include "parser/analysis/interval.h"
#include "parser/lowering/extended_ast.h"

namespace whilec::analysis {

// As they are made, these say that anything may happen.
struct ExprFacts {
  Interval values; // a condition is 0 or 1, and a target has its old value here
  Interval size;   // of an element's array
  bool mayOverflow = true;
  bool mayDivideByZero = true;
  bool mayBeOutOfBounds = true;
};

struct StmtFacts {
  Interval before; // the left side of the operator in `+=`
  Interval after;  // what the statement stores
  bool mayOverflow = true;
  bool isReachable = true;
};

// True of every run. One that is empty knows nothing.
class Ranges {
public:
  Ranges() = default;
  explicit Ranges(const ExtendedAst& ast)
      : expressions_(ast.expressionCount()), statements_(ast.statementCount()) {}

  [[nodiscard]] bool isEmpty() const { return statements_.empty(); }
  ExprFacts operator[](ExprId id) const {
    return isEmpty() ? ExprFacts{} : expressions_[indexOf(id)];
  }
  StmtFacts operator[](StmtId id) const {
    return isEmpty() ? StmtFacts{} : statements_[indexOf(id)];
  }
  void set(ExprId id, const ExprFacts& facts) {
    if (!isEmpty()) expressions_[indexOf(id)] = facts;
  }
  void set(StmtId id, const StmtFacts& facts) {
    if (!isEmpty()) statements_[indexOf(id)] = facts;
  }

private:
  std::vector<ExprFacts> expressions_;
  std::vector<StmtFacts> statements_;
};

} // namespace whilec::analysis
