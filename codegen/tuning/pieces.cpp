// The functions that split.h plans, and the calls to them.
//
// A piece of a chain takes the value so far and returns the new one. A piece of statements or arms
// returns how it was left, and its caller makes the jump that the piece could not.
#include "codegen/ir/generator.h"

namespace whilec::codegen {
namespace {

enum class Exit : std::uint8_t { FellThrough, Broke, TookArm };

} // namespace

const Piece* Generator::pieceToCall(Piece::Kind kind, std::size_t firstItem) const {
  const Piece* piece = split_.pieceStartingAt(kind, firstItem);
  return piece == piece_ ? nullptr : piece;
}

llvm::Function* Generator::declarePiece(const Piece& piece) {
  const auto typeOf = [&](ExprId id) -> llvm::Type* {
    return ast_.isCondition(id) ? builder_.getInt1Ty() : numberType_;
  };
  llvm::FunctionType* type =
      piece.kind == Piece::Kind::Links
          ? llvm::FunctionType::get(typeOf(piece.links.back()),
                                    {typeOf(ast_.link(piece.links.front()).left)}, false)
          : llvm::FunctionType::get(builder_.getInt32Ty(), false);
  auto* function = llvm::cast<llvm::Function>(
      module_.getOrInsertFunction("piece." + std::to_string(piece.number), type).getCallee());
  if (isWholeProgram_) function->setLinkage(llvm::Function::InternalLinkage);
  else function->setVisibility(llvm::Function::HiddenVisibility);
  function->addFnAttr(llvm::Attribute::NoInline);
  function->setDoesNotThrow();
  return function;
}

void Generator::leaveUnoptimised() {
  function_->addFnAttr(llvm::Attribute::NoInline);
  function_->addFnAttr(llvm::Attribute::OptimizeNone);
}

void Generator::pieceFunction(const Piece& piece) {
  piece_ = &piece;
  beginFunction(declarePiece(piece), piece.offset);
  if (!piece.repeats) leaveUnoptimised();
  // The back end drops a call to a function that touches no memory, even one that never returns.
  builder_.CreateIntrinsic(llvm::Intrinsic::sideeffect, {}, {});

  if (piece.kind == Piece::Kind::Links) {
    debug_.enterNothing();
    builder_.CreateRet(links(function_->getArg(0), piece.links));
  } else {
    llvm::BasicBlock* end = newBlock("piece.end");
    llvm::BasicBlock* tookArm = newBlock("piece.took.arm");
    breakTarget_ = newBlock("piece.break");
    statements(piece.statements);
    arms(piece.arms, tookArm);
    jumpTo(end);
    debug_.enterNothing();
    for (const auto& [block, exit] : {std::pair{end, Exit::FellThrough},
                                      {breakTarget_, Exit::Broke},
                                      {tookArm, Exit::TookArm}}) {
      continueIn(block);
      builder_.CreateRet(builder_.getInt32(static_cast<std::uint32_t>(exit)));
    }
  }
  endFunction();
}

void Generator::callPiece(const Piece& piece, llvm::BasicBlock* afterTakenArm) {
  debug_.enterNothing(); // or a breakpoint on its first line would stop twice
  llvm::Value* exit = builder_.CreateCall(declarePiece(piece), {}, "exit");
  const auto leaveIf = [&](Exit reason, llvm::BasicBlock* target) {
    llvm::BasicBlock* next = newBlock("after.piece");
    builder_.CreateCondBr(
        builder_.CreateICmpEQ(exit, builder_.getInt32(static_cast<std::uint32_t>(reason))), target,
        next);
    continueIn(next);
  };
  leaveIf(Exit::Broke, breakTarget_);
  if (afterTakenArm != nullptr) leaveIf(Exit::TookArm, afterTakenArm);
}

} // namespace whilec::codegen
