#include "codegen/outputs/executable.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/BinaryFormat/Magic.h>
#include <llvm/Support/FileSystem.h>

#include "codegen/c_runtime_files.h"
#include "codegen/support/temporary_file.h"
#include "codegen/tuning/lld.h"

namespace whilec::codegen {
namespace {

// Besides the C library.
std::vector<const char*> librariesFor(IntMode mode) {
  if (mode != IntMode::Big) return {};
  if (!llvm::sys::fs::exists(gmpLibrary))
    throw CodegenError(std::string("--int=big needs the GMP library, but there is no ") +
                       gmpLibrary);
  return {gmpLibrary};
}

// As a shell would take it.
void showCommand(const Options& options, const Command& words) {
  if (!options.showsCommands) return;
  std::string line;
  for (const llvm::StringRef word : words) {
    const bool isPlain = !word.empty() && llvm::all_of(word, [](char c) {
      return llvm::isAlnum(c) || llvm::StringRef("+,-./:=@_").contains(c);
    });
    line += line.empty() ? "" : " ";
    line += isPlain ? word.str() : "'" + llvm::join(llvm::split(word, '\''), "'\\''") + "'";
  }
  llvm::errs() << line << '\n';
}

// The objects must still be there.
std::string gatherDebugInformation(const LinkFiles& files) {
  llvm::file_magic kind;
  if (llvm::identify_magic(files.output, kind) || kind != llvm::file_magic::macho_executable)
    return "";
  TemporaryFile gathered(files.folder);
  gathered.close();
  runTool("", {dsymutil, "--flat", files.output, "-o", gathered.path()}, files.folder);
  return contentsOf(gathered.path());
}

} // namespace

Executable executableOf(const Objects& objects, const Options& options) {
  Executable made;
  made.bytes = link(objects, [&](LinkFiles files) {
    llvm::append_range(files.inputs, librariesFor(options.integers));
    const bool usesLld =
        options.linker == Linker::Lld || (options.linker == Linker::Auto && canUseLld());
    const Command command = usesLld ? lldCommand(files) : ccCommand(files);
    showCommand(options, command);
    if (usesLld) runLld(command);
    else runTool("the linker ", command, files.folder);
    if (options.debug == DebugMode::Dwarf) made.debugInformation = gatherDebugInformation(files);
  });
  return made;
}

} // namespace whilec::codegen
