#include "codegen/tuning/vector_plan.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/SmallVectorExtras.h>
#include <llvm/Analysis/LoopIterator.h>
#include <llvm/Analysis/ValueTracking.h>

#include "codegen/tuning/passes.h"
#include "codegen/tuning/runtime_check.h"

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

class VectorPlanner {
public:
  VectorPlanner(llvm::Loop& loop, llvm::LoopInfo& loops, const llvm::DominatorTree& dominators)
      : plan{&loop, Induction(loop)}, loop_(loop) {
    llvm::LoopBlocksRPO order(&loop);
    order.perform(&loops);
    for (llvm::BasicBlock* block : order) {
      plan.blocks.push_back(block);
      if (dominators.dominates(block, loop.getLoopLatch())) plan.everyIteration.insert(block);
    }
  }

  bool succeeds() {
    for (llvm::PHINode& phi : loop_.getHeader()->phis())
      if (!phi.getType()->isIntegerTy() || !readVariable(phi)) return false;
    for (llvm::BasicBlock* block : plan.blocks)
      for (llvm::Instruction& instruction : *block)
        if (!read(instruction)) return false;
    return !plan.limits.empty() &&
           llvm::any_of(plan.accesses, [](const auto& access) { return access.step != 0; });
  }

  VectorPlan plan;

private:
  using Role = Carried::Role;
  using Values = llvm::SetVector<llvm::Value*>;

  bool readVariable(llvm::PHINode& phi) {
    llvm::Value* next = phi.getIncomingValueForBlock(loop_.getLoopLatch());
    std::optional<Carried> variable;
    if (const std::optional<std::int64_t> step = plan.induction.constantStepOf(&phi))
      variable = {&phi, Role::Stepped, *step};
    else if (usersInLoop(&phi).empty() ||
             (llvm::isa<llvm::LoadInst>(next) && !loop_.isLoopInvariant(next)))
      variable = {&phi, Role::Latest};
    else variable = asReduction(phi, next);
    if (variable) plan.carried.push_back(*variable);
    return variable.has_value();
  }

  // Each lane gathers a part of a reduction. So the values that the variable has on the way, its
  // chain, must be used for nothing but its own next value.
  std::optional<Carried> asReduction(llvm::PHINode& phi, llvm::Value* next) {
    Values chain;
    chain.insert(&phi);
    for (std::size_t i = 0; i < chain.size(); ++i)
      for (llvm::User* user : usersInLoop(chain[i]))
        if (!llvm::isa<llvm::ICmpInst>(user) && !isOverflowFlag(user)) chain.insert(user);

    std::optional<Carried> variable;
    for (llvm::Value* value : llvm::drop_begin(chain)) {
      if (llvm::isa<llvm::ExtractValueInst>(value) || isMergeOf(value, chain)) continue;
      const std::optional<Carried> own = readStep(phi, value, chain);
      if (!own || variable.value_or(*own) != *own) return std::nullopt;
      variable = own;
    }
    if (!variable || !chain.contains(next)) return std::nullopt;
    // Only a minimum or a maximum may be compared, and only to choose its next value.
    const bool chooses = variable->role == Role::Minimum || variable->role == Role::Maximum;
    for (llvm::Value* value : chain)
      for (llvm::User* user : usersInLoop(value))
        if (llvm::isa<llvm::ICmpInst>(user) &&
            (!chooses || !user->hasOneUse() || !chain.contains(user->user_back()) ||
             isMergeOf(user->user_back(), chain)))
          return std::nullopt;
    // In `x := s + t`, parts of two reductions would meet, and the bound on a part covers only one.
    for (llvm::Value* value : chain)
      if (!inSomeChain_.insert(value).second) return std::nullopt;
    if (llvm::any_of(chain, llvm::IsaPred<llvm::WithOverflowInst>))
      plan.checkedSums.insert(chain.begin(), chain.end());
    return variable;
  }

  // The end of an `if`, after which the variable has the value from one arm or the other.
  [[nodiscard]] bool isMergeOf(llvm::Value* value, const Values& chain) const {
    const llvm::SmallVector<llvm::Value*> choices = choicesOf(value, loop_);
    return !choices.empty() &&
           llvm::all_of(choices, [&](llvm::Value* part) { return chain.contains(part); });
  }

  // What kind of reduction one value of the chain makes it.
  std::optional<Carried> readStep(llvm::PHINode& phi, llvm::Value* value,
                                  const Values& chain) const {
    if (const std::optional<BinaryOperation> binary = BinaryOperation::of(value)) {
      const bool isLeft = chain.contains(binary->left);
      const bool adds = binary->op == Opcode::Add || (binary->op == Opcode::Sub && isLeft);
      if (adds && isLeft != chain.contains(binary->right)) return {{&phi, Role::Sum}};
      return std::nullopt;
    }
    llvm::Value* a = nullptr;
    llvm::Value* b = nullptr;
    const llvm::SelectPatternFlavor flavour = llvm::matchSelectPattern(value, a, b).Flavor;
    if (chain.contains(a) != chain.contains(b)) {
      if (flavour == llvm::SPF_SMIN) return {{&phi, Role::Minimum}};
      if (flavour == llvm::SPF_SMAX) return {{&phi, Role::Maximum}};
    }
    llvm::SmallVector<llvm::Value*> others = choicesOf(value, loop_);
    llvm::erase_if(others, [&](llvm::Value* choice) { return chain.contains(choice); });
    if (others.empty() || !llvm::all_equal(others) || !loop_.isLoopInvariant(others[0]) ||
        phi.getType()->isIntegerTy(1))
      return std::nullopt;
    return {{&phi, Role::Flag, 0, others[0]}};
  }

  bool read(llvm::Instruction& instruction) {
    if (auto* branch = llvm::dyn_cast<llvm::BranchInst>(&instruction)) return readBranch(*branch);
    if (llvm::isa<llvm::LoadInst, llvm::StoreInst>(instruction)) return readAccess(instruction);
    if (instruction.isIntDivRem()) { // no processor divides vectors, but LLVM can multiply instead
      const auto* divisor = llvm::dyn_cast<llvm::ConstantInt>(instruction.getOperand(1));
      return divisor != nullptr && divisor->getSExtValue() > 0 &&
             (divisor->getValue().isSignedIntN(32) || divisor->getValue().isPowerOf2());
    }
    if (llvm::isa<llvm::GetElementPtrInst>(instruction))
      return llvm::all_of(usersInLoop(&instruction),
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
    return (plan.everyIteration.contains(block) && readLimit(branch)) ||
           (check && loop_.contains(check->success()));
  }

  bool readLimit(llvm::BranchInst& branch) {
    Induction& induction = plan.induction;
    const std::optional<LoopTest> test = induction.testAt(
        branch, branch.getCondition(), [&](llvm::Value* v) { return induction.isInvariant(v); });
    const std::int64_t step = test ? induction.constantStepOf(test->counter).value_or(0) : 0;
    if (step == 0 || !llvm::CmpInst::isSigned(test->stays) || (step > 0) != test->isUpwards())
      return false;
    plan.limits.push_back(*test);
    return true;
  }

  bool readAccess(llvm::Instruction& instruction) {
    auto* address =
        llvm::dyn_cast<llvm::GetElementPtrInst>(llvm::getLoadStorePointerOperand(&instruction));
    if (address == nullptr || address->getNumIndices() != 1 ||
        !address->getSourceElementType()->isIntegerTy() ||
        address->getSourceElementType() != llvm::getLoadStoreType(&instruction))
      return false;
    llvm::Value* elements = address->getPointerOperand();
    if (!llvm::isa<llvm::CallInst, llvm::LoadInst, llvm::PHINode>(elements) ||
        !loop_.isLoopInvariant(elements))
      return false;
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
      else if (!instruction.mayWriteToMemory() && !leadsTo(plan, blockOf(earlier), blockOf(access)))
        plan.conflicts.emplace_back(access,
                                    earlier); // in another arm, the load may as well be first
      else plan.conflicts.emplace_back(earlier, access);
    }
    if (instruction.mayWriteToMemory()) addStore(access);
    return true;
  }

  void addStore(const Access& store) {
    const auto elementOf = [&](const Access& access) {
      return std::pair(access.elements, plan.induction.termOf(access.index));
    };
    if (plan.stores.empty() || elementOf(plan.stores.back().accesses[0]) != elementOf(store))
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

  [[nodiscard]] llvm::SmallVector<llvm::User*> usersInLoop(llvm::Value* value) const {
    llvm::SmallVector<llvm::User*> users;
    for (llvm::User* user : value->users())
      if (loop_.contains(llvm::cast<llvm::Instruction>(user))) users.push_back(user);
    return users;
  }

  llvm::Loop& loop_;
  llvm::DenseSet<llvm::Value*> inSomeChain_;
};

} // namespace

bool everyIterationTakesOneOf(const VectorPlan& plan, llvm::ArrayRef<llvm::BasicBlock*> blocks) {
  return !leadsTo(plan, plan.loop->getHeader(), plan.loop->getLoopLatch(), blocks);
}

llvm::SmallVector<llvm::Value*> choicesOf(llvm::Value* value, const llvm::Loop& loop) {
  if (auto* select = llvm::dyn_cast<llvm::SelectInst>(value))
    return {select->getTrueValue(), select->getFalseValue()};
  auto* phi = llvm::dyn_cast<llvm::PHINode>(value);
  if (phi == nullptr || phi->getParent() == loop.getHeader()) return {};
  return llvm::to_vector_of<llvm::Value*>(phi->incoming_values());
}

std::optional<VectorPlan> planVectors(llvm::Loop& loop, llvm::LoopInfo& loops,
                                      const llvm::DominatorTree& dominators) {
  constexpr std::size_t mostInstructions = 300; // more would not fit the registers
  std::size_t instructions = 0;
  for (const llvm::BasicBlock* block : loop.blocks()) instructions += block->size();
  if (!loop.isInnermost() || loop.getLoopPreheader() == nullptr || loop.getLoopLatch() == nullptr ||
      instructions > mostInstructions || llvm::getBooleanLoopAttribute(&loop, notToVectorise))
    return std::nullopt;
  VectorPlanner planner(loop, loops, dominators);
  return planner.succeeds() ? std::optional(std::move(planner.plan)) : std::nullopt;
}

} // namespace whilec::codegen
