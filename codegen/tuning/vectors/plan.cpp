#include "codegen/tuning/vectors/plan.h"

#include <llvm/ADT/SmallVectorExtras.h>
#include <llvm/Analysis/CFG.h>
#include <llvm/Analysis/LoopIterator.h>

#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"
#include "codegen/tuning/vectors/roles.h"

namespace whilec::codegen {
namespace {

// Can an iteration go from one block to the other, and through none of those that are avoided?
bool leadsTo(const VectorPlan& plan, llvm::BasicBlock* from, llvm::BasicBlock* to,
             llvm::ArrayRef<llvm::BasicBlock*> avoided = {}) {
  llvm::DenseSet<llvm::BasicBlock*> reached;
  const auto isReached = [&](llvm::BasicBlock* block) { return reached.contains(block); };
  for (llvm::BasicBlock* block : plan.blocks)
    if ((block == from || llvm::any_of(llvm::predecessors(block), isReached)) &&
        !llvm::is_contained(avoided, block))
      reached.insert(block);
  return isReached(to);
}

bool isArrayVariable(const llvm::Value* variable) {
  if (const auto* local = llvm::dyn_cast<llvm::AllocaInst>(variable))
    return local->getAllocatedType()->isStructTy();
  const auto* global = llvm::dyn_cast<llvm::GlobalVariable>(variable);
  return global != nullptr && global->getValueType()->isStructTy();
}

// An array's size is found just before its first element. So the address must be one that `new`
// gave, or that the array's variable holds, and not one that a pass has moved along the array.
bool isStartOfArray(llvm::Value* address) {
  llvm::SmallSetVector<llvm::Value*, 8> sources;
  sources.insert(address);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const auto* load = llvm::dyn_cast<llvm::LoadInst>(sources[i]);
    if (auto* phi = llvm::dyn_cast<llvm::PHINode>(sources[i]))
      sources.insert(phi->value_op_begin(), phi->value_op_end());
    else if (load != nullptr ? !isArrayVariable(load->getPointerOperand()->stripPointerCasts())
                             : !llvm::isa<llvm::CallInst, llvm::ConstantPointerNull>(sources[i]))
      return false;
  }
  return !llvm::isa<llvm::Constant>(address);
}

class VectorPlanner {
public:
  VectorPlanner(llvm::Loop& loop, llvm::LoopInfo& loops, const llvm::DominatorTree& dominators)
      : plan{&loop, Induction(loop)}, loop_(loop) {
    llvm::LoopBlocksRPO order(&loop);
    order.perform(&loops);
    hasInnerCycle_ = llvm::containsIrreducibleCFG<llvm::BasicBlock*>(order, loops);
    for (llvm::BasicBlock* block : order) {
      plan.blocks.push_back(block);
      if (dominators.dominates(block, loop.getLoopLatch())) plan.everyIteration.insert(block);
    }
  }

  bool succeeds() {
    if (hasInnerCycle_ || !findRoles(plan)) return false;
    for (llvm::BasicBlock* block : plan.blocks)
      for (llvm::Instruction& instruction : *block)
        if (!read(instruction)) return false;
    return !plan.limits.empty() &&
           llvm::any_of(plan.accesses, [](const auto& access) { return access.step != 0; });
  }

  VectorPlan plan;

private:
  bool read(llvm::Instruction& instruction) {
    if (auto* branch = llvm::dyn_cast<llvm::BranchInst>(&instruction)) return readBranch(*branch);
    if (llvm::isa<llvm::LoadInst, llvm::StoreInst>(instruction)) return readAccess(instruction);
    if (instruction.isIntDivRem()) { // no processor divides vectors, but LLVM can multiply instead
      const auto* divisor = llvm::dyn_cast<llvm::ConstantInt>(instruction.getOperand(1));
      return divisor != nullptr && divisor->getSExtValue() > 0 &&
             (divisor->getValue().isSignedIntN(32) || divisor->getValue().isPowerOf2());
    }
    if (llvm::isa<llvm::GetElementPtrInst>(instruction))
      return llvm::all_of(usersIn(loop_, &instruction),
                          llvm::IsaPred<llvm::LoadInst, llvm::StoreInst>);
    if (isOverflowFlag(&instruction))
      return loop_.hasLoopInvariantOperands(&instruction)
                 ? instruction.use_empty()
                 : llvm::all_of(instruction.users(), [](llvm::User* user) {
                     auto* branch = llvm::dyn_cast<llvm::BranchInst>(user);
                     return branch != nullptr && Check::at(*branch->getParent());
                   });
    if (const auto* checked = llvm::dyn_cast<llvm::WithOverflowInst>(&instruction))
      return checked->isSigned() && checked->getLHS()->getType()->isIntegerTy(64); // as the bounds
    return instruction.getType()->isIntegerTy() &&
           llvm::isa<llvm::BinaryOperator, llvm::ICmpInst, llvm::SelectInst, llvm::PHINode,
                     llvm::CastInst, llvm::ExtractValueInst>(instruction);
  }

  // A loop that may `break` often does so at once, when vectors would only have slowed it.
  bool readBranch(llvm::BranchInst& branch) {
    llvm::BasicBlock* block = branch.getParent();
    const std::optional<Check> check = Check::at(*block);
    if (!loop_.isLoopExiting(block)) return !check;
    return ((check || plan.everyIteration.contains(block)) && readLimit(branch)) ||
           (check && loop_.contains(check->success()));
  }

  bool readLimit(llvm::BranchInst& branch) {
    std::optional<LoopTest> test = plan.induction.testAt(branch, branch.getCondition());
    if (!test) return false;
    const std::optional<std::int64_t> ofCounter = plan.induction.constantStepOf(test->counter);
    const std::optional<std::int64_t> ofLimit = plan.induction.constantStepOf(test->limit);
    // If both went the same way, the one in front could wrap before the other had reached it.
    if (!ofCounter || !ofLimit || *ofCounter == *ofLimit || *ofCounter * *ofLimit > 0) return false;
    const std::int64_t step = *ofCounter - *ofLimit;
    if (test->stays == llvm::CmpInst::ICMP_NE)
      test->stays = step > 0 ? llvm::CmpInst::ICMP_SLT : llvm::CmpInst::ICMP_SGT;
    const bool isIndexCheck = test->stays == llvm::CmpInst::ICMP_ULT && ofLimit == 0;
    if (!isIndexCheck && (!llvm::CmpInst::isSigned(test->stays) || (step > 0) != test->isUpwards()))
      return false;
    plan.limits.push_back({*test, step});
    return true;
  }

  bool readAccess(llvm::Instruction& instruction) {
    auto* address =
        llvm::dyn_cast<llvm::GetElementPtrInst>(llvm::getLoadStorePointerOperand(&instruction));
    if (address == nullptr || address->getNumIndices() != 1 ||
        !isNumberType(address->getSourceElementType()) ||
        address->getSourceElementType() != llvm::getLoadStoreType(&instruction))
      return false;
    llvm::Value* elements = address->getPointerOperand();
    if (!loop_.isLoopInvariant(elements) || !isStartOfArray(elements)) return false;
    namespace pm = llvm::PatternMatch;
    llvm::Value* index = address->getOperand(1);
    pm::match(index, pm::m_SExt(pm::m_Value(index)));
    const std::optional<std::int64_t> step = plan.induction.constantStepOf(index);
    if (!step || std::abs(*step) > 1 || (step == 0 && instruction.mayWriteToMemory())) return false;
    const Access access = {&instruction, elements, index, *step};
    plan.accesses.push_back(access);
    for (const Access& earlier : llvm::drop_end(plan.accesses)) {
      if (!mayConflict(earlier, access)) continue;
      if (earlier.elements != elements) return false;
      const auto [fixed, store] =
          earlier.step == 0 ? std::pair(earlier, access) : std::pair(access, earlier);
      if (fixed.step == 0 && !plan.everyIteration.contains(blockOf(store)))
        plan.meetings.emplace_back(fixed, store);
      // A load in another arm than the store cannot see it, and so may as well come first.
      else if (!instruction.mayWriteToMemory() && !leadsTo(plan, blockOf(earlier), blockOf(access)))
        plan.conflicts.emplace_back(access, earlier);
      else plan.conflicts.emplace_back(earlier, access);
    }
    if (instruction.mayWriteToMemory()) addStore(access);
    return true;
  }

  void addStore(const Access& store) {
    const auto isOfSameElement = [&](const Access& other) {
      return other.elements == store.elements &&
             plan.induction.difference(other.index, store.index) == 0;
    };
    if (plan.stores.empty() || !isOfSameElement(plan.stores.back().accesses[0]))
      plan.stores.emplace_back();
    Stores& stores = plan.stores.back();
    stores.accesses.push_back(store);
    stores.isCertain =
        everyIterationTakesOneOf(plan, llvm::map_to_vector(stores.accesses, blockOf));
  }

  [[nodiscard]] bool mayConflict(const Access& a, const Access& b) const {
    return (a.instruction->mayWriteToMemory() || b.instruction->mayWriteToMemory()) &&
           (tagOf(a) == tagOf(b) || tagOf(a) == nullptr || tagOf(b) == nullptr);
  }

  // The translation gives each array's loads and stores a tag of their own. From version 20, LLVM
  // drops it from a store that it takes out of an `if`, so the array's first access is asked.
  [[nodiscard]] const llvm::MDNode* tagOf(const Access& access) const {
    return std::ranges::find(plan.accesses, access.elements, &Access::elements)
        ->instruction->getMetadata(llvm::LLVMContext::MD_tbaa);
  }

  llvm::Loop& loop_;
  bool hasInnerCycle_ = false; // one with two ways in, which LoopInfo does not count as a loop
};

} // namespace

bool everyIterationTakesOneOf(const VectorPlan& plan, llvm::ArrayRef<llvm::BasicBlock*> blocks) {
  return !leadsTo(plan, plan.loop->getHeader(), plan.loop->getLoopLatch(), blocks);
}

std::optional<VectorPlan> planVectors(llvm::Loop& loop, llvm::LoopInfo& loops,
                                      const llvm::DominatorTree& dominators) {
  constexpr std::size_t mostInstructions = 300; // more would not fit the registers
  if (!isPlainLoop(loop) || instructionsIn(loop) > mostInstructions ||
      llvm::getBooleanLoopAttribute(&loop, notToVectorise))
    return std::nullopt;
  VectorPlanner planner(loop, loops, dominators);
  return planner.succeeds() ? std::optional(std::move(planner.plan)) : std::nullopt;
}

} // namespace whilec::codegen
