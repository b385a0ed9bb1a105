// LLVM's SplitModule has the same aim, but will not do. It clones the module once for each part, in
// the one context and so on one thread. And it shares functions out by their names or in turn,
// where a partition here has one effort, and about as much work as the others.
#include "codegen/tuning/partitions.h"

#include <atomic>
#include <future>

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/Support/Threading.h>

#include "codegen/ir/llvm_errors.h"
#include "codegen/tuning/cut_plan.h"

namespace whilec::codegen {

Partitions::Partitions(llvm::Module& module) {
  std::vector<std::pair<std::size_t, llvm::Function*>> functions;
  std::size_t total = 0;
  for (llvm::Function& function : module)
    if (!function.isDeclaration())
      total += functions.emplace_back(weightOf(function), &function).first;
  std::ranges::stable_sort(functions, std::greater(), [](const auto& entry) {
    const Effort effort = effortFor(*entry.second);
    return std::tuple{effort == Effort::Brief, effort == Effort::Full, entry.first};
  });

  // Each partition reads all the declarations, so there must not be too many.
  const std::size_t heaviestPartition = std::max<std::size_t>(total / 64, 4000);
  std::size_t partitionWeight = 0;
  for (const auto& [weight, function] : functions) {
    if (partitions_.empty() || partitionWeight >= heaviestPartition ||
        partitions_.back().effort != effortFor(*function)) {
      partitions_.push_back({{}, effortFor(*function)});
      partitionWeight = 0;
    }
    partitions_.back().functions.push_back(function->getName().str());
    partitionWeight += weight;
  }

  for (llvm::GlobalValue& global : module.global_values())
    if (global.hasInternalLinkage()) {
      global.setLinkage(llvm::GlobalValue::ExternalLinkage);
      global.setVisibility(llvm::GlobalValue::HiddenVisibility);
    }
  llvm::BitcodeWriter writer(bitcode_);
  writer.writeModule(module);
  writer.writeStrtab();
}

std::unique_ptr<llvm::Module> Partitions::load(const Partition& partition,
                                               llvm::LLVMContext& context) const {
  std::unique_ptr<llvm::Module> module =
      valueOf(llvm::getLazyBitcodeModule({{bitcode_.data(), bitcode_.size()}, "program"}, context));
  for (const std::string& name : partition.functions)
    throwIfFailed(module->getFunction(name)->materialize());
  for (llvm::Function& function : *module)
    if (function.isMaterializable()) function.deleteBody();
  throwIfFailed(module->materializeAll());

  // The first partition defines the variables, and each has its own copies of the texts that it
  // uses.
  for (llvm::GlobalVariable& global : llvm::make_early_inc_range(module->globals())) {
    if (!global.hasPrivateLinkage() && &partition == partitions_.data()) continue;
    if (global.use_empty()) global.eraseFromParent();
    else if (!global.hasPrivateLinkage()) global.setInitializer(nullptr);
  }
  return module;
}

std::vector<std::string> Partitions::compileAll(const Options& options, const Compile& compile,
                                                const std::function<void()>& freeModule) const {
  std::vector<std::string> objects(partitions_.size());
  std::atomic<std::size_t> nextTask = 0;
  const auto work = [&] {
    for (std::size_t task = nextTask++; task <= objects.size(); task = nextTask++) {
      if (task == 0) {
        freeModule();
        continue;
      }
      const Partition& partition = partitions_[task - 1];
      Options fitting = options;
      if (partition.effort == Effort::None) fitting.optimisation = 0;
      objects[task - 1] =
          compile([&](llvm::LLVMContext& context) { return load(partition, context); }, fitting);
    }
  };

  // The first worker is this thread, and so is any other for which no thread can be started.
  const std::size_t jobs = std::min<std::size_t>(
      objects.size(), llvm::hardware_concurrency(options.jobs).compute_thread_count());
  std::vector<std::future<void>> workers;
  workers.reserve(jobs);
  for (std::size_t i = 0; i < jobs; ++i)
    workers.push_back(std::async(
        i == 0 ? std::launch::deferred : std::launch::async | std::launch::deferred, work));
  for (std::future<void>& worker : workers) worker.get();
  return objects;
}

} // namespace whilec::codegen
