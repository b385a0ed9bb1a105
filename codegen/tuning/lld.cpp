#include "codegen/tuning/lld.h"

#include <llvm/Support/FileSystem.h>

#include "codegen/c_runtime_files.h"
#include "codegen/ir/program.h"

#ifdef WHILEC_HAS_LLD
#include <lld/Common/Driver.h>
LLD_HAS_DRIVER(elf)
#endif

namespace whilec::codegen {

#ifdef WHILEC_HAS_LLD

bool canUseLld() {
  const auto exists = [](const char* path) { return llvm::sys::fs::exists(path); };
  return exists(dynamicLinker) && exists(supportLibrary) && llvm::all_of(startFiles, exists) &&
         llvm::all_of(endFiles, exists);
}

Command lldCommand(const LinkFiles& files) {
  // With a mapped output file, a full disk would be a crash and not an error.
  Command command = {"ld.lld",           "-pie",        "--eh-frame-hdr",
                     "--hash-style=gnu", "--threads=1", "--no-mmap-output-file",
                     "-dynamic-linker",  dynamicLinker, "-o",
                     files.output,       sysrootOption};
  llvm::append_range(command, startFiles);
  llvm::append_range(command, files.inputs);
  command.emplace_back(supportLibrary);
  llvm::append_range(command, endFiles);
  return command;
}

void runLld(const Command& command) {
  std::vector<const char*> arguments;
  for (const std::string& argument : command) arguments.push_back(argument.c_str());
  std::string messages;
  llvm::raw_string_ostream stream(messages);
  if (lld::lldMain(arguments, stream, stream, {{lld::Gnu, &lld::elf::link}}).retCode != 0)
    failIn("the linker `lld`", messages);
}

#else

bool canUseLld() { return false; }
Command lldCommand(const LinkFiles& /*files*/) {
  throw CodegenError("this whilec was built without lld; use --linker=cc");
}
void runLld(const Command& /*command*/) {}

#endif

} // namespace whilec::codegen
