#include "codegen/tuning/cut.h"

#include <map>

#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Transforms/Utils/Local.h>

#include "codegen/tuning/cut_plan.h"
#include "codegen/tuning/effort.h"

namespace whilec::codegen {
namespace {

class Cutter {
public:
  Cutter(llvm::Function& main, CutPlan plan)
      : main_(main), module_(*main.getParent()), plan_(std::move(plan)),
        pieces_(plan_.pieces.size()) {}

  void cut() {
    putCrossingValuesInMemory();
    makeVariablesGlobal();
    for (std::size_t i = 0; i < pieces_.size(); ++i) makeFunction(i);
    for (llvm::BasicBlock& block : llvm::make_early_inc_range(main_)) {
      Piece& piece = pieces_[plan_.pieceOf.lookup(&block)];
      piece.blocks.push_back(&block);
      if (piece.function != &main_)
        piece.function->splice(piece.function->end(), &main_, block.getIterator());
    }
    for (std::size_t i = pieces_.size();
         i-- > 1;) { // so that a piece's exits are known before its call
      returnAtExits(i);
      makeCall(i);
    }
    for (const Piece& piece : llvm::drop_begin(pieces_)) describeForDebugger(*piece.function);
  }

private:
  struct Piece {
    llvm::Function* function = nullptr;
    std::vector<llvm::BasicBlock*> blocks;
    llvm::BasicBlock* call = nullptr;            // in its parent
    std::map<unsigned, llvm::BasicBlock*> exits; // by number; its own, and those that it passes on
  };

  [[nodiscard]] bool isRoot(const llvm::BasicBlock* block) const {
    return plan_.pieces[plan_.pieceOf.lookup(block)].root == block;
  }

  void putCrossingValuesInMemory() {
    const auto pieceOf = [&](const llvm::BasicBlock* block) { return plan_.pieceOf.lookup(block); };
    std::vector<llvm::PHINode*> phis;
    for (llvm::BasicBlock& block : main_)
      for (llvm::PHINode& phi : block.phis())
        if (isRoot(&block) || llvm::any_of(phi.blocks(), [&](const llvm::BasicBlock* from) {
              return pieceOf(from) != pieceOf(&block);
            }))
          phis.push_back(&phi);
    for (llvm::PHINode* phi : phis) llvm::DemotePHIToStack(phi);

    std::vector<llvm::Instruction*> values;
    for (llvm::Instruction& value : llvm::instructions(main_)) {
      const auto isElsewhere = [&](const llvm::User* user) {
        const llvm::BasicBlock* block = llvm::cast<llvm::Instruction>(user)->getParent();
        return block != value.getParent() && pieceOf(block) != pieceOf(value.getParent());
      };
      if (!llvm::isa<llvm::AllocaInst>(value) && llvm::any_of(value.users(), isElsewhere))
        values.push_back(&value);
    }
    for (llvm::Instruction* value : values) llvm::DemoteRegToStack(*value);
  }

  void makeVariablesGlobal() {
    llvm::DISubprogram* scope = main_.getSubprogram();
    std::vector<llvm::Metadata*> described;
    for (llvm::Instruction& instruction : llvm::make_early_inc_range(main_.getEntryBlock())) {
      auto* local = llvm::dyn_cast<llvm::AllocaInst>(&instruction);
      if (local == nullptr) continue;
      llvm::Type* type = local->getAllocatedType();
      // The prefix keeps `main` and `printf` free for the program.
      auto* global = new llvm::GlobalVariable(
          module_, type, false, llvm::GlobalValue::InternalLinkage,
          llvm::Constant::getNullValue(type),
          local->hasName() ? "var." + local->getName() : "var." + llvm::Twine(++unnamed_));
      global->addAttribute(variableMark);
      describeAsGlobal(*local, *global, described);
      local->replaceAllUsesWith(global);
      local->eraseFromParent();
    }
    if (scope == nullptr) return;
    scope->replaceRetainedNodes(llvm::MDTuple::get(module_.getContext(), {}));
    scope->getUnit()->replaceGlobalVariables(llvm::MDTuple::get(module_.getContext(), described));
  }

  // An array has two descriptions, and its type names the other one as its size.
  void describeAsGlobal(llvm::AllocaInst& local, llvm::GlobalVariable& global,
                        std::vector<llvm::Metadata*>& described) {
    const auto arrayOf = [](const llvm::DbgVariableRecord* record) {
      auto* type = llvm::dyn_cast<llvm::DICompositeType>(record->getVariable()->getType());
      return type != nullptr && type->getTag() == llvm::dwarf::DW_TAG_array_type ? type : nullptr;
    };
    auto records = llvm::to_vector(llvm::findDVRDeclares(&local));
    if (records.size() == 2 && arrayOf(records.front()) != nullptr)
      std::swap(records[0], records[1]);
    llvm::DIBuilder dwarf(module_);
    llvm::DIGlobalVariable* size = nullptr;
    for (llvm::DbgVariableRecord* record : records) {
      const llvm::DILocalVariable* variable = record->getVariable();
      llvm::DIType* type = variable->getType();
      if (const llvm::DICompositeType* array = arrayOf(record))
        type = dwarf.createArrayType(0, 0, array->getBaseType(),
                                     dwarf.getOrCreateArray({dwarf.getOrCreateSubrange(0, size)}));
      llvm::DIGlobalVariableExpression* description = dwarf.createGlobalVariableExpression(
          main_.getSubprogram()->getUnit(), variable->getName(), "", variable->getFile(), 1, type,
          false, true, record->getExpression());
      size = description->getVariable();
      global.addDebugInfo(description);
      described.push_back(description);
      record->eraseFromParent();
    }
  }

  void makeFunction(std::size_t i) {
    const auto [root, parent, repeats, isInLoop] = plan_.pieces[i];
    llvm::Function*& function = pieces_[i].function = &main_;
    if (i > 0) {
      function = llvm::Function::Create(main_.getFunctionType(), llvm::Function::InternalLinkage,
                                        "piece." + llvm::Twine(i), module_);
      function->addFnAttr(pieceMark);
      function->setDoesNotThrow();
      function->setUWTableKind(main_.getUWTableKind());

      llvm::BasicBlock* call = pieces_[i].call = llvm::BasicBlock::Create(
          module_.getContext(), "call." + function->getName(), &main_, root);
      plan_.pieceOf[call] = parent;
      root->replaceUsesWithIf(call, [&, root = root](const llvm::Use& edge) {
        return !plan_.backEdges.contains(
            {llvm::cast<llvm::Instruction>(edge.getUser())->getParent(), root});
      });
      llvm::IRBuilder<> builder(
          llvm::BasicBlock::Create(module_.getContext(), "piece.start", function));
      // The back end drops a call to a function that touches no memory, even one that never
      // returns.
      builder.CreateIntrinsic(builder.getVoidTy(), llvm::Intrinsic::sideeffect, {});
      builder.CreateBr(root);
    }
    function->addFnAttr(llvm::Attribute::NoInline);
    if (!repeats) setEffort(*function, Effort::None);
    else setEffort(*function, isInLoop ? Effort::Brief : Effort::Full);
  }

  void returnAtExits(std::size_t i) {
    Piece& piece = pieces_[i];
    llvm::DenseMap<llvm::BasicBlock*, llvm::BasicBlock*> returns;
    for (llvm::BasicBlock* block : piece.blocks) {
      llvm::Instruction* jump = block->getTerminator();
      if (llvm::isa<llvm::ReturnInst>(jump) && llvm::isa<llvm::Constant>(jump->getOperand(0)))
        piece.exits[0] = nullptr;
      for (unsigned side = 0; side < jump->getNumSuccessors(); ++side) {
        llvm::BasicBlock* target = jump->getSuccessor(side);
        if (target->getParent() == piece.function) continue;
        llvm::BasicBlock*& exit = returns[target];
        if (exit == nullptr) {
          const unsigned number =
              exitNumbers_.try_emplace(target, exitNumbers_.size() + 1).first->second;
          piece.exits[number] = target;
          llvm::IRBuilder<> builder(exit = llvm::BasicBlock::Create(module_.getContext(),
                                                                    "to." + target->getName(),
                                                                    piece.function));
          builder.CreateRet(builder.getInt32(number));
        }
        jump->setSuccessor(side, exit);
      }
    }
  }

  void makeCall(std::size_t i) {
    const Piece& piece = pieces_[i];
    Piece& parent = pieces_[plan_.pieces[i].parent];
    llvm::IRBuilder<> builder(piece.call);
    // With no line, a breakpoint on the piece's first statement stops only once.
    if (llvm::DISubprogram* scope = main_.getSubprogram())
      builder.SetCurrentDebugLocation(llvm::DILocation::get(module_.getContext(), 0, 0, scope));
    llvm::CallInst* exit = builder.CreateCall(piece.function, {}, "exit");

    llvm::SwitchInst* jumps = nullptr;
    for (const auto& [number, target] : piece.exits) {
      if (target == nullptr || target->getParent() != parent.function) {
        parent.exits[number] = target;
        continue;
      }
      if (jumps == nullptr) jumps = builder.CreateSwitch(exit, target);
      jumps->addCase(builder.getInt32(number), target);
    }
    // The rest of a long list is a piece below each part of it, and must not deepen the stack.
    if (jumps == nullptr) exit->setTailCallKind(llvm::CallInst::TCK_MustTail);
    else if (jumps->getNumCases() == piece.exits.size()) return;
    else {
      jumps->setDefaultDest(
          llvm::BasicBlock::Create(module_.getContext(), "pass.on", parent.function));
      builder.SetInsertPoint(jumps->getDefaultDest());
    }
    builder.CreateRet(exit);
  }

  void describeForDebugger(llvm::Function& function) {
    const llvm::DISubprogram* main = main_.getSubprogram();
    if (main == nullptr) return;
    llvm::DIBuilder dwarf(module_, true, main->getUnit());
    llvm::DISubprogram* scope =
        dwarf.createFunction(main->getUnit(), function.getName(), "", main->getFile(), 0,
                             main->getType(), 0, llvm::DINode::FlagArtificial, main->getSPFlags());
    dwarf.finalizeSubprogram(scope);
    function.setSubprogram(scope);
    for (llvm::Instruction& instruction : llvm::instructions(function))
      if (const llvm::DebugLoc& place = instruction.getDebugLoc())
        instruction.setDebugLoc(
            llvm::DILocation::get(module_.getContext(), place.getLine(), place.getCol(), scope));
  }

  llvm::Function& main_;
  llvm::Module& module_;
  CutPlan plan_;
  std::vector<Piece> pieces_;
  llvm::DenseMap<llvm::BasicBlock*, unsigned> exitNumbers_;
  unsigned unnamed_ = 0;
};

} // namespace

bool cutIntoPieces(llvm::Module& module) {
  llvm::Function& main = *module.getFunction("main");
  CutPlan plan = planCuts(main);
  const bool isCut = plan.pieces.size() > 1;
  if (isCut) Cutter(main, std::move(plan)).cut();
  for (llvm::Function& function : module)
    if (!function.hasOptNone() && hasLongLoop(function)) setEffort(function, Effort::Brief);
  return isCut;
}

} // namespace whilec::codegen
