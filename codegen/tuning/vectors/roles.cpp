#include "codegen/tuning/vectors/roles.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Analysis/ValueTracking.h>

#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

class RoleFinder {
public:
  explicit RoleFinder(VectorPlan& plan) : plan_(plan), loop_(*plan.loop) {}

  bool succeeds() {
    return llvm::all_of(loop_.getHeader()->phis(), [&](llvm::PHINode& phi) {
      return phi.getType()->isIntegerTy() && readVariable(phi);
    });
  }

private:
  using Role = Carried::Role;
  using Values = llvm::SetVector<llvm::Value*>;

  bool readVariable(llvm::PHINode& phi) {
    llvm::Value* next = phi.getIncomingValueForBlock(loop_.getLoopLatch());
    std::optional<Carried> variable;
    if (const std::optional<std::int64_t> step = plan_.induction.constantStepOf(&phi))
      variable = {&phi, Role::Stepped, *step};
    else if (usersIn(loop_, &phi).empty() ||
             (llvm::isa<llvm::LoadInst>(next) && !loop_.isLoopInvariant(next)))
      variable = {&phi, Role::Latest};
    else variable = asReduction(phi, next);
    if (!variable) return false;
    variable->next = next;
    plan_.carried.push_back(*variable);
    return true;
  }

  // Each lane gathers a part of a reduction. So the values that the variable has on the way, its
  // chain, must be used for nothing but its own next value.
  std::optional<Carried> asReduction(llvm::PHINode& phi, llvm::Value* next) {
    Values chain;
    chain.insert(&phi);
    for (std::size_t i = 0; i < chain.size(); ++i)
      for (llvm::User* user : usersIn(loop_, chain[i]))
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
      for (llvm::User* user : usersIn(loop_, value))
        if (llvm::isa<llvm::ICmpInst>(user) &&
            (!chooses || !user->hasOneUse() || !chain.contains(user->user_back()) ||
             isMergeOf(user->user_back(), chain)))
          return std::nullopt;
    // In `x := s + t`, parts of two reductions would meet, and the bound on a part covers only one.
    for (llvm::Value* value : chain)
      if (!plan_.chains.insert(value).second) return std::nullopt;
    if (llvm::any_of(chain, llvm::IsaPred<llvm::WithOverflowInst>))
      plan_.checkedSums.insert(chain.begin(), chain.end());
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

  VectorPlan& plan_;
  const llvm::Loop& loop_;
};

} // namespace

bool findRoles(VectorPlan& plan) { return RoleFinder(plan).succeeds(); }

llvm::SmallVector<llvm::Value*> choicesOf(llvm::Value* value, const llvm::Loop& loop) {
  if (auto* select = llvm::dyn_cast<llvm::SelectInst>(value))
    return {select->getTrueValue(), select->getFalseValue()};
  auto* phi = llvm::dyn_cast<llvm::PHINode>(value);
  if (phi == nullptr || phi->getParent() == loop.getHeader()) return {};
  return llvm::to_vector_of<llvm::Value*>(phi->incoming_values());
}

llvm::SmallVector<llvm::User*> usersIn(const llvm::Loop& loop, llvm::Value* value) {
  llvm::SmallVector<llvm::User*> users;
  for (llvm::User* user : value->users())
    if (loop.contains(llvm::cast<llvm::Instruction>(user))) users.push_back(user);
  return users;
}

} // namespace whilec::codegen
