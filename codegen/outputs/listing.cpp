#include "codegen/outputs/listing.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/AssemblyAnnotationWriter.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/ModuleSlotTracker.h>
#include <llvm/IR/PassManager.h>
#include <llvm/Support/FormattedStream.h>

#include "codegen/ir/dwarf_info.h"
#include "codegen/outputs/assembly.h"
#include "codegen/outputs/unit.h"
#include "codegen/support/line_diff.h"
#include "codegen/tuning/cut.h"

namespace whilec::codegen {
namespace {

// The text of each global and each instruction. To print one alone takes LLVM a pass over all the
// globals, so the module is printed once, and this notes where each begins and ends.
class PrintedModule final : llvm::AssemblyAnnotationWriter {
public:
  explicit PrintedModule(const llvm::Module& module) {
    llvm::raw_string_ostream stream(text_);
    module.print(stream, this);
  }

  // Without its alignment, metadata and attributes, which would only be noise here.
  llvm::StringRef operator[](const llvm::Value& value) const {
    const llvm::StringRef before = llvm::StringRef(text_).take_front(ends_.lookup(&value));
    if (llvm::isa<llvm::GlobalVariable>(value)) {
      const llvm::StringRef line = before.drop_front(before.rfind('\n') + 1);
      const std::size_t pastString = line.rfind('"') + 1; // 0 if it has none
      return line.take_front(
          std::min(line.find(", align ", pastString), line.find(" #", pastString)));
    }
    return before.drop_front(begins_.lookup(&value))
        .split(", !")
        .first.split(", align ")
        .first.split(" #")
        .first;
  }

private:
  void emitInstructionAnnot(const llvm::Instruction* instruction,
                            llvm::formatted_raw_ostream& out) override {
    begins_[instruction] = out.tell();
  }
  void printInfoComment(const llvm::Value& value, llvm::formatted_raw_ostream& out) override {
    ends_[&value] = out.tell();
  }

  std::string text_;
  llvm::DenseMap<const llvm::Value*, std::size_t> begins_;
  llvm::DenseMap<const llvm::Value*, std::size_t> ends_;
};

// As in `i32 @main()`. Only a definition's parameters have names.
std::string signatureOf(const llvm::Function& function, llvm::ModuleSlotTracker& slots) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  if (function.getCallingConv() == llvm::CallingConv::PreserveMost) stream << "preserve_mostcc ";
  if (function.getCallingConv() == llvm::CallingConv::Fast) stream << "fastcc ";
  stream << *function.getReturnType() << " @" << function.getName() << '(';
  llvm::interleaveComma(function.args(), stream, [&](const llvm::Argument& argument) {
    if (function.isDeclaration()) stream << *argument.getType();
    else argument.printAsOperand(stream, true, slots);
  });
  return text + ')';
}

Listing listIr(const llvm::Module& module, std::size_t enoughLines) {
  Listing lines;
  const PrintedModule printed(module);
  llvm::ModuleSlotTracker slots(&module, false);
  for (const llvm::GlobalVariable& global : module.globals())
    lines.push_back({printed[global].str(), std::nullopt});
  for (const llvm::Function& function : module) {
    if (function.isDeclaration()) continue;
    slots.incorporateFunction(function);
    lines.insert(lines.end(), {{"", std::nullopt},
                               {"define " + signatureOf(function, slots) + " {", std::nullopt}});
    llvm::DenseMap<const llvm::BasicBlock*, std::pair<std::size_t, std::size_t>> firstAndLast;
    for (const llvm::BasicBlock& block : function) {
      if (lines.size() > enoughLines) return lines;
      firstAndLast[&block].first = lines.size();
      lines.push_back(
          {(block.hasName() ? block.getName().str() : std::to_string(slots.getLocalSlot(&block))) +
               ':',
           std::nullopt});
      for (const llvm::Instruction& instruction : block) {
        const llvm::DebugLoc& location = instruction.getDebugLoc();
        for (const llvm::StringRef line : llvm::split(printed[instruction], '\n'))
          lines.push_back({line.str(), DwarfInfo::nodeOfLine(location ? location.getLine() : 0)});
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

// With its types and declarations, the listing is IR that LLVM's tools can read.
Listing listWholeIr(const llvm::Module& module) {
  Listing lines;
  for (const llvm::StructType* type : module.getIdentifiedStructTypes()) {
    llvm::raw_string_ostream stream(lines.emplace_back().text);
    stream << *type;
  }
  llvm::append_range(lines, listIr(module, SIZE_MAX));
  lines.emplace_back();
  llvm::ModuleSlotTracker slots(&module, false);
  for (const llvm::Function& function : module)
    if (function.isDeclaration() && !function.use_empty())
      lines.push_back({"declare " + signatureOf(function, slots), std::nullopt});
  return lines;
}

// Of a large program, only the first pieces are kept. Returns how many are not.
std::size_t keepTheStart(Unit& unit, const Options& options, std::size_t enoughLines) {
  const bool isTooLong = unit.module().getInstructionCount() > enoughLines;
  if (!(isTooLong ? cutIntoPieces(unit.module()) : cutIfAllowed(unit.module(), options))) return 0;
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
  for (llvm::GlobalVariable& global : llvm::make_early_inc_range(unit.module().globals())) {
    if (global.use_empty()) global.eraseFromParent();
    else if (!global.isConstant()) global.setLinkage(llvm::GlobalValue::ExternalLinkage);
  }
  return leftOut;
}

std::vector<DiffLine> changedLines(const Listing& before, const Listing& after) {
  const auto textsOf = [](const Listing& listing) {
    std::vector<std::string_view> texts;
    for (const ListingLine& line : listing) texts.emplace_back(line.text);
    return texts;
  };
  std::vector<DiffLine> lines;
  for (const auto [kind, index] : difference(textsOf(before), textsOf(after))) {
    if (kind == LineChange::Gap) {
      lines.push_back({' ', {"  ⋯", std::nullopt}});
      continue;
    }
    const ListingLine& line = (kind == LineChange::Removed ? before : after)[index];
    lines.push_back({kind, {line.text, line.node}});
  }
  return lines;
}

// To list the IR after every pass is too slow for a longer one.
constexpr std::size_t mostLines = 1200;

// The translation without the ranges.
Listing unoptimisedIr(const Program& program, Options options, std::size_t enoughLines) {
  options.optimisation = 0;
  Unit unit({static_cast<const analysis::Checked&>(program), {}}, options, Names::Keep);
  keepTheStart(unit, options, enoughLines);
  return listIr(unit.module(), enoughLines);
}

void optimisePassByPass(Unit& unit, Listings& listed) {
  std::size_t linesLeft = 12'000;
  Listing before = listIr(unit.module(), mostLines);
  listed.arePassesLeftOut = before.size() > mostLines;
  if (!listed.arePassesLeftOut && listed.unoptimised.size() <= 2 * mostLines)
    if (std::vector<DiffLine> lines = changedLines(listed.unoptimised, before); !lines.empty())
      listed.passes.push_back({std::string(rangesStep), std::move(lines)});
  llvm::PassInstrumentationCallbacks& callbacks = unit.passCallbacks();
  const auto record = [&](llvm::StringRef pass, const llvm::PreservedAnalyses& preserved) {
    if (listed.arePassesLeftOut || preserved.areAllPreserved()) return;
    Listing after = listIr(unit.module(), mostLines);
    std::vector<DiffLine> lines = changedLines(before, after);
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
  cutIfAllowed(unit.module(), options);
  unit.optimise();
  return listIr(unit.module(), SIZE_MAX);
}

Listing programAlone(const Program& program, Options options, bool asAssembly) {
  options.debug = DebugMode::Statements;
  Unit unit(program, options, Names::Keep);
  cutIfAllowed(unit.module(), options);
  unit.optimise();
  return asAssembly ? listAssembly(unit.machineCode(llvm::CodeGenFileType::AssemblyFile))
                    : listWholeIr(unit.module());
}

Listings passByPass(const Program& program, Options options) {
  Listings listed;
  listed.arePassesLeftOut = true;
  // Nearly every statement gives several lines.
  if (program.ast.statementCount() > 2 * mostLines) return listed;
  options.debug = DebugMode::Nodes;
  Unit unit(program, options, Names::Keep);
  if (unit.module().getInstructionCount() > mostLines) return listed;
  cutIfAllowed(unit.module(), options);
  listed.unoptimised = unoptimisedIr(program, options, 5 * mostLines);
  optimisePassByPass(unit, listed);
  return listed;
}

Listings listings(const Program& program, Options options, std::size_t enoughLines) {
  Listings listed;
  options.debug = DebugMode::Nodes;
  listed.unoptimised = unoptimisedIr(program, options, enoughLines);

  const analysis::Ranges none;
  Unit optimised(
      {static_cast<const analysis::Checked&>(program), options.passes ? none : program.ranges},
      options, Names::Keep);
  listed.functionsLeftOut = keepTheStart(optimised, options, enoughLines);
  optimisePassByPass(optimised, listed);
  listed.optimised = listIr(optimised.module(), enoughLines);
  if (Target::makesMachineCode())
    listed.assembly = listAssembly(optimised.machineCode(llvm::CodeGenFileType::AssemblyFile));
  return listed;
}

} // namespace whilec::codegen
