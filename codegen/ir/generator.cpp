// The frame of the translation: main, blocks, and calls to the run-time support.
#include "codegen/ir/generator.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Verifier.h>

#include "lexer/regex/unicode.h"

namespace whilec::codegen {

Generator::Generator(llvm::Module& module, const Program& program, const Options& options,
                     const Split& split)
    : module_(module), program_(program), ast_(program.ast), options_(options), split_(split),
      builder_(module.getContext()), debug_(module, builder_, program, options),
      variables_(module, builder_, program, options),
      numberType_(builder_.getIntNTy(bitsOf(options.integers))),
      writeEndsLine_(options.newline == Newline::Auto ? !ast_.hasNewlineEscape
                                                      : options.newline == Newline::Always) {}

void Generator::generate(const Part& part) {
  isWholeProgram_ = part.hasMain && part.pieces.size() == split_.pieces().size();
  if (part.hasMain) mainFunction();
  for (const Piece* piece : part.pieces) pieceFunction(*piece);
  debug_.finish();

  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (llvm::verifyModule(module_, &stream))
    throw CodegenError("internal error: invalid IR: " + problems);
}

void Generator::mainFunction() {
  beginFunction(llvm::Function::Create(llvm::FunctionType::get(builder_.getInt32Ty(), false),
                                       llvm::Function::ExternalLinkage, "main", module_),
                0);
  if (!split_.mainRepeats()) leaveUnoptimised(); // tuning
  if (split_.pieces().empty()) variables_.defineAsLocals(debug_);
  else variables_.defineAsGlobals(debug_, !isWholeProgram_);
  call(RuntimeFunction::Start, {text(regex::escaped(program_.source.name()))});

  breakTarget_ = newBlock("program.end"); // outside any loop, `break` ends the program
  statements(ast_.statementsOf(ast_.program));
  jumpTo(breakTarget_);
  continueIn(breakTarget_);
  debug_.enterNothing();
  call(RuntimeFunction::Finish, {});
  builder_.CreateRet(builder_.getInt32(0));
  endFunction();
}

// No function is marked `mustprogress`, so the optimiser keeps an endless loop endless.
void Generator::beginFunction(llvm::Function* function, std::uint32_t offset) {
  function_ = function;
  function->setDSOLocal(true);
  function->setDoesNotThrow();
  function->setUWTableKind(llvm::UWTableKind::Default); // for debuggers and profilers
  continueIn(newBlock("program.start"));
  debug_.beginFunction(*function, offset);
}

void Generator::endFunction() {
  for (llvm::BasicBlock* block : errorBlocks_) block->moveAfter(&function_->back());
  errorBlocks_.clear();
}

llvm::BasicBlock* Generator::newBlock(const llvm::Twine& name) {
  return llvm::BasicBlock::Create(module_.getContext(), name, function_);
}

void Generator::continueIn(llvm::BasicBlock* block) {
  block->moveAfter(&function_->back());
  builder_.SetInsertPoint(block);
}

// After a `break`, the current block has its jump already.
void Generator::jumpTo(llvm::BasicBlock* block) {
  if (builder_.GetInsertBlock()->getTerminator() == nullptr) builder_.CreateBr(block);
}

llvm::Value* Generator::call(RuntimeFunction function, llvm::ArrayRef<llvm::Value*> arguments) {
  return builder_.CreateCall(declareRuntime(module_, function), arguments);
}

// For the functions that can fail, whose last two arguments are a line and a column.
llvm::Value* Generator::callAt(Range place, RuntimeFunction function,
                               std::vector<llvm::Value*> arguments) {
  const Position position = program_.source.position(place.begin);
  arguments.insert(arguments.end(),
                   {builder_.getInt32(position.line), builder_.getInt32(position.column)});
  return call(function, arguments);
}

void Generator::failIf(llvm::Value* failed, Range place, RuntimeFunction error,
                       std::vector<llvm::Value*> arguments) {
  const llvm::StringRef name =
      declareRuntime(module_, error)->getName().drop_front(std::strlen("while_"));
  llvm::BasicBlock* failure = errorBlocks_.emplace_back(newBlock("error." + name));
  llvm::BasicBlock* success = newBlock("no." + name);
  // LLVM takes a block that cannot return for a cold one, so this branch needs no weights.
  builder_.CreateCondBr(failed, failure, success);
  builder_.SetInsertPoint(failure);
  callAt(place, error, std::move(arguments));
  builder_.CreateUnreachable();
  continueIn(success);
}

void Generator::unlikelyBranch(llvm::Value* condition, llvm::BasicBlock* seldom,
                               llvm::BasicBlock* usually) {
  builder_.CreateCondBr(condition, seldom, usually,
                        llvm::MDBuilder(module_.getContext()).createUnlikelyBranchWeights());
}

llvm::Constant* Generator::text(std::string_view bytes) {
  llvm::Constant*& global = texts_[bytes];
  if (global == nullptr) global = builder_.CreateGlobalString(bytes, "text");
  return global;
}

} // namespace whilec::codegen
