#include "codegen/tuning/iteration.h"

#include "codegen/tuning/runtime_check.h"

namespace whilec::codegen {
namespace {

constexpr std::size_t mostCells = 32; // each is compared with every other

// A variable is known by its address alone.
bool isVariable(const Address& address) { return llvm::isa<llvm::Constant>(address.base); }

// For two cells. `a[i]` and `a[i + 1]` are surely apart, but `a[i]` and `a[j]` may not be.
bool mayOverlap(const Address& a, const Address& b) {
  if (a.region != b.region && a.region != nullptr && b.region != nullptr) return false;
  if (isVariable(a) || isVariable(b)) return a.base == b.base;
  return a.base != b.base || a.index.root != b.index.root || a.index.offset == b.index.offset;
}

} // namespace

const Cell* Iteration::cellOf(llvm::WithOverflowInst* operation) const {
  for (const Cell& cell : cells) {
    if (operation == nullptr || !cell.step) continue;
    const llvm::Value* root = termOf(operation).root;
    const Term step = termOf(cell.step->right);
    const auto* end = llvm::dyn_cast<llvm::ExtractValueInst>(cell.end);
    const bool isPartOfConstantStep =
        step.root == nullptr && cell.step->op == Opcode::Add && root == cell.start;
    // In `x += 1; x += 2`, both lie within the step of 3. In `x += 5; x -= 2`, the first does not.
    const bool isWithinStep =
        llvm::all_of(induction_.offsetsIn(*operation, cell.start), [&](std::int64_t offset) {
          return std::min<std::int64_t>(step.offset, 0) <= offset &&
                 offset <= std::max<std::int64_t>(step.offset, 0);
        });
    const bool isWholeStep = end != nullptr && end->getAggregateOperand() == operation;
    if (isPartOfConstantStep ? isWithinStep : isWholeStep) return &cell;
  }
  return nullptr;
}

bool Iteration::followPath() {
  llvm::BasicBlock* block = loop_.getHeader();
  do {
    for (llvm::Instruction& instruction : *block)
      if (cells.size() > mostCells || !read(*path.emplace_back(&instruction))) return false;
    auto* branch = llvm::dyn_cast<llvm::BranchInst>(block->getTerminator());
    if (branch == nullptr) return false;
    const bool firstStays = loop_.contains(branch->getSuccessor(0));
    if (branch->isConditional()) {
      if (firstStays == loop_.contains(branch->getSuccessor(1))) return false;
      const bool isCheck = Check::at(*block) && !firstStays;
      if (!isCheck && std::exchange(test.branch, branch) != nullptr) return false;
    }
    block = branch->getSuccessor(firstStays ? 0 : 1);
  } while (block != loop_.getHeader());
  return test.branch != nullptr;
}

bool Iteration::read(llvm::Instruction& instruction) {
  if (auto* phi = llvm::dyn_cast<llvm::PHINode>(&instruction)) {
    if (phi->getParent() != loop_.getHeader()) return false;
    cells.push_back({phi, phi->getIncomingValueForBlock(loop_.getLoopLatch()), {}, nullptr, {}});
  } else if (llvm::isa<llvm::LoadInst, llvm::StoreInst>(instruction)) {
    return access(instruction);
  }
  return !instruction.mayHaveSideEffects();
}

// The first load of an address makes a cell. A later one gives what the iteration has put there.
bool Iteration::access(llvm::Instruction& instruction) {
  Address address = {instruction.getMetadata(llvm::LLVMContext::MD_tbaa),
                     llvm::getLoadStorePointerOperand(&instruction),
                     {nullptr}};
  // Indexes can be compared only if they count in elements, and instcombine's count in bytes.
  llvm::Type* type = llvm::getLoadStoreType(&instruction);
  if (!isNumberType(type) && !type->isPointerTy()) return false;
  if (auto* element = llvm::dyn_cast<llvm::GetElementPtrInst>(address.base);
      element != nullptr && element->getSourceElementType() == type &&
      element->getNumIndices() == 1) {
    llvm::Value* index = element->getOperand(1);
    if (auto* widened = llvm::dyn_cast<llvm::SExtInst>(index)) index = widened->getOperand(0);
    address = {address.region, termOf(element->getPointerOperand()).root, termOf(index)};
  }
  auto* store = llvm::dyn_cast<llvm::StoreInst>(&instruction);
  const auto cell = std::ranges::find(cells, address, &Cell::address);
  if (cell == cells.end()) {
    cells.push_back({&instruction, &instruction, address, nullptr, {}});
    return store == nullptr;
  }
  if (cell->start->getType() != type) return false;
  if (store == nullptr) {
    loaded[&instruction] = cell->end;
    induction_.equate(&instruction, cell->end);
    return true;
  }
  cell->store = store;
  cell->end = store->getValueOperand();
  return test.branch != nullptr; // a store before the test would happen once more than the others
}

bool Iteration::findSteps() {
  for (Cell& cell : cells) {
    if (termOf(cell.end) == Term{cell.start}) continue;
    cell.step = induction_.stepBetween(cell.start, cell.end);
    if (!cell.step) return false;
    varying_.insert(cell.start);
  }
  // Whatever is worked out from something that varies, varies too.
  for (llvm::Instruction* instruction : path)
    if (loaded.contains(instruction)
            ? varies(loaded.lookup(instruction))
            : !llvm::isa<llvm::PHINode>(instruction) &&
                  llvm::any_of(instruction->operands(), [&](llvm::Value* v) { return varies(v); }))
      varying_.insert(instruction);

  for (const Cell& cell : cells) {
    if (cell.step && varies(cell.step->right)) return false;
    if (cell.address && varies(llvm::getLoadStorePointerOperand(cell.start))) return false;
    if (cell.store == nullptr) continue;
    for (const Cell& other : cells)
      if (&other != &cell && other.address && mayOverlap(*cell.address, *other.address))
        return false;
  }
  return true;
}

bool Iteration::findCounter() {
  std::optional<LoopTest> found = induction_.testAt(*test.branch, test.branch->getCondition());
  if (!found || !found->turnToLimit([&](llvm::Value* side) { return !varies(side); })) return false;
  const auto cell = std::ranges::find(cells, found->counter, &Cell::start);
  if (cell == cells.end()) return false;
  counter = &*cell;
  test = *found;
  countsUp = termOf(cell->end) == Term{cell->start, 1};
  return (countsUp || termOf(cell->end) == Term{cell->start, -1}) &&
         (test.stays == llvm::CmpInst::ICMP_NE ||
          (llvm::CmpInst::isSigned(test.stays) && test.isUpwards() == countsUp));
}

bool Iteration::settlesChecks() const {
  bool isAfterTest = false;
  return llvm::all_of(path, [&](llvm::Instruction* instruction) {
    isAfterTest |= instruction == test.branch;
    return !instruction->isTerminator() || instruction == test.branch || !varies(instruction) ||
           (isAfterTest && cellOf(Check::at(*instruction->getParent())->operation()) != nullptr);
  });
}

} // namespace whilec::codegen
