// How numbers are represented. The rest of the translation does nothing to one but load it, store
// it, and hand it to these functions.
//
// Who owns a number matters with --int=big, where a large one is on the heap. One that is loaded
// belongs to its variable, and can be used again until that is stored to. Any other is a temporary:
// the first function that it is given to frees it, be that `arithmetic`, `compare` or `write`, or
// else a store takes it over. You cannot tell which kind you hold, so use each Number exactly once.
// An operation that needs an operand twice, as `abs` and `min` do, is therefore a new ArithmeticOp.
#pragma once

#include <memory>

#include "codegen/ir/emitter.h"
#include "codegen/ir/overflow.h"

namespace whilec::codegen {

using analysis::Interval;

struct Number {
  llvm::Value* value;
  Interval values; // what the analysis knows of it
};

struct Operation {
  ArithmeticOp op;
  Range token;
  Interval result;
  bool mayOverflow;
};

// Loads the number that is about to be overwritten.
using OldValue = llvm::function_ref<Number()>;

class Numbers {
public:
  virtual ~Numbers() = default;

  // In memory, 0 must be all zero bytes.
  [[nodiscard]] virtual llvm::IntegerType* type() const = 0;
  virtual Number literal(const ast::Number& literal, Range token) = 0;
  // From an i64 that is an array's size. With --int=wrap32, every size fits.
  virtual llvm::Value* fromSize(llvm::Value* size) = 0;
  // The same number, as a constant if its range has only one.
  virtual Number known(llvm::Value* value, Interval values) = 0;

  // In `x := a + b`, `replaced` loads the old x. It is null if the result is not stored at once.
  virtual llvm::Value* arithmetic(const Operation& operation, Number left, Number right,
                                  OldValue replaced) = 0;
  virtual llvm::Value* compare(ComparisonOp comparison, Number left, Number right) = 0;
  // As an i64, for an index, a size or a character's code, which `what` names.
  virtual llvm::Value* toInt64(Number number, Range place, std::string_view what) = 0;
  virtual void willStore(Number /*number*/, OldValue /*replaced*/) {}

  virtual llvm::Value* read(Range place) = 0;
  virtual void write(Number number, bool endsLine, Range place) = 0;
  // Frees the old elements, and returns the new ones.
  virtual llvm::Value* newArray(llvm::Value* oldElements, llvm::Value* oldSize, llvm::Value* size,
                                Range place) = 0;
};

// The machine's operations, from which every representation is built.
llvm::CmpInst::Predicate predicateOf(ComparisonOp comparison);
// For / and %, which must be defined.
enum class DivisionPart : std::uint8_t { Quotient, Remainder };
llvm::Value* plainDivision(llvm::IRBuilder<>& builder, DivisionPart part, Number left,
                           Number right);

} // namespace whilec::codegen
