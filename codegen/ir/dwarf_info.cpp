#include "codegen/ir/dwarf_info.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/TargetParser/Triple.h>

namespace whilec::codegen {

DwarfInfo::DwarfInfo(llvm::Module& module, llvm::IRBuilder<>& builder, const Program& program,
                     const Options& options)
    : builder_(builder), program_(program), options_(options), dwarf_(module) {
  if (options.debug == DebugMode::None) return;
  llvm::SmallString<128> folder;
  if (llvm::sys::fs::current_path(folder)) folder = ".";
  // DWARF has no code for While. As C, a debugger reads `a[i] + 1` the way the program does.
  // Linking would join each object's index of names end to end, which gdb cannot read.
  unit_ = dwarf_.createCompileUnit(
      llvm::dwarf::DW_LANG_C99, dwarf_.createFile(program.source.name(), folder), "whilec",
      options.optimisation > 0, "", 0, "", llvm::DICompileUnit::FullDebug, 0, true, false,
      llvm::DICompileUnit::DebugNameTableKind::None);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  const bool isForApple = llvm::Triple(module.getTargetTriple()).isOSDarwin(); // older tools need 4
  module.addModuleFlag(llvm::Module::Max, "Dwarf Version", isForApple ? 4 : 5);

  llvm::Function& function = *builder.GetInsertBlock()->getParent();
  const unsigned line = options_.debug == DebugMode::Dwarf ? 1 : 0;
  function_ =
      dwarf_.createFunction(unit_, function.getName(), "", unit_->getFile(), line,
                            dwarf_.createSubroutineType(dwarf_.getOrCreateTypeArray({nullptr})),
                            line, llvm::DINode::FlagZero,
                            llvm::DISubprogram::toSPFlags(false, true, options_.optimisation > 0));
  function.setSubprogram(function_);
}

void DwarfInfo::describe(NameId name, llvm::AllocaInst& variable) {
  if (options_.debug != DebugMode::Dwarf) return;
  const std::string& text = program_.ast[name].text;
  if (program_.kinds[indexOf(name)] == NameKind::Number) {
    declare(variable, text, numberType(), {});
    return;
  }
  // An array variable holds {elements, size}. It is described as clang describes `long a[n]`, which
  // gdb and lldb both understand: it lies where the pointer leads, and another variable is its
  // size.
  llvm::DIType* sizeType = dwarf_.createBasicType("size", 64, llvm::dwarf::DW_ATE_signed);
  llvm::Metadata* bounds = dwarf_.getOrCreateSubrange(
      0, declare(variable, "_size_of_" + text, sizeType, {llvm::dwarf::DW_OP_plus_uconst, 8}));
  // lldb would give arrays with one type of element one size too.
  llvm::DIType* element =
      dwarf_.createTypedef(numberType(), "element_of_" + text, nullptr, 0, nullptr);
  declare(variable, text, dwarf_.createArrayType(0, 0, element, dwarf_.getOrCreateArray({bounds})),
          {llvm::dwarf::DW_OP_deref});
}

llvm::DILocalVariable* DwarfInfo::declare(llvm::AllocaInst& variable, const std::string& name,
                                          llvm::DIType* type, llvm::ArrayRef<std::uint64_t> path) {
  llvm::DILocalVariable* described = dwarf_.createAutoVariable(function_, name, unit_->getFile(),
                                                               function_->getLine(), type, true);
  dwarf_.insertDeclare(&variable, described, dwarf_.createExpression(path),
                       llvm::DILocation::get(builder_.getContext(), 0, 0, function_),
                       variable.getParent());
  return described;
}

llvm::DIType* DwarfInfo::numberType() {
  namespace dwarf = llvm::dwarf;
  llvm::DIType* number =
      dwarf_.createBasicType("integer", bitsOf(options_.integers), dwarf::DW_ATE_signed);
  if (options_.integers == IntMode::Big) {
    const auto bits = [&](const char* member, unsigned count, unsigned offset, llvm::DIType* type) {
      return dwarf_.createBitFieldMemberType(nullptr, member, nullptr, 0, count, offset, 0,
                                             llvm::DINode::FlagZero, type);
    };
    llvm::DIType* flag = dwarf_.createBasicType("bool", 8, dwarf::DW_ATE_boolean);
    number = dwarf_.createStructType(
        nullptr, "big_integer", nullptr, 0, 64, 0, llvm::DINode::FlagZero, nullptr,
        dwarf_.getOrCreateArray({bits("isLarge", 1, 0, flag), bits("small", 63, 1, number)}));
  }
  return number;
}

void DwarfInfo::finish() {
  if (unit_ != nullptr) dwarf_.finalize();
}

void DwarfInfo::enter(std::optional<lowered::Node> node) {
  if (unit_ == nullptr) return;
  // A block has no instructions of its own.
  if (node && program_.lowered.as<lowered::Block>(*node) != nullptr) return;
  if (node) locate(program_.lowered.sourceOf(*node));
  else
    builder_.SetCurrentDebugLocation(llvm::DILocation::get(builder_.getContext(), 0, 0, function_));
}

void DwarfInfo::enterCondition(ExprId id) {
  if (unit_ != nullptr) locate(program_.lowered.sourceOf(id));
}

void DwarfInfo::enterPart(ExprId id) {
  if (options_.debug == DebugMode::Nodes) locate(program_.lowered.sourceOf(id));
}

void DwarfInfo::locate(NodeId node) {
  const std::size_t index = std::visit([](auto id) { return indexOf(id); }, node);
  const Range range = rangeOf(program_.ast, node);
  const Position position =
      options_.debug == DebugMode::Dwarf
          ? program_.source.position(range.begin)
          : Position{static_cast<std::uint32_t>(1 + 2 * index + node.index()), 0};
  builder_.SetCurrentDebugLocation(
      llvm::DILocation::get(builder_.getContext(), position.line, position.column, function_));
}

std::optional<NodeId> DwarfInfo::nodeOfLine(unsigned line) {
  if (line == 0) return std::nullopt;
  const std::uint32_t index = (line - 1) / 2;
  return (line - 1) % 2 == 0 ? NodeId{StmtId{index}} : NodeId{ExprId{index}};
}

} // namespace whilec::codegen
