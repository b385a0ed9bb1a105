// Code for AVX2, in a program that must also run on a processor without it.
#pragma once

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/TargetParser/Triple.h>
#include <llvm/Transforms/Utils/CodeExtractor.h>

namespace whilec::codegen {

inline constexpr llvm::StringLiteral featuresKey = "target-features";
inline constexpr llvm::StringLiteral avx2Feature = "+avx2";

inline bool isForX86(const llvm::Function& function) {
  return llvm::Triple(function.getParent()->getTargetTriple()).getArch() == llvm::Triple::x86_64;
}

inline bool isKnownToHave(const llvm::Function& function, llvm::StringRef feature) {
  return function.getFnAttribute(featuresKey).getValueAsString().contains(feature);
}

// The run-time support has asked the processor as the program started.
inline llvm::Value* hasAvx2(llvm::IRBuilderBase& builder) {
  auto* flag =
      llvm::cast<llvm::GlobalVariable>(builder.GetInsertBlock()->getModule()->getOrInsertGlobal(
          "while_has_avx2", builder.getInt8Ty()));
  flag->setDSOLocal(true);
  return builder.CreateIsNotNull(builder.CreateLoad(builder.getInt8Ty(), flag), "has.avx2");
}

// LLVM chooses instructions for a whole function at a time, so these blocks get one of their own.
// Null if they cannot be moved.
inline llvm::Function* moveToAvx2Function(llvm::ArrayRef<llvm::BasicBlock*> blocks) {
  llvm::Function* own = llvm::CodeExtractor(blocks).extractCodeRegion(
      llvm::CodeExtractorAnalysisCache(*blocks[0]->getParent()));
  if (own != nullptr && !isKnownToHave(*own, avx2Feature)) own->addFnAttr(featuresKey, avx2Feature);
  return own;
}

} // namespace whilec::codegen
