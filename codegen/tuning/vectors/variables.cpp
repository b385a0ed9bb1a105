#include "codegen/tuning/vectors/variables.h"

#include <llvm/Analysis/VectorUtils.h>

namespace whilec::codegen {

llvm::Value* VectorVariable::atStart() {
  llvm::Value* value = builder_.atStart(variable_.phi);
  llvm::Value* same = builder_.inEveryLane(value);
  llvm::Value* zero = llvm::Constant::getNullValue(same->getType());
  switch (variable_.role) {
  case Carried::Stepped:
    return builder_.advanced(same, variable_.step, builder_.orderOfLanes(same->getType()));
  case Carried::Sum: return builder_.CreateInsertElement(zero, value, builder_.getInt64(0));
  case Carried::Flag: return zero;
  case Carried::Minimum:
  case Carried::Maximum:
  case Carried::Latest: return same;
  }
  llvm_unreachable("each role has a case");
}

// A reduction starts afresh in each body, from the number that changes nothing.
llvm::Value* VectorVariable::forBody(llvm::Value* lanes, std::span<VectorBody> bodies) {
  llvm::Type* type = lanes->getType();
  const llvm::APInt largest = llvm::APInt::getSignedMaxValue(type->getScalarSizeInBits());
  switch (variable_.role) {
  case Carried::Stepped: return stepped(lanes, (bodies.size() - 1) * builder_.lanes);
  case Carried::Sum: return llvm::Constant::getNullValue(type);
  case Carried::Minimum: return llvm::ConstantInt::get(type, largest);
  case Carried::Maximum: return llvm::ConstantInt::get(type, ~largest);
  case Carried::Flag:
    return builder_.inEveryLane(builder_.CreateNot(builder_.fromBefore(variable_.setTo)));
  case Carried::Latest: break;
  }
  if (!llvm::isa<llvm::LoadInst>(variable_.next)) return lanes; // nothing reads it
  // Each lane gets what its neighbour has loaded, and the first what the body before loaded last.
  llvm::Value* before = bodies.size() == 1 ? lanes : resultOf(bodies[bodies.size() - 2]);
  llvm::Value* own = resultOf(bodies.back());
  const unsigned count = builder_.lanes;
  return builder_.isReversed
             ? builder_.CreateShuffleVector(own, before, llvm::createSequentialMask(1, count, 0))
             : builder_.CreateShuffleVector(before, own,
                                            llvm::createSequentialMask(count - 1, count, 0));
}

llvm::Value* VectorVariable::afterRound(llvm::Value* lanes, std::span<VectorBody> bodies) {
  if (variable_.role == Carried::Stepped) return stepped(lanes, bodies.size() * builder_.lanes);
  llvm::Value* own = resultOf(bodies.front());
  for (VectorBody& body : bodies.subspan(1)) own = joined(own, resultOf(body));
  // The next round waits for this result, so the variable must go through only one operation.
  // `freeze` changes no value, but keeps LLVM from regrouping across it.
  return joined(lanes, builder_.CreateFreeze(own));
}

llvm::Value* VectorVariable::atEnd(llvm::Value* lanes, llvm::Value* iterations) {
  llvm::Value* start = builder_.atStart(variable_.phi);
  switch (variable_.role) {
  case Carried::Stepped:
    return builder_.advanced(start, variable_.step,
                             builder_.CreateTrunc(iterations, start->getType()));
  case Carried::Sum: return builder_.CreateAddReduce(lanes);
  case Carried::Minimum: return builder_.CreateIntMinReduce(lanes, true);
  case Carried::Maximum: return builder_.CreateIntMaxReduce(lanes, true);
  case Carried::Flag:
    return builder_.CreateSelect(builder_.CreateIsNull(builder_.CreateOrReduce(lanes)), start,
                                 variable_.setTo);
  case Carried::Latest:
    return builder_.CreateExtractElement(lanes, builder_.isReversed ? 0 : builder_.lanes - 1);
  }
  llvm_unreachable("each role has a case");
}

llvm::Value* VectorVariable::stepped(llvm::Value* lanes, std::size_t iterations) {
  return builder_.advanced(lanes, variable_.step,
                           llvm::ConstantInt::get(lanes->getType(), iterations));
}

llvm::Value* VectorVariable::resultOf(VectorBody& body) {
  llvm::Value* result = body.vectorOf(variable_.next);
  if (variable_.role != Carried::Flag) return result;
  return builder_.CreateSExt(builder_.CreateICmpEQ(result, body.vectorOf(variable_.setTo)),
                             result->getType());
}

llvm::Value* VectorVariable::joined(llvm::Value* earlier, llvm::Value* later) {
  switch (variable_.role) {
  case Carried::Sum: return builder_.CreateAdd(earlier, later);
  case Carried::Minimum:
    return builder_.CreateBinaryIntrinsic(llvm::Intrinsic::smin, earlier, later);
  case Carried::Maximum:
    return builder_.CreateBinaryIntrinsic(llvm::Intrinsic::smax, earlier, later);
  case Carried::Flag: return builder_.CreateOr(earlier, later);
  case Carried::Stepped:
  case Carried::Latest: return later;
  }
  llvm_unreachable("each role has a case");
}

} // namespace whilec::codegen
