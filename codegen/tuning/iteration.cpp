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

Term Iteration::termOf(llvm::Value* value) const {
  const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(value);
  if (constant != nullptr && constant->getValue().isSignedIntN(16))
    return {nullptr, constant->getSExtValue()};
  const auto known = terms_.find(value);
  return known != terms_.end() ? known->second : Term{value};
}

const Cell* Iteration::cellOf(llvm::WithOverflowInst* operation) const {
  for (const Cell& cell : cells) {
    if (operation == nullptr || !cell.step) continue;
    const auto [root, offset] = termOf(operation);
    const auto [stepRoot, step] = termOf(cell.step->right);
    const auto* end = llvm::dyn_cast<llvm::ExtractValueInst>(cell.end);
    const bool isPartOfConstantStep =
        stepRoot == nullptr && cell.step->op == BinaryOp::Add && root == cell.start;
    // In `x += 1; x += 2`, both lie within the step of 3. In `x += 5; x -= 2`, the first does not.
    const bool isWithinStep =
        std::min<std::int64_t>(step, 0) <= offset && offset <= std::max<std::int64_t>(step, 0);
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
      if (!Check::at(*block) && std::exchange(test, branch) != nullptr) return false;
    }
    block = branch->getSuccessor(firstStays ? 0 : 1);
  } while (block != loop_.getHeader());
  return test != nullptr;
}

bool Iteration::read(llvm::Instruction& instruction) {
  if (auto* phi = llvm::dyn_cast<llvm::PHINode>(&instruction)) {
    if (phi->getParent() != loop_.getHeader()) return false;
    cells.push_back({phi, phi->getIncomingValueForBlock(loop_.getLoopLatch()), {}, nullptr, {}});
  } else if (llvm::isa<llvm::LoadInst, llvm::StoreInst>(instruction)) {
    return access(instruction);
  } else if (const std::optional<BinaryOperation> binary = BinaryOperation::of(&instruction)) {
    Term left = termOf(binary->left);
    Term right = termOf(binary->right);
    if (binary->op == BinaryOp::Add && left.root == nullptr) std::swap(left, right);
    const std::int64_t offset = left.offset + (binary->op == BinaryOp::Add ? 1 : -1) * right.offset;
    if (binary->op < BinaryOp::Multiply && right.root == nullptr && llvm::isInt<30>(offset))
      terms_[&instruction] = {left.root, offset};
  }
  return !instruction.mayHaveSideEffects();
}

// The first load of an address makes a cell. A later one gives what the iteration has put there.
bool Iteration::access(llvm::Instruction& instruction) {
  Address address = {instruction.getMetadata(llvm::LLVMContext::MD_tbaa),
                     llvm::getLoadStorePointerOperand(&instruction),
                     {nullptr}};
  if (auto* element = llvm::dyn_cast<llvm::GetElementPtrInst>(address.base)) {
    llvm::Value* index = element->getOperand(1);
    if (auto* widened = llvm::dyn_cast<llvm::SExtInst>(index)) index = widened->getOperand(0);
    if (element->getNumIndices() != 1) return false;
    address = {address.region, termOf(element->getPointerOperand()).root, termOf(index)};
  }
  auto* store = llvm::dyn_cast<llvm::StoreInst>(&instruction);
  const auto cell = std::ranges::find(cells, address, &Cell::address);
  if (cell == cells.end()) {
    cells.push_back({&instruction, &instruction, address, nullptr, {}});
    return store == nullptr;
  }
  if (store == nullptr) {
    loaded[&instruction] = cell->end;
    const Term term = termOf(cell->end);
    terms_[&instruction] = term;
    return true;
  }
  cell->store = store;
  cell->end = store->getValueOperand();
  return test != nullptr; // a store before the test would happen once more than the others
}

bool Iteration::findSteps() {
  for (Cell& cell : cells) {
    const Term start = {cell.start};
    const Term end = termOf(cell.end);
    if (end == start) continue;
    cell.step =
        end.root != cell.start
            ? BinaryOperation::of(cell.end)
            : BinaryOperation{BinaryOp::Add, cell.start,
                              llvm::ConstantInt::getSigned(cell.start->getType(), end.offset)};
    if (cell.step && cell.step->op == BinaryOp::Add && termOf(cell.step->right) == start)
      std::swap(cell.step->left, cell.step->right);
    if (!cell.step || cell.step->op >= BinaryOp::Multiply || termOf(cell.step->left) != start)
      return false;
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
  auto* comparison = llvm::dyn_cast<llvm::ICmpInst>(test->getCondition());
  if (comparison == nullptr) return false;
  const unsigned side = varies(comparison->getOperand(0)) ? 0 : 1;
  llvm::CmpInst::Predicate stays = loop_.contains(test->getSuccessor(0))
                                       ? comparison->getPredicate()
                                       : comparison->getInversePredicate();
  if (side == 1) stays = llvm::CmpInst::getSwappedPredicate(stays);
  limit = comparison->getOperand(1 - side);
  const auto cell = std::ranges::find(cells, comparison->getOperand(side), &Cell::start);
  if (cell == cells.end() || !cell->step || varies(limit)) return false;
  counter = &*cell;

  countsUp = termOf(cell->end) == Term{cell->start, 1};
  goesPastLimit = stays == (countsUp ? llvm::CmpInst::ICMP_SLE : llvm::CmpInst::ICMP_SGE);
  return (countsUp || termOf(cell->end) == Term{cell->start, -1}) &&
         (goesPastLimit || stays == llvm::CmpInst::ICMP_NE ||
          stays == (countsUp ? llvm::CmpInst::ICMP_SLT : llvm::CmpInst::ICMP_SGT));
}

bool Iteration::settlesChecks() const {
  bool isAfterTest = false;
  return llvm::all_of(path, [&](llvm::Instruction* instruction) {
    isAfterTest |= instruction == test;
    return !instruction->isTerminator() || instruction == test || !varies(instruction) ||
           (isAfterTest && cellOf(Check::at(*instruction->getParent())->operation()) != nullptr);
  });
}

} // namespace whilec::codegen
