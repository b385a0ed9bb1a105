#include "codegen/tuning/vectors/doubt.h"

#include <map>

namespace whilec::codegen {
namespace {

// The vectors that must fit in the same number of bits.
struct Group {
  unsigned bits;
  std::vector<llvm::Value*> vectors = {};
};

class SharedTest {
public:
  SharedTest(VectorBuilder& builder, llvm::ArrayRef<llvm::Value*> parts) : builder_(builder) {
    for (llvm::Value* part : parts) add(part, bitsOfPart);
  }

  void add(llvm::Value* vector, unsigned bits) { vectors_[bits].push_back(vector); }

  llvm::Value* fails() {
    llvm::Type* type = llvm::FixedVectorType::get(builder_.getInt64Ty(), builder_.lanes);
    llvm::Value* excess = llvm::Constant::getNullValue(type);
    for (const Group& group : groups()) {
      llvm::Value* own = excessOf(isNarrow(group.bits) ? group : upperHalves(group));
      excess = builder_.CreateOr(builder_.CreateBitCast(own, type), excess);
    }
    return builder_.CreateIsNotNull(
        builder_.CreateBitCast(excess, builder_.getIntNTy(64 * builder_.lanes)));
  }

private:
  // Each group costs two instructions, so bounds that are close share the least of them.
  [[nodiscard]] std::vector<Group> groups() const {
    constexpr unsigned mostBitsLost = 6;
    std::vector<Group> groups;
    for (const auto& [bits, vectors] : vectors_) {
      if (groups.empty() || bits > groups.back().bits + mostBitsLost) groups.push_back({bits});
      llvm::append_range(groups.back().vectors, vectors);
    }
    return groups;
  }

  // Zero if all fit.
  llvm::Value* excessOf(const Group& group) {
    llvm::Type* type = group.vectors[0]->getType();
    llvm::Value* half = llvm::ConstantInt::get(type, 1ULL << (group.bits - 1));
    llvm::Value* all = llvm::Constant::getNullValue(type);
    for (llvm::Value* vector : group.vectors)
      all = builder_.CreateOr(builder_.CreateAdd(vector, half), all);
    return builder_.CreateAnd(all,
                              llvm::APInt::getBitsSetFrom(type->getScalarSizeInBits(), group.bits));
  }

  // A number fits in 58 bits if its upper half fits in 26. One instruction puts the upper halves of
  // two vectors in one register, and so saves two.
  Group upperHalves(const Group& wide) {
    llvm::Type* halves = llvm::FixedVectorType::get(builder_.getInt32Ty(), 2 * builder_.lanes);
    const int count = static_cast<int>(2 * builder_.lanes);
    llvm::SmallVector<int> order; // x86's `shufps` takes two from each side in turn
    for (int i = 0; i < count; i += 4) order.append({i + 1, i + 3, count + i + 1, count + i + 3});

    Group packed = {wide.bits - 32};
    for (std::size_t i = 0; i < wide.vectors.size(); i += 2) {
      llvm::Value* first = builder_.CreateBitCast(wide.vectors[i], halves);
      llvm::Value* second =
          builder_.CreateBitCast(wide.vectors[std::min(i + 1, wide.vectors.size() - 1)], halves);
      packed.vectors.push_back(builder_.CreateShuffleVector(first, second, order));
    }
    return packed;
  }

  VectorBuilder& builder_;
  std::map<unsigned, std::vector<llvm::Value*>> vectors_; // by their bounds
};

// Beside `a[i]`, `a[i + 1]` has only one element of its own in a round, and its last body has that.
bool isJustAheadOfAnother(VectorBuilder& builder, llvm::Value* input, unsigned bits) {
  VectorPlan& plan = builder.plan;
  const auto accessOf = [&](llvm::Value* value) {
    return std::ranges::find(plan.accesses, value, &Access::instruction);
  };
  const auto own = accessOf(input);
  return own != plan.accesses.end() && llvm::any_of(builder.bounds.inputs, [&](const auto& tested) {
           const auto other = accessOf(tested.first);
           if (other == plan.accesses.end() || other->elements != own->elements ||
               tested.second.bits > bits)
             return false;
           const std::int64_t lead = // in iterations
               plan.induction.difference(own->index, other->index).value_or(0) * own->step;
           return lead > 0 && lead <= builder.lanes;
         });
}

} // namespace

llvm::Value* isBeyondInAnyLane(VectorBuilder& builder, std::span<VectorBody> bodies,
                               llvm::ArrayRef<llvm::Value*> parts) {
  SharedTest test(builder, parts);
  for (const auto& [input, bound] : builder.bounds.inputs)
    for (VectorBody& body :
         isJustAheadOfAnother(builder, input, bound.bits) ? bodies.last(1) : bodies)
      test.add(body.vectorOf(input), bound.bits);
  return test.fails();
}

llvm::Value* isBeyondWhereItCounts(VectorBuilder& builder, std::span<VectorBody> bodies,
                                   llvm::ArrayRef<llvm::Value*> parts) {
  SharedTest test(builder, parts);
  for (const auto& [input, bound] : builder.bounds.inputs)
    for (VectorBody& body : bodies) test.add(body.zeroOutside(bound.arms, input), bound.bits);
  return test.fails();
}

} // namespace whilec::codegen
