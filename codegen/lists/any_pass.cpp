#include "codegen/lists/any_pass.h"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/CrashRecoveryContext.h>

#include "codegen/ir/program.h"
#include "codegen/optimise.h"
#include "codegen/tuning/passes.h"
#include "codegen/tuning/schedule.h"

namespace whilec::codegen {
namespace {

bool hasLicm(const PassElement& element) {
  return element.name == "licm" || element.name == "lnicm" || llvm::any_of(element.inner, hasLicm);
}

// Two of LLVM's checks are meant for its own tests, and stop the process. instcombine wants one
// round to be enough. licm wants to stand in `loop-mssa(…)`, where some other passes must not.
std::vector<PassElement> withoutTraps(const std::vector<PassElement>& elements, bool isInLoop) {
  std::vector<PassElement> mended;
  for (PassElement element : elements) {
    const bool isLoop = element.name == "loop" || element.name == "loop-mssa";
    element.inner = withoutTraps(element.inner, isInLoop || isLoop);
    if (element.name == "instcombine")
      element.parameters = element.parameters.value_or("") +
                           (element.parameters.value_or("").empty() ? "" : ";") +
                           "no-verify-fixpoint";
    const bool holdsNoLoopPasses = !element.inner.empty() && !isLoop;
    if (isInLoop || !hasLicm(element) || element.name == "loop-mssa" || holdsNoLoopPasses)
      mended.push_back(element);
    else if (element.inner.empty()) mended.push_back({"loop-mssa", {}, {element}});
    else
      for (const PassElement& part : element.inner)
        mended.push_back({hasLicm(part) ? "loop-mssa" : "loop", {}, {part}});
  }
  return mended;
}

// LLVM says which names there are only by printing them, each indented under a heading.
class PassNames {
public:
  explicit PassNames(llvm::PassBuilder& builder) {
    llvm::raw_string_ostream stream(listed_);
    builder.printPassNames(stream);
    llvm::StringRef heading;
    for (const llvm::StringRef line : llvm::split(listed_, '\n')) {
      const llvm::StringRef name = line.trim();
      const llvm::StringRef stem = heading.contains("params") ? name.split('<').first : name;
      if (!line.starts_with(" ")) heading = line;
      else if (heading.starts_with("Machine")) ofMachineCode_.push_back(stem);
      else if (!heading.contains("analyses") && !isRefused(stem)) onIr_.push_back(stem);
    }
    for (const EarlyPass& pass : earlyPasses)
      if (!pass.note.empty()) onIr_.push_back(pass.name);
  }

  // These would crash, for want of the rest of the back end or because that is their job.
  void refuseThoseNotForIr(const PassElement& element) const {
    const bool namesAnalysis = element.name == "require" || element.name == "invalidate";
    const std::string whole = PassElement{element.name, element.parameters}.text();
    if (element.name.starts_with("trigger-"))
      throw CodegenError(fmt::format("'{}' is only for testing LLVM itself", element.name));
    if (isRefused(element.name) || isOnlyForMachineCode(whole) ||
        isOnlyForMachineCode(namesAnalysis ? element.parameters.value_or("") : element.name))
      throw CodegenError(
          fmt::format("'{}' is a part of making machine code, and no pass on the IR", whole));
    for (const PassElement& part : element.inner) refuseThoseNotForIr(part);
  }

  void refuseUnknown(const PassElement& element) const {
    const auto isIt = [&](llvm::StringRef name) { return name.split('<').first == element.name; };
    if (llvm::none_of(onIr_, isIt))
      throw CodegenError(fmt::format("there is no pass '{}'; the nearest is '{}'", element.name,
                                     nearestPass(element.name, onIr_)));
    for (const PassElement& part : element.inner) refuseUnknown(part);
  }

private:
  static bool isRefused(llvm::StringRef name) {
    return name == "codegenprepare" || name == "machine-function" || name.starts_with("trigger-");
  }
  [[nodiscard]] bool isOnlyForMachineCode(std::string_view name) const {
    return llvm::is_contained(ofMachineCode_, name) && !llvm::is_contained(onIr_, name) &&
           name != "pass-instrumentation";
  }

  std::string listed_;
  std::vector<std::string_view> onIr_ = {"textbook",  "default",  "module",
                                         "cgscc",     "function", "loop",
                                         "loop-mssa", "require",  "invalidate"};
  std::vector<std::string_view> ofMachineCode_;
};

} // namespace

void checkAnyPass(const PassElement& element, llvm::TargetMachine& machine) {
  Optimiser optimiser(machine);
  nameOwnPasses(optimiser.builder);
  const PassNames names(optimiser.builder);
  names.refuseThoseNotForIr(element);
  for (const PassElement& part : withoutTraps({element}, false)) {
    llvm::ModulePassManager unused;
    if (llvm::Error error = optimiser.builder.parsePassPipeline(unused, part.text())) {
      const std::string complaint = llvm::toString(std::move(error));
      names.refuseUnknown(element);
      throw CodegenError(llvm::StringRef(complaint).trim().str());
    }
  }
}

// Some of LLVM's passes are experiments, and one of ours may be a student's. After a crash nothing
// can be trusted, so the process ends, as it does for LLVM's own fatal errors.
void runAnyPass(const PassElement& element, llvm::Module& module, llvm::TargetMachine& machine,
                llvm::PassInstrumentationCallbacks& callbacks) {
  Optimiser optimiser(machine, true, &callbacks);
  nameOwnPasses(optimiser.builder);
  for (const PassElement& part : withoutTraps({element}, false)) {
    const std::string crashed = fmt::format("'{}' has crashed on this program", part.text());
    llvm::CrashRecoveryContext::Enable();
    if (!llvm::CrashRecoveryContext().RunSafely([&] { optimiser.run(part.text(), module); }))
      llvm::report_fatal_error(crashed.c_str(), false);
    llvm::CrashRecoveryContext::Disable();
  }
}

} // namespace whilec::codegen
