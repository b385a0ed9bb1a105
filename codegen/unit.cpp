#include "codegen/unit.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Verifier.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Pass.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/Transforms/Scalar.h>
#include <llvm/Transforms/Utils.h>

#include "codegen/ir/statements.h"
#include "codegen/llvm_versions.h"
#include "codegen/optimise.h"
#include "codegen/runtime/runtime.h"
#include "codegen/tuning/cut.h"

namespace whilec::codegen {
namespace {

// Each function says which instructions it may use, so the IR that is written out does too.
void useThisProcessor(llvm::Module& module) {
  std::vector<std::string> features;
  for (const auto& [name, isPresent] : llvm::sys::getHostCPUFeatures())
    features.push_back((isPresent ? "+" : "-") + name.str());
  std::ranges::sort(features);
  const std::string list = llvm::join(features, ",");
  const llvm::StringRef name = llvm::sys::getHostCPUName();
  for (llvm::Function& function : module) {
    if (function.isDeclaration()) continue;
    function.addFnAttr("target-cpu", name);
    function.addFnAttr("target-features", list);
  }
}

// The passes that make machine code. In a long loop, two of them can take minutes, working out how
// each inner loop's counters follow from those of the loops before it.
class BackEnd : public llvm::legacy::PassManager {
public:
  explicit BackEnd(const llvm::Module& module) {
    if (llvm::none_of(module, [](const llvm::Function& function) {
          return effortFor(function) == Effort::Brief;
        }))
      return;
    for (llvm::Pass* slow :
         {llvm::createLoopStrengthReducePass(), llvm::createCanonicalizeFreezeInLoopsPass()})
      leftOut_.push_back(std::unique_ptr<llvm::Pass>(slow)->getPassID());
  }

  void add(llvm::Pass* given) override {
    std::unique_ptr<llvm::Pass> pass(given);
    if (!llvm::is_contained(leftOut_, pass->getPassID())) PassManager::add(pass.release());
  }

private:
  std::vector<llvm::AnalysisID> leftOut_;
};

} // namespace

std::unique_ptr<llvm::TargetMachine> nativeMachine(unsigned level, bool withComments) {
  [[maybe_unused]] static const bool failed =
      llvm::InitializeNativeTarget() || llvm::InitializeNativeTargetAsmPrinter() ||
      llvm::InitializeNativeTargetAsmParser(); // for the assembly in runtime.c
  const llvm::Triple triple(llvm::sys::getProcessTriple());
  std::string problem;
  const llvm::Target* target = llvm::TargetRegistry::lookupTarget(tripleArgument(triple), problem);
  if (target == nullptr) throw CodegenError(problem);

  llvm::TargetOptions options;
  options.UseInitArray = true;
  options.MCOptions.AsmVerbose = withComments;
  // In assembly text, this form of `.file` is the one that every assembler takes.
  options.MCOptions.MCUseDwarfDirectory = llvm::MCTargetOptions::DisableDwarfDirectory;
  return std::unique_ptr<llvm::TargetMachine>(target->createTargetMachine(
      tripleArgument(triple), "generic", "", options, llvm::Reloc::PIC_, std::nullopt,
      llvm::CodeGenOpt::getLevel(static_cast<int>(level))
          .value_or(llvm::CodeGenOptLevel::Aggressive)));
}

Unit::Unit(const Program& program, const Options& options, Names names)
    : module_(std::make_unique<llvm::Module>("program", context_)), level_(options.optimisation),
      debug_(options.debug), cpu_(options.cpu),
      // A listing wants no comments. Those on DWARF hold the source's path unquoted, and a line
      // feed would end one.
      machine_(nativeMachine(level_, debug_ == DebugMode::None)) {
  context_.setDiscardValueNames(names == Names::Discard);
  module_->setSourceFileName(program.source.name());
  module_->setTargetTriple(tripleArgument(machine_->getTargetTriple()));
  module_->setDataLayout(machine_->createDataLayout());
  module_->setPICLevel(llvm::PICLevel::BigPIC);
  module_->setPIELevel(llvm::PIELevel::Large);
  translate(program, options, *module_);
  if (options.integers == IntMode::Big && debug_ == DebugMode::Dwarf) addGdbScript(*module_);
}

Unit::Unit(const Partitions& partitions, const Partition& partition, const Options& options)
    : level_(partition.effort != Effort::None ? options.optimisation : 0), debug_(options.debug),
      cpu_(options.cpu), machine_(nativeMachine(level_, false)) {
  context_.setDiscardValueNames(true);
  module_ = partitions.load(partition, context_);
}

bool Unit::cut() {
  // A debugger's `next` would step over a whole piece.
  return (debug_ != DebugMode::Dwarf || level_ > 0) && cutIntoPieces(*module_);
}

void Unit::optimise() {
  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (llvm::verifyModule(*module_, &stream))
    throw CodegenError("internal error: invalid IR: " + problems);
  if (cpu_ == Cpu::Native) useThisProcessor(*module_);
  codegen::optimise(*module_, *machine_, level_, passCallbacks_);
}

std::string Unit::machineCode(llvm::CodeGenFileType type) {
  llvm::SmallString<0> bytes;
  {
    llvm::raw_svector_ostream stream(bytes);
    BackEnd passes(*module_);
    if (machine_->addPassesToEmitFile(passes, stream, nullptr, type))
      throw CodegenError("LLVM cannot write machine code for this processor");
    passes.run(*module_);
  }
  return std::string(bytes);
}

} // namespace whilec::codegen
