// From the AST to LLVM IR, in one walk.
//
// Start with statements.cpp and expressions.cpp, which are the whole translation. The two tunings
// in codegen/tuning/ hook into it at a few marked places, and change no program's behaviour.
#pragma once

#include <span>
#include <vector>

#include <llvm/IR/IRBuilder.h>

#include "codegen/ir/debug_info.h"
#include "codegen/ir/variables.h"
#include "codegen/runtime/runtime.h"
#include "codegen/tuning/loop_proof.h"
#include "codegen/tuning/split.h"

namespace whilec::codegen {

class Generator {
public:
  Generator(llvm::Module& module, const Program& program, const Options& options,
            const Split& split);

  // Fills the module with this part of the program, and verifies it.
  void generate(const Part& part);

private:
  // generator.cpp
  void mainFunction();
  void beginFunction(llvm::Function* function, std::uint32_t offset);
  void endFunction();
  llvm::BasicBlock* newBlock(const llvm::Twine& name);
  void continueIn(llvm::BasicBlock* block);
  void jumpTo(llvm::BasicBlock* block);
  llvm::Value* call(RuntimeFunction function, llvm::ArrayRef<llvm::Value*> arguments);
  llvm::Value* callAt(Range place, RuntimeFunction function, std::vector<llvm::Value*> arguments);
  void failIf(llvm::Value* failed, Range place, RuntimeFunction error,
              std::vector<llvm::Value*> arguments);
  void unlikelyBranch(llvm::Value* condition, llvm::BasicBlock* seldom, llvm::BasicBlock* usually);
  llvm::Constant* text(std::string_view bytes);

  // statements.cpp
  void statements(std::span<const StmtId> list);
  void statement(StmtId id);
  void assignment(StmtId id, const ast::Assign& assign);
  void read(StmtId id, const ast::Read& read);
  void write(StmtId id, const ast::Write& write);
  void writeString(const ast::WriteString& write);
  void newArray(StmtId id, const ast::New& array);
  void ifChain(const ast::If& chain);
  void arms(std::span<const ast::Arm> list, llvm::BasicBlock* end);
  void loop(StmtId id);
  void plainLoop(StmtId id);

  // expressions.cpp
  struct Place {
    NameId name;
    llvm::Value* element; // its address, or null for a variable
  };
  Place place(ExprId id);
  llvm::Value* load(Place place);
  void store(Place place, llvm::Value* number);
  llvm::Value* expression(ExprId id);
  llvm::Value* operand(ExprId id);
  llvm::Value* links(llvm::Value* left, std::span<const ExprId> list);
  llvm::Value* link(llvm::Value* left, ExprId id);
  llvm::Value* shortCircuit(llvm::Value* left, ExprId id);
  llvm::Value* arithmetic(BinaryOp op, llvm::Value* left, llvm::Value* right, Range token);
  llvm::Value* division(BinaryOp op, llvm::Value* left, llvm::Value* right, Range token);
  void failIfOverflow(llvm::Value* overflowed, BinaryOp op, Range token);
  std::pair<llvm::Value*, llvm::Value*> withOverflow(BinaryOp op, llvm::Value* left,
                                                     llvm::Value* right);
  llvm::Constant* number(std::int64_t value) {
    return llvm::ConstantInt::getSigned(numberType_, value);
  }

  // tuning/pieces.cpp
  void pieceFunction(const Piece& piece);
  void leaveUnoptimised();
  llvm::Function* declarePiece(const Piece& piece);
  const Piece* pieceToCall(Piece::Kind kind, std::size_t firstItem) const;
  void callPiece(const Piece& piece, llvm::BasicBlock* afterTakenArm);

  // tuning/versioning.cpp
  bool versionedLoop(StmtId id);
  llvm::Value* needsChecks(const LoopProof& proof);
  [[nodiscard]] bool isProven(Range token) const {
    return proof_ != nullptr && proof_->covers(token);
  }

  llvm::Module& module_;
  const Program& program_;
  const Ast& ast_;
  const Options& options_;
  const Split& split_;
  llvm::IRBuilder<> builder_;
  DebugInfo debug_;
  Variables variables_;
  llvm::IntegerType* numberType_;
  bool writeEndsLine_;
  bool isWholeProgram_ = true;
  llvm::StringMap<llvm::Constant*> texts_;

  llvm::Function* function_ = nullptr;
  llvm::BasicBlock* breakTarget_ = nullptr;
  std::vector<llvm::BasicBlock*>
      errorBlocks_;                  // they go last, so that the rest reads like the source
  const Piece* piece_ = nullptr;     // the one being generated
  const LoopProof* proof_ = nullptr; // set within the unchecked copy of a loop
};

} // namespace whilec::codegen
