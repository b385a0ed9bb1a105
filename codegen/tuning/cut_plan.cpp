#include "codegen/tuning/cut_plan.h"

#include <llvm/ADT/DepthFirstIterator.h>
#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

namespace whilec::codegen {
namespace {

// A weight is about one instruction, and a checked assignment such as `x := y + 1` weighs 6. The
// limits are rough, and trade the time of compiling against that of running.
constexpr std::size_t heaviestOutsideLoops = 1500; // a cut costs nothing here, so pieces are small
constexpr std::size_t heaviestInLoops = 8000;      // here it costs a call in every iteration
constexpr std::size_t heaviestShortLoop = 1000;    // a heavier one gets Effort::Brief
constexpr std::size_t longestBlock = 200;          // a cut can come only between two blocks

// LLVM's analyses keep facts for each block, so a block costs more than its instructions.
constexpr std::size_t blockWeight = 3;
// Some twenty passes run on each loop, and again on the loops around it.
constexpr std::size_t loopWeight = 20;
constexpr std::size_t nestingWeight = 4;

// Loading a variable costs nothing once it is in a register.
std::size_t weightOf(const llvm::BasicBlock& block) {
  return blockWeight +
         static_cast<std::size_t>(llvm::count_if(block, [](const llvm::Instruction& instruction) {
           return !llvm::isa<llvm::LoadInst, llvm::AllocaInst, llvm::ExtractValueInst>(instruction);
         }));
}

class Planner {
public:
  explicit Planner(llvm::Function& function) : dominators_(function), loops_(dominators_) {}

  CutPlan plan() {
    for (const Node* node : llvm::post_order(dominators_.getRootNode())) weigh(node);

    CutPlan plan;
    for (const Node* node : llvm::depth_first(dominators_.getRootNode())) {
      llvm::BasicBlock* block = node->getBlock();
      std::size_t piece =
          node->getIDom() == nullptr ? 0 : plan.pieceOf.lookup(node->getIDom()->getBlock());
      if (node->getIDom() == nullptr || roots_.contains(node)) {
        plan.pieces.push_back({block, piece, false, depthOfCall(node) > 0});
        piece = plan.pieces.size() - 1;
        for (const llvm::BasicBlock* before : llvm::predecessors(block))
          if (dominators_.dominates(block, before)) plan.backEdges.insert({before, block});
      }
      plan.pieceOf[block] = piece;
      plan.pieces[piece].repeats |= loops_.getLoopFor(block) != nullptr;
    }
    return plan;
  }

private:
  using Node = llvm::DomTreeNode;

  void weigh(const Node* node) {
    const llvm::Loop* loop = loops_.getLoopFor(node->getBlock());
    std::size_t weight =
        weightOf(*node->getBlock()) + (loops_.isLoopHeader(node->getBlock())
                                           ? loopWeight + nestingWeight * loop->getLoopDepth()
                                           : 0);
    for (const Node* child : node->children()) weight += weights_.lookup(child);
    weights_[node] = weight;

    const std::size_t heaviest = loop != nullptr ? heaviestInLoops : heaviestOutsideLoops;
    while (weights_[node] > heaviest && !node->isLeaf()) {
      // A branch of less than a quarter would make many tiny pieces.
      const Node* cut = coldestBranch(node, heaviest / 4);
      roots_.insert(cut);
      const std::size_t removed = weights_[cut];
      for (; cut != node->getIDom(); cut = cut->getIDom()) weights_[cut] -= removed;
    }
  }

  // Of those that weigh at least that much, or else the heaviest child.
  [[nodiscard]] const Node* coldestBranch(const Node* top, std::size_t lightest) const {
    const Node* best = *llvm::max_element(top->children(), [&](const Node* a, const Node* b) {
      return weights_.lookup(a) < weights_.lookup(b);
    });
    std::vector<const Node*> queue = {top};
    for (std::size_t i = 0; i < queue.size(); ++i)
      for (const Node* child : queue[i]->children()) {
        if (weights_.lookup(child) < lightest) continue;
        if (depthOfCall(child) < depthOfCall(best)) best = child;
        queue.push_back(child);
      }
    return best;
  }

  // In how many loops the call of this piece would stand. A whole loop is called from outside it.
  [[nodiscard]] unsigned depthOfCall(const Node* root) const {
    return loops_.getLoopDepth(root->getBlock()) - (loops_.isLoopHeader(root->getBlock()) ? 1 : 0);
  }

  llvm::DominatorTree dominators_;
  llvm::LoopInfo loops_;
  llvm::DenseMap<const Node*, std::size_t> weights_; // of what is left of each subtree
  llvm::DenseSet<const Node*> roots_;
};

} // namespace

std::size_t weightOf(const llvm::Function& function) {
  std::size_t weight = 0;
  for (const llvm::BasicBlock& block : function) weight += weightOf(block);
  return weight;
}

bool hasLongLoop(llvm::Function& function) {
  if (weightOf(function) <= heaviestShortLoop) return false;
  return llvm::any_of(llvm::LoopInfo(llvm::DominatorTree(function)), [](const llvm::Loop* loop) {
    std::size_t weight = 0;
    for (const llvm::BasicBlock* block : loop->blocks()) weight += weightOf(*block);
    return weight > heaviestShortLoop;
  });
}

CutPlan planCuts(llvm::Function& function) {
  if (weightOf(function) <= 2 * heaviestOutsideLoops) return CutPlan();
  llvm::EliminateUnreachableBlocks(function);
  for (llvm::BasicBlock* block : llvm::to_vector(llvm::make_pointer_range(function))) {
    // From the end, so that each instruction moves once.
    for (std::size_t length = block->size(); length > 2 * longestBlock; length -= longestBlock) {
      const llvm::BasicBlock::iterator start = std::prev(block->end(), longestBlock + 1);
      if (llvm::isa<llvm::AllocaInst>(*start)) break;
      block->splitBasicBlock(start, "continued");
    }
  }
  return Planner(function).plan();
}

} // namespace whilec::codegen
