// The variables that pieces share are globals, which LLVM must keep up to date at every check. A
// local copy need be written back only when the piece returns, or calls another.
//
// Why that is sound: no check is dropped, and only pieces use these globals. The run-time support
// does not, so an error needs no writing back. Every use in this piece goes to the copy, and the
// copy is read again after each call, which may have changed the global. A global gets no copy if
// its address is used in any way that this cannot follow.
#include <llvm/ADT/MapVector.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>

#include <llvm/IR/Operator.h>

#include "codegen/tuning/cut.h"
#include "codegen/tuning/passes.h"

namespace whilec::codegen {
namespace {

// About as many as there are registers. More would only be moved to the stack and back.
constexpr std::size_t mostCopies = 12;

struct Usage {
  std::vector<llvm::Use*> uses;
  std::size_t frequency = 0;
  bool isChanged = false;
  bool isInArrayLoop = false; // it gets a copy in any case, or that loop could have no vectors
};

bool storesThrough(const llvm::Instruction& instruction) {
  return llvm::isa<llvm::StoreInst>(instruction) ||
         (llvm::isa<llvm::GetElementPtrInst>(instruction) &&
          llvm::any_of(instruction.users(), [](const llvm::User* user) {
            return storesThrough(*llvm::cast<llvm::Instruction>(user));
          }));
}

// Is the address only loaded from and stored to, itself or a field of it? In a piece that has been
// optimised already, a field's address is a constant. In this one, such a use would be missed.
bool isOnlyAccessed(const llvm::Value& address, const llvm::Function& piece) {
  return llvm::all_of(address.users(), [&](const llvm::User* user) {
    const auto* instruction = llvm::dyn_cast<llvm::Instruction>(user);
    if (llvm::isa<llvm::ConstantExpr>(address) &&
        (instruction == nullptr || instruction->getFunction() == &piece))
      return false;
    if (llvm::isa<llvm::GEPOperator>(user)) return isOnlyAccessed(*user, piece);
    return llvm::isa<llvm::LoadInst, llvm::StoreInst>(user) &&
           llvm::getLoadStorePointerOperand(user) == &address;
  });
}

// Another piece, or a part that some pass has moved out of one.
bool callsPiece(const llvm::Instruction& instruction) {
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
  return call != nullptr && (call->hasFnAttr(pieceMark) || call->getCalledFunction() == nullptr ||
                             !call->getCalledFunction()->isDeclaration());
}

// The blocks of the innermost loops that use an array's elements, and call no other piece.
llvm::DenseSet<const llvm::BasicBlock*> arrayLoopsIn(const llvm::LoopInfo& loops) {
  llvm::DenseSet<const llvm::BasicBlock*> blocks;
  for (const llvm::Loop* loop : loops.getLoopsInPreorder()) {
    if (!loop->isInnermost()) continue;
    bool hasElement = false;
    bool hasCall = false;
    for (const llvm::BasicBlock* block : loop->blocks())
      for (const llvm::Instruction& instruction : *block) {
        const auto* address = llvm::dyn_cast<llvm::GetElementPtrInst>(&instruction);
        hasElement |= address != nullptr && address->getSourceElementType()->isIntegerTy();
        hasCall |= callsPiece(instruction);
      }
    if (hasElement && !hasCall) blocks.insert(loop->block_begin(), loop->block_end());
  }
  return blocks;
}

} // namespace

bool copyVariables(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  const llvm::LoopInfo& loops = analyses.getResult<llvm::LoopAnalysis>(function);
  llvm::MapVector<llvm::GlobalVariable*, Usage> variables;
  std::vector<llvm::Instruction*> handOvers; // the returns, and the calls of other pieces
  std::size_t costOfCopy = 2;
  const llvm::DenseSet<const llvm::BasicBlock*> arrayLoops = arrayLoopsIn(loops);
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    const std::size_t frequency = std::size_t{1}
                                  << 3 * std::min(loops.getLoopDepth(instruction.getParent()), 4U);
    if (callsPiece(instruction)) {
      handOvers.push_back(&instruction);
      if (!llvm::cast<llvm::CallInst>(instruction).isMustTailCall()) costOfCopy += frequency;
    } else if (llvm::isa<llvm::ReturnInst>(instruction) &&
               instruction.getParent()->getTerminatingMustTailCall() == nullptr) {
      handOvers.push_back(&instruction);
    }
    for (llvm::Use& operand : instruction.operands()) {
      auto* global = llvm::dyn_cast<llvm::GlobalVariable>(operand);
      if (global == nullptr || !global->hasAttribute(variableMark)) continue;
      // A debugger would look at the global, and miss what happens to the copy.
      if (global->hasMetadata(llvm::LLVMContext::MD_dbg)) continue;
      Usage& usage = variables[global];
      usage.uses.push_back(&operand);
      usage.frequency += frequency;
      usage.isInArrayLoop |= arrayLoops.contains(instruction.getParent());
      usage.isChanged |= storesThrough(instruction);
    }
  }
  auto chosen = variables.takeVector();
  std::ranges::stable_sort(chosen, std::greater(),
                           [](const auto& variable) { return variable.second.frequency; });
  std::size_t rank = 0;
  llvm::erase_if(chosen, [&](const auto& variable) {
    const bool isBusy = rank++ < mostCopies && variable.second.frequency >= 4 * costOfCopy;
    return (!isBusy && !variable.second.isInArrayLoop) ||
           !isOnlyAccessed(*variable.first, function);
  });

  for (const auto& [global, usage] : chosen) {
    llvm::Type* type = global->getValueType();
    llvm::IRBuilder<> builder(&function.getEntryBlock().front());
    llvm::Value* local =
        builder.CreateAlloca(type, nullptr, global->getName().drop_front(std::strlen("var.")));
    const auto copy = [&](llvm::Value* from, llvm::Value* to) {
      // An array is copied a field at a time, so that the later passes find its elements as in a
      // program that is not cut.
      if (!type->isStructTy()) return (void)builder.CreateStore(builder.CreateLoad(type, from), to);
      for (unsigned i = 0; i < type->getStructNumElements(); ++i) {
        llvm::Value* field = builder.CreateLoad(type->getStructElementType(i),
                                                builder.CreateStructGEP(type, from, i));
        builder.CreateStore(field, builder.CreateStructGEP(type, to, i));
      }
    };
    copy(global, local);
    for (llvm::Use* use : usage.uses) use->set(local);
    for (llvm::Instruction* handOver : handOvers) {
      builder.SetInsertPoint(handOver);
      if (usage.isChanged) copy(local, global);
      if (const auto* call = llvm::dyn_cast<llvm::CallInst>(handOver);
          call != nullptr && !call->isMustTailCall()) {
        builder.SetInsertPoint(handOver->getNextNode());
        copy(global, local);
      }
    }
  }
  return !chosen.empty();
}

} // namespace whilec::codegen
