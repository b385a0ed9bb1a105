#include "codegen/listing.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/ModuleSlotTracker.h>
#include <llvm/IR/PassManager.h>

#include "codegen/ir/debug_info.h"
#include "codegen/line_diff.h"
#include "codegen/unit.h"

namespace whilec::codegen {
namespace {

// Instructions are listed without their alignment and metadata, which would only be noise here.
Listing listIr(const llvm::Module& module, std::size_t enoughLines) {
  Listing lines;
  llvm::ModuleSlotTracker slots(&module);
  const auto textOf = [&](const llvm::Value& value, bool asOperand) {
    std::string text;
    llvm::raw_string_ostream stream(text);
    if (asOperand) value.printAsOperand(stream, false, slots);
    else value.print(stream, slots);
    return text;
  };

  for (const llvm::GlobalVariable& global : module.globals())
    lines.push_back({textOf(global, false), std::nullopt});
  for (const llvm::Function& function : module) {
    if (function.isDeclaration()) continue;
    slots.incorporateFunction(function);
    std::string header;
    llvm::raw_string_ostream stream(header);
    stream << "define " << *function.getReturnType() << ' ' << textOf(function, true) << '(';
    for (const llvm::Argument& argument : function.args()) stream << textOf(argument, false);
    lines.insert(lines.end(), {{"", std::nullopt}, {header + ") {", std::nullopt}});
    llvm::DenseMap<const llvm::BasicBlock*, std::pair<std::size_t, std::size_t>> firstAndLast;
    for (const llvm::BasicBlock& block : function) {
      if (lines.size() > enoughLines) return lines;
      firstAndLast[&block].first = lines.size();
      lines.push_back({textOf(block, true).substr(1) + ':', std::nullopt});
      for (const llvm::Instruction& instruction : block) {
        const llvm::DebugLoc& location = instruction.getDebugLoc();
        const std::string text = textOf(instruction, false);
        for (const llvm::StringRef line :
             llvm::split(llvm::StringRef(text).split(", !").first.split(", align ").first, '\n'))
          lines.push_back({line.str(), DebugInfo::nodeOfLine(location ? location.getLine() : 0)});
      }
      firstAndLast[&block].second = lines.size() - 1;
    }
    for (const llvm::BasicBlock& block : function)
      for (const llvm::BasicBlock* next : llvm::successors(&block))
        lines[firstAndLast[&block].second].successors.push_back(firstAndLast[next].first);
    lines.push_back({"}", std::nullopt});
  }
  return lines;
}

// Of a large program, only the first pieces are kept. Returns how many are not.
std::size_t keepTheStart(Unit& unit, std::size_t enoughLines) {
  if (!unit.cut()) return 0;
  std::size_t lines = 0;
  std::size_t leftOut = 0;
  for (llvm::Function& function : unit.module()) {
    if (function.isDeclaration()) continue;
    function.setLinkage(llvm::Function::ExternalLinkage); // its caller may go
    if (lines <= enoughLines) {
      lines += function.getInstructionCount();
    } else {
      function.deleteBody();
      ++leftOut;
    }
  }
  // Printing any value takes LLVM a pass over the module's globals, so unused ones must go.
  for (llvm::GlobalVariable& global : llvm::make_early_inc_range(unit.module().globals())) {
    if (global.use_empty()) global.eraseFromParent();
    else if (!global.isConstant()) global.setLinkage(llvm::GlobalValue::ExternalLinkage);
  }
  return leftOut;
}

// Keeps the instructions, labels and strings. Each `.loc` says whose instructions follow.
Listing listAssembly(llvm::StringRef assembly) {
  Listing lines;
  std::optional<NodeId> node;
  for (const llvm::StringRef line : llvm::split(assembly, '\n')) {
    llvm::StringRef text = line.trim();
    if (text.starts_with(".section\t.debug")) break;
    if (text.consume_front(".loc\t")) {
      unsigned number = 0;
      node = llvm::to_integer(text.split(' ').second.split(' ').first, number)
                 ? DebugInfo::nodeOfLine(number)
                 : std::nullopt;
    } else if (text.starts_with(".asci")) {
      lines.push_back({line.str(), std::nullopt});
    } else if (const llvm::StringRef code = line.split(" # ").first.rtrim(); code.ends_with(":")) {
      if (text.starts_with(".Lfunc_end")) node.reset();
      if (!text.starts_with(".Ltmp") && !text.starts_with(".Lfunc") && !text.starts_with("#"))
        lines.push_back({code.str(), std::nullopt});
    } else if (!text.empty() && llvm::isAlpha(text[0])) {
      lines.push_back({code.str(), node});
    }
  }
  return lines;
}

// Lists the IR after every pass, which is too slow for a long program.
void optimisePassByPass(Unit& unit, Listings& listed) {
  constexpr std::size_t mostLines = 1200;
  std::size_t linesLeft = 12'000;
  Listing before = listIr(unit.module(), mostLines);
  listed.arePassesLeftOut = before.size() > mostLines;
  llvm::PassInstrumentationCallbacks& callbacks = unit.passCallbacks();
  const auto record = [&](llvm::StringRef pass, const llvm::PreservedAnalyses& preserved) {
    if (listed.arePassesLeftOut || preserved.areAllPreserved()) return;
    Listing after = listIr(unit.module(), mostLines);
    std::vector<DiffLine> lines = difference(before, after);
    listed.arePassesLeftOut = after.size() > mostLines || lines.size() > linesLeft;
    if (listed.arePassesLeftOut || lines.empty()) return;
    linesLeft -= lines.size();
    const llvm::StringRef name = callbacks.getPassNameForClassName(pass);
    listed.passes.push_back({(name.empty() ? pass : name).str(), std::move(lines)});
    before = std::move(after);
  };
  callbacks.registerAfterPassCallback(
      [&](llvm::StringRef pass, const llvm::Any&, const llvm::PreservedAnalyses& preserved) {
        record(pass, preserved);
      });
  callbacks.registerAfterPassInvalidatedCallback(record);
  unit.optimise();
}

} // namespace

Listing wholeIr(const Program& program, const Options& options) {
  Unit unit(program, options, Names::Keep);
  unit.cut();
  unit.optimise();
  return listIr(unit.module(), SIZE_MAX);
}

Listings listings(const Program& program, Options options, std::size_t enoughLines) {
  Listings listed;
  options.debug = DebugMode::Nodes;
  Unit optimised(program, options, Names::Keep);
  listed.functionsLeftOut = keepTheStart(optimised, enoughLines);
  optimisePassByPass(optimised, listed);
  listed.optimised = listIr(optimised.module(), enoughLines);
  listed.assembly = listAssembly(optimised.machineCode(llvm::CodeGenFileType::AssemblyFile));

  options.optimisation = 0;
  Unit unoptimised({program.source, program.ast, program.kinds, {}}, options, Names::Keep);
  keepTheStart(unoptimised, enoughLines);
  listed.unoptimised = listIr(unoptimised.module(), enoughLines);
  return listed;
}

} // namespace whilec::codegen
