#include "codegen/tuning/small_values.h"

#include "codegen/ir/big_numbers.h"
#include "codegen/tuning/binary_operation.h"

namespace whilec::codegen {
namespace {

// A value, and the last block whose test is passed before it is used.
struct ValueAfter {
  llvm::Value* value;
  llvm::BasicBlock* block;
};

bool isTestOfTags(const llvm::Instruction& instruction) {
  return llvm::isa<llvm::TruncInst>(instruction) && instruction.getType()->isIntegerTy(1) &&
         instruction.getOperand(0)->getType()->isIntegerTy(64);
}

class SmallValueFinder {
public:
  SmallValueFinder(const llvm::Loop& loop, const Blocks& copied,
                   const llvm::DominatorTree& dominators)
      : loop_(loop), copied_(copied), dominators_(dominators) {}

  SmallValues find() && {
    for (llvm::BasicBlock* block : copied_)
      for (llvm::Instruction& instruction : *block)
        if (isTestOfTags(instruction)) readTest(instruction);
    while (spreadDoubt()) {
    }
    for (auto& [test, values] : found_.tests)
      llvm::erase_if(values, [&, block = before(*test)](llvm::Value* value) {
        const bool isNeedless = isEven({value, block});
        if (isNeedless) relyOn({value, block});
        return isNeedless;
      });
    return std::move(found_);
  }

private:
  // One test looks at several values, which are joined by `or`.
  void readTest(llvm::Instruction& test) {
    auto* branch = llvm::dyn_cast<llvm::BranchInst>(test.getParent()->getTerminator());
    const bool leavesCopy = branch != nullptr && branch->isConditional() &&
                            branch->getCondition() == &test &&
                            !copied_.contains(branch->getSuccessor(0));
    llvm::SmallSetVector<llvm::Value*, 8> parts;
    parts.insert(test.getOperand(0));
    for (std::size_t i = 0; i < parts.size(); ++i) {
      auto* joined = llvm::dyn_cast<llvm::BinaryOperator>(parts[i]);
      if (joined != nullptr && joined->getOpcode() == llvm::Instruction::Or) {
        parts.insert(joined->value_op_begin(), joined->value_op_end());
        continue;
      }
      found_.tests[&test].push_back(parts[i]);
      if (leavesCopy) testedIn_[parts[i]].push_back(test.getParent());
    }
  }

  // The values that make this one even, if they all are. Nothing, if no rule covers it.
  [[nodiscard]] std::optional<llvm::SmallVector<ValueAfter>>
  groundsOf(llvm::Instruction& value) const {
    namespace pm = llvm::PatternMatch;
    llvm::SmallVector<ValueAfter> grounds;
    llvm::BasicBlock* block = before(value);
    if (auto* phi = llvm::dyn_cast<llvm::PHINode>(&value)) {
      for (const auto& [incoming, from] : llvm::zip(phi->incoming_values(), phi->blocks()))
        if (copied_.contains(from)) grounds.push_back({incoming, from});
    } else if (auto* choice = llvm::dyn_cast<llvm::SelectInst>(&value)) {
      grounds = {{choice->getTrueValue(), block}, {choice->getFalseValue(), block}};
    } else if (const std::optional<BinaryOperation> binary = BinaryOperation::of(&value)) {
      grounds = {{binary->right, block}};
      if (binary->op != Opcode::Mul) grounds.push_back({binary->left, block});
    } else if (!pm::match(&value, pm::m_Shl(pm::m_Value(), pm::m_One())) &&
               !value.hasMetadata(smallElementMark)) {
      return std::nullopt;
    }
    return grounds;
  }

  // Says whether it has found another value that may be odd.
  bool spreadDoubt() {
    const std::size_t known = doubtful_.size();
    for (llvm::BasicBlock* block : copied_)
      for (llvm::Instruction& value : *block) {
        if (!value.getType()->isIntegerTy(64) || doubtful_.contains(&value)) continue;
        const auto grounds = groundsOf(value);
        if (!grounds || !llvm::all_of(*grounds, [&](ValueAfter each) { return isEven(each); }))
          doubtful_.insert(&value);
      }
    return doubtful_.size() > known;
  }

  [[nodiscard]] bool isEven(ValueAfter use) const {
    if (const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(use.value))
      return !constant->getValue()[0];
    return !doubtful_.contains(use.value) || isTested(use);
  }

  [[nodiscard]] bool isTested(ValueAfter use) const {
    const auto tests = testedIn_.find(use.value);
    return tests != testedIn_.end() && llvm::any_of(tests->second, [&](llvm::BasicBlock* block) {
             return dominators_.dominates(block, use.block);
           });
  }

  // Follows an even value back to what comes into the loop.
  void relyOn(ValueAfter even) {
    for (llvm::SmallVector<ValueAfter> queue = {even}; !queue.empty();) {
      const ValueAfter use = queue.pop_back_val();
      if (llvm::isa<llvm::ConstantInt>(use.value) || isTested(use) ||
          !reliedOn_.insert(use.value).second)
        continue;
      if (loop_.isLoopInvariant(use.value)) {
        found_.entering.push_back(use.value);
        continue;
      }
      auto& value = *llvm::cast<llvm::Instruction>(use.value);
      if (llvm::isa<llvm::PHINode>(value) && value.getParent() == loop_.getHeader())
        found_.entering.push_back(&value);
      queue.append(*groundsOf(value));
    }
  }

  [[nodiscard]] llvm::BasicBlock* before(const llvm::Instruction& instruction) const {
    return dominators_[instruction.getParent()]->getIDom()->getBlock();
  }

  const llvm::Loop& loop_;
  const Blocks& copied_;
  const llvm::DominatorTree& dominators_;
  llvm::DenseMap<llvm::Value*, llvm::SmallVector<llvm::BasicBlock*>> testedIn_;
  llvm::DenseSet<llvm::Value*> doubtful_;
  llvm::DenseSet<llvm::Value*> reliedOn_;
  SmallValues found_;
};

} // namespace

SmallValues findSmallValues(const llvm::Loop& loop, const Blocks& copied,
                            const llvm::DominatorTree& dominators) {
  return SmallValueFinder(loop, copied, dominators).find();
}

} // namespace whilec::codegen
