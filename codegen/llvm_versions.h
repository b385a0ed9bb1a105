// Every difference between the LLVM versions that whilec builds with.
#pragma once

#include <llvm/Config/llvm-config.h>
#include <llvm/IR/PassManager.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Triple.h>
#if LLVM_VERSION_MAJOR >= 20
#include <llvm/Analysis/LastRunTrackingAnalysis.h>
#endif

namespace whilec::codegen {

// From LLVM 21, modules and targets take a Triple where they took its text.
#if LLVM_VERSION_MAJOR >= 21
inline llvm::Triple tripleArgument(const llvm::Triple& triple) { return triple; }
#else
inline std::string tripleArgument(const llvm::Triple& triple) { return triple.str(); }
#endif

// From LLVM 20, instcombine asks whether anything has changed since it last ran.
inline void registerVersionsOwnAnalyses([[maybe_unused]] llvm::FunctionAnalysisManager& manager) {
#if LLVM_VERSION_MAJOR >= 20
  manager.registerPass([] { return llvm::LastRunTrackingAnalysis(); });
#endif
}

// From LLVM 23, this is a reference where it was a pointer.
inline const llvm::MCAsmInfo& asmInfoOf(const llvm::TargetMachine& machine) {
#if LLVM_VERSION_MAJOR >= 23
  return machine.getMCAsmInfo();
#else
  return *machine.getMCAsmInfo();
#endif
}

} // namespace whilec::codegen
