#include "codegen/outputs/assembly.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/MC/MCAsmInfo.h>

#include "codegen/ir/dwarf_info.h"
#include "codegen/llvm_versions.h"
#include "codegen/machine.h"

namespace whilec::codegen {
namespace {

bool startsWithAny(llvm::StringRef text, std::initializer_list<llvm::StringRef> starts) {
  return llvm::any_of(starts, [&](llvm::StringRef start) { return text.starts_with(start); });
}

// As in `.loc 1 15 0`, which says that the instructions after it come from line 15 of file 1.
std::optional<NodeId> nodeOfLocation(llvm::StringRef operands) {
  unsigned line = 0;
  if (!llvm::to_integer(operands.split(' ').second.split(' ').first, line)) return std::nullopt;
  return DwarfInfo::nodeOfLine(line);
}

} // namespace

Listing listAssembly(std::string_view assembly) {
  Listing lines;
  std::optional<NodeId> node;
  bool isCode = true;
  for (const llvm::StringRef line : llvm::split(assembly, '\n')) {
    const llvm::StringRef text = line.trim();
    // A label of LLVM's own starts with .L on Linux, and with L on macOS.
    const llvm::StringRef label = text.ltrim('.');
    if (startsWithAny(text, {".section\t.debug", ".section\t\".note", ".section\t__DWARF"})) break;
    if (startsWithAny(text, {".section", ".text"}))
      isCode = text.contains(".text") || text.contains("__text");
    if (label.starts_with("Lfunc_end")) node.reset();

    const bool isNeedless =
        text.empty() || (isCode && text.starts_with(".p2align")) ||
        startsWithAny(label, {"Ltmp", "Lfunc", "Lloh"}) ||
        startsWithAny(text, {".cfi_", ".file", ".type", ".size", ".ident", ".loh"});
    const bool isInstruction = !text.starts_with(".") && !text.ends_with(":");
    if (text.starts_with(".loc\t")) node = nodeOfLocation(text);
    else if (!isNeedless)
      lines.push_back({line.rtrim().str(), isInstruction ? node : std::nullopt});
  }
  return lines;
}

std::string assemblyCommentMark() {
  return asmInfoOf(*nativeMachine(0, false)).getCommentString().str();
}

} // namespace whilec::codegen
