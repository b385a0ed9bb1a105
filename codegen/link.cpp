#include "codegen/link.h"

#include <cstdlib>
#include <deque>

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/BinaryFormat/Magic.h>
#include <llvm/Object/Binary.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/StringSaver.h>

#include "codegen/c_runtime_files.h"
#include "codegen/support/temporary_file.h"

#ifdef WHILEC_HAS_LLD
#include <lld/Common/Driver.h>
LLD_HAS_DRIVER(elf)
#endif

namespace whilec::codegen {
namespace {

std::string contentsOf(const std::string& path) {
  const auto buffer = llvm::MemoryBuffer::getFile(path);
  if (!buffer) throw std::system_error(buffer.getError());
  return (*buffer)->getBuffer().str();
}

// Besides the C library.
std::vector<const char*> librariesFor(IntMode mode) {
  if (mode != IntMode::Big) return {};
  if (!llvm::sys::fs::exists(gmpLibrary))
    throw CodegenError(std::string("--int=big needs the GMP library, but there is no ") +
                       gmpLibrary);
  return {gmpLibrary};
}

// As a shell would take it.
void showCommand(const Options& options, const auto& words) {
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

// `tool` is as in "the linker `cc`".
[[noreturn]] void failIn(std::string_view tool, llvm::StringRef messages) {
  throw CodegenError(fmt::format("{} failed: {}", tool, messages.trim().split('\n').first.str()));
}

void runTool(std::string_view tool, llvm::StringRef program,
             llvm::ArrayRef<llvm::StringRef> arguments, const std::string& folder) {
  const TemporaryFile log(folder);
  const llvm::StringRef nothing;
  std::string problem;
  const int status = llvm::sys::ExecuteAndWait(
      program, arguments, std::nullopt,
      {nothing, llvm::StringRef(log.path()), llvm::StringRef(log.path())}, 0, 0, &problem);
  if (status != 0)
    failIn(tool, fmt::format("{}{}\nexit status {}", problem, contentsOf(log.path()), status));
}

// The objects must still be there.
std::string gatherDebugInformation(const std::string& executable, const std::string& folder) {
  TemporaryFile gathered(folder);
  gathered.close();
  runTool(fmt::format("`{}`", dsymutil), dsymutil,
          {dsymutil, "--flat", executable, "-o", gathered.path()}, folder);
  return contentsOf(gathered.path());
}

#ifdef WHILEC_HAS_LLD

bool canUseLld() {
  const auto exists = [](const char* path) { return llvm::sys::fs::exists(path); };
  return exists(dynamicLinker) && exists(supportLibrary) && llvm::all_of(startFiles, exists) &&
         llvm::all_of(endFiles, exists);
}

void linkWithLld(const std::vector<const char*>& inputs, const std::string& output,
                 const Options& options) {
  // With a mapped output file, a full disk would be a crash and not an error.
  std::vector<const char*> arguments = {"ld.lld",           "-pie",        "--eh-frame-hdr",
                                        "--hash-style=gnu", "--threads=1", "--no-mmap-output-file",
                                        "-dynamic-linker",  dynamicLinker, "-o",
                                        output.c_str()};
  arguments.push_back(sysrootOption);
  llvm::append_range(arguments, startFiles);
  llvm::append_range(arguments, inputs);
  arguments.push_back(supportLibrary);
  llvm::append_range(arguments, endFiles);
  showCommand(options, arguments);
  std::string messages;
  llvm::raw_string_ostream stream(messages);
  if (lld::lldMain(arguments, stream, stream, {{lld::Gnu, &lld::elf::link}}).retCode != 0)
    failIn("the linker `lld`", messages);
}

#else

bool canUseLld() { return false; }

void linkWithLld(const std::vector<const char*>& /*inputs*/, const std::string& /*output*/,
                 const Options& /*options*/) {
  throw CodegenError("this whilec was built without lld; use --linker=cc");
}

#endif

void linkWithCc(const std::vector<const char*>& inputs, const std::string& output,
                const std::string& folder, const Options& options) {
  // CC may have arguments, as in `ccache gcc`. They are split here, and no shell sees them.
  llvm::BumpPtrAllocator memory;
  llvm::StringSaver saver(memory);
  llvm::SmallVector<const char*> command;
  if (const char* setting = std::getenv("CC"))
    llvm::cl::TokenizeGNUCommandLine(setting, saver, command);
  if (command.empty()) command.push_back("cc");
  const llvm::ErrorOr<std::string> program = llvm::sys::findProgramByName(command[0]);
  if (!program || !llvm::sys::fs::can_execute(*program))
    throw CodegenError(fmt::format(
        "cannot find the linker `{}`; install a C compiler, or set CC to one", command[0]));

  std::vector<llvm::StringRef> arguments(command.begin(), command.end());
  llvm::append_range(arguments, inputs);
  arguments.insert(arguments.end(), {"-o", output});
  showCommand(options, arguments);
  runTool(fmt::format("the linker `{}`", command[0]), *program, arguments, folder);
}

// TMPDIR, if that is a folder that can be used. lld would take a `%` for a place to put a digit.
std::string temporaryFolder() {
  llvm::SmallString<128> found;
  llvm::sys::path::system_temp_directory(true, found);
  if (found.str().contains('%') || !llvm::sys::fs::is_directory(found) ||
      !llvm::sys::fs::can_write(found))
    return "/tmp";
  return (found[0] == '/' ? "" : "./") + std::string(found); // so that it is never an option
}

// GNU ld exits with 0 even if the disk has refused its last write. That write is the table of
// sections, so the file cannot be read back.
void requireWhole(const std::string& executable) {
  if (executable.empty()) throw CodegenError("the linker wrote no executable");
  if (llvm::errorToBool(llvm::object::createBinary({executable, ""}).takeError()))
    throw CodegenError("the linker wrote only a part of the executable; is the disk full?");
}

} // namespace

Linked link(const Objects& objects, const Options& options) {
  const std::string folder = temporaryFolder();
  try {
    std::deque<TemporaryFile> files;
    std::vector<const char*> inputs;
    for (const std::string& object : objects) {
      TemporaryFile& file = files.emplace_back(folder, ".o");
      writeAll(file.descriptor(), object);
      file.close();
      inputs.push_back(file.path().c_str());
    }
    llvm::append_range(inputs, librariesFor(options.integers));
    TemporaryFile output(folder);
    output.close();
    if (options.linker == Linker::Lld || (options.linker == Linker::Auto && canUseLld()))
      linkWithLld(inputs, output.path(), options);
    else linkWithCc(inputs, output.path(), folder, options);

    Linked linked = {contentsOf(output.path()), ""};
    requireWhole(linked.executable);
    if (options.debug == DebugMode::Dwarf &&
        llvm::identify_magic(linked.executable) == llvm::file_magic::macho_executable)
      linked.debugInformation = gatherDebugInformation(output.path(), folder);
    return linked;
  } catch (const std::system_error& error) {
    throw CodegenError(
        fmt::format("cannot write a temporary file in '{}': {}", folder, error.code().message()));
  }
}

} // namespace whilec::codegen
