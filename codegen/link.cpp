#include "codegen/link.h"

#include <cstdlib>
#include <deque>

#include <fmt/format.h>
#include <llvm/Object/Binary.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/StringSaver.h>

#include "codegen/ir/program.h"
#include "codegen/support/temporary_file.h"

namespace whilec::codegen {
namespace {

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

std::string link(const Objects& objects, const LinkTool& tool) {
  LinkFiles files = {.folder = temporaryFolder()};
  try {
    std::deque<TemporaryFile> written;
    for (const std::string& object : objects) {
      TemporaryFile& file = written.emplace_back(files.folder, ".o");
      writeAll(file.descriptor(), object);
      file.close();
      files.inputs.push_back(file.path());
    }
    TemporaryFile output(files.folder);
    output.close();
    files.output = output.path();
    tool(files);
    std::string executable = contentsOf(files.output);
    requireWhole(executable);
    return executable;
  } catch (const std::system_error& error) {
    throw CodegenError(fmt::format("cannot write a temporary file in '{}': {}", files.folder,
                                   error.code().message()));
  }
}

void linkWithCc(const LinkFiles& files) { runTool("the linker ", ccCommand(files), files.folder); }

Command ccCommand(const LinkFiles& files) {
  // CC may have arguments, as in `ccache gcc`. They are split here, and no shell sees them.
  llvm::BumpPtrAllocator memory;
  llvm::StringSaver saver(memory);
  llvm::SmallVector<const char*> given;
  if (const char* setting = std::getenv("CC"))
    llvm::cl::TokenizeGNUCommandLine(setting, saver, given);
  Command command = given.empty() ? Command{"cc"} : Command(given.begin(), given.end());
  const llvm::ErrorOr<std::string> program = llvm::sys::findProgramByName(command[0]);
  if (!program || !llvm::sys::fs::can_execute(*program))
    throw CodegenError(fmt::format(
        "cannot find the linker `{}`; install a C compiler, or set CC to one", command[0]));
  llvm::append_range(command, files.inputs);
  command.insert(command.end(), {"-o", files.output});
  return command;
}

void runTool(std::string_view role, const Command& command, const std::string& folder) {
  const TemporaryFile log(folder);
  const llvm::ErrorOr<std::string> program = llvm::sys::findProgramByName(command[0]);
  const std::vector<llvm::StringRef> arguments(command.begin(), command.end());
  const llvm::StringRef nothing;
  std::string problem;
  const int status = llvm::sys::ExecuteAndWait(
      program ? *program : command[0], arguments, std::nullopt,
      {nothing, llvm::StringRef(log.path()), llvm::StringRef(log.path())}, 0, 0, &problem);
  if (status != 0)
    failIn(fmt::format("{}`{}`", role, command[0]),
           fmt::format("{}{}\nexit status {}", problem, contentsOf(log.path()), status));
}

void failIn(std::string_view tool, std::string_view messages) {
  throw CodegenError(
      fmt::format("{} failed: {}", tool, llvm::StringRef(messages).trim().split('\n').first.str()));
}

std::string contentsOf(const std::string& path) {
  const auto buffer = llvm::MemoryBuffer::getFile(path);
  if (!buffer) throw std::system_error(buffer.getError());
  return (*buffer)->getBuffer().str();
}

} // namespace whilec::codegen
