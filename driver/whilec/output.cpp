#include "driver/whilec/output.h"

#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include <fmt/format.h>
#include <llvm/Support/FileSystem.h>

#include "codegen/temporary_file.h"

namespace whilec::driver {
namespace {

namespace fs = std::filesystem;

std::string defaultPath(const CommandLine& line) {
  if (line.goal != Goal::Executable && line.goal != Goal::Object) return "-";
  fs::path name = line.source == "-" ? "a" : fs::path(line.source).filename();
  const bool hadExtension = name.has_extension();
  name = name.stem();
  while (name.extension() == ".while")
    name = name.stem(); // fib.while.txt must not replace fib.while
  if (line.goal == Goal::Object) return name.string() + ".o";
  return hadExtension && name != "-" ? name.string() : name.string() + ".out";
}

bool isTheSource(const CommandLine& line, const std::string& path) {
  struct stat source{};
  struct stat output{};
  return (line.source == "-" ? fstat(STDIN_FILENO, &source) : stat(line.source.c_str(), &source)) ==
             0 &&
         (path == "-" ? fstat(STDOUT_FILENO, &output) : stat(path.c_str(), &output)) == 0 &&
         S_ISREG(source.st_mode) && source.st_dev == output.st_dev &&
         source.st_ino == output.st_ino;
}

void writeTo(int descriptor, const std::function<void(llvm::raw_ostream&)>& write) {
  llvm::raw_fd_ostream stream(descriptor, /*shouldClose=*/false);
  std::exception_ptr thrown;
  try {
    write(stream);
  } catch (...) {
    thrown = std::current_exception();
  }
  // The stream's destructor aborts if an error is left in it.
  stream.flush();
  const std::error_code error = stream.error();
  stream.clear_error();
  if (thrown) std::rethrow_exception(thrown);
  if (error) throw std::system_error(error);
}

// For /dev/null, pipes and the like, which must not be replaced.
void writeInPlace(const std::string& path, const std::function<void(llvm::raw_ostream&)>& write) {
  const auto close = [](std::FILE* file) { (void)std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "a"), close);
  if (!file) throw std::system_error(errno, std::generic_category());
  writeTo(fileno(file.get()), write);
}

void replaceFile(fs::path path, Executable executable,
                 const std::function<void(llvm::raw_ostream&)>& write) {
  // Write through a link, as opening the path would.
  for (int links = 0; fs::is_symlink(path); ++links) {
    if (links == 40) throw std::system_error(ELOOP, std::generic_category());
    path = path.parent_path() / fs::read_symlink(path);
  }
  if (access(path.c_str(), W_OK) != 0 && errno == EACCES)
    throw std::system_error(errno, std::generic_category());

  codegen::TemporaryFile file(path.has_parent_path() ? path.parent_path().string() : ".");
  writeTo(file.descriptor(), write);
  // Some file systems have no permissions to set.
  (void)fchmod(file.descriptor(),
               (executable == Executable::Yes ? 0777U : 0666U) & ~llvm::sys::fs::getUmask());
  file.keepAs(path.string());
}

} // namespace

std::string outputPath(const CommandLine& line) {
  std::string path = line.output.value_or(defaultPath(line));
  std::error_code ignored;
  if (isTheSource(line, path))
    throw std::runtime_error(fmt::format("cannot write '{}': it is the source file", path));
  if (path.ends_with(".while") && fs::is_regular_file(path, ignored))
    throw std::runtime_error(
        fmt::format("cannot write '{}': that would overwrite a While source", path));
  return path;
}

void writeOutput(const std::string& path, Executable executable,
                 const std::function<void(llvm::raw_ostream&)>& write) {
  try {
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (path == "-" || path == "/dev/stdout") writeTo(STDOUT_FILENO, write);
    else if (fs::exists(status) && !fs::is_regular_file(status)) writeInPlace(path, write);
    else replaceFile(path, executable, write);
  } catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("cannot write {}: {}", path == "-" ? "standard output" : "'" + path + "'",
                    error.code().value() == EISDIR ? "it is a folder; choose another name with -o"
                                                   : error.code().message()));
  }
}

} // namespace whilec::driver
