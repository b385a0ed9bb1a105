#include "driver/whilec/output.h"

#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>

#include "codegen/temporary_file.h"

namespace whilec::driver {
namespace {

namespace fs = std::filesystem;

// Some file systems take FIB.WHILE and fib.while for one name.
bool isNamedAsSource(const fs::path& path) {
  return llvm::StringRef(path.native()).ends_with_insensitive(".while");
}

std::string defaultPath(const CommandLine& line) {
  if (line.goal != Goal::Executable && line.goal != Goal::Object) return "-";
  fs::path name = line.sources[0] == "-" ? "a" : fs::path(line.sources[0]).filename();
  const bool hadExtension = name.has_extension();
  name = name.stem();
  while (name.extension() == ".while")
    name = name.stem(); // fib.while.txt must not replace fib.while
  if (line.goal == Goal::Object) return name.string() + ".o";
  return hadExtension && name != "-" ? name.string() : name.string() + ".out";
}

// /dev/stdout, /dev/fd/3 and the like all lead to a name in this process's folder of descriptors.
std::optional<int> descriptorNamed(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = fs::canonical(fs::absolute(path).parent_path(), ignored);
  int descriptor = 0;
  for (const char* own : {"/proc/self/fd", "/proc/thread-self/fd"})
    if (!folder.empty() && folder == fs::canonical(own, ignored) &&
        llvm::to_integer(path.filename().string(), descriptor, 10))
      return descriptor;
  return std::nullopt;
}

// What writing to a path would change, once its links are followed.
struct Target {
  fs::path path;
  std::optional<int> descriptor;
};

Target targetOf(fs::path path) {
  if (path == "-") return {path, STDOUT_FILENO};
  constexpr int mostLinks = 40; // as in Linux
  std::error_code ignored;
  for (int links = 0; links < mostLinks; ++links) {
    if (const std::optional<int> descriptor = descriptorNamed(path)) return {path, descriptor};
    if (!fs::is_symlink(path, ignored)) break;
    path = path.parent_path() / fs::read_symlink(path);
  }
  return {path, std::nullopt};
}

bool isTheSource(const std::string& sourcePath, const Target& target) {
  struct stat source{};
  struct stat output{};
  return (sourcePath == "-" ? fstat(STDIN_FILENO, &source) : stat(sourcePath.c_str(), &source)) ==
             0 &&
         (target.descriptor ? fstat(*target.descriptor, &output)
                            : stat(target.path.c_str(), &output)) == 0 &&
         S_ISREG(source.st_mode) && source.st_dev == output.st_dev &&
         source.st_ino == output.st_ino;
}

// A file that is replaced keeps who may read and write it. Its readers may run an executable.
mode_t permissionsFor(const fs::path& path, Executable executable) {
  struct stat old{};
  if (stat(path.c_str(), &old) != 0)
    return (executable == Executable::Yes ? 0777U : 0666U) & ~llvm::sys::fs::getUmask();
  const mode_t kept = old.st_mode & 0777U;
  return executable == Executable::Yes && (kept & 0111U) == 0 ? kept | (kept & 0444U) >> 2U : kept;
}

void writeTo(int descriptor, const Writer& write) {
  TextStream out([&](std::string_view bytes) { codegen::writeAll(descriptor, bytes); });
  write(out);
  out.flush();
}

// For /dev/null, pipes and the like, which must not be replaced.
void writeInPlace(const std::string& path, const Writer& write) {
  const auto close = [](std::FILE* file) { (void)std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "a"), close);
  if (!file) throw std::system_error(errno, std::generic_category());
  writeTo(fileno(file.get()), write);
}

void replaceFile(const fs::path& path, Executable executable, const Writer& write) {
  if (fs::is_symlink(path)) throw std::system_error(ELOOP, std::generic_category());
  if (access(path.c_str(), W_OK) != 0 && errno == EACCES)
    throw std::system_error(errno, std::generic_category());

  codegen::TemporaryFile file(path.has_parent_path() ? path.parent_path().string() : ".");
  writeTo(file.descriptor(), write);
  // Some file systems have no permissions to set.
  (void)fchmod(file.descriptor(), permissionsFor(path, executable));
  file.keepAs(path.string());
}

} // namespace

std::string outputPath(const CommandLine& line) {
  std::string path = line.output.value_or(defaultPath(line));
  std::error_code ignored;
  const Target target = targetOf(path);
  if (isTheSource(line.sources[0], target))
    throw std::runtime_error(fmt::format("cannot write '{}': it is the source file", path));
  if (!target.descriptor && fs::is_regular_file(path, ignored) &&
      (isNamedAsSource(path) || isNamedAsSource(target.path)))
    throw std::runtime_error(
        fmt::format("cannot write '{}': that would overwrite a While source", path));
  return path;
}

void writeOutput(const std::string& path, Executable executable, const Writer& write) {
  try {
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    const Target target = targetOf(path);
    if (target.descriptor) writeTo(*target.descriptor, write);
    else if (fs::exists(status) && !fs::is_regular_file(status)) writeInPlace(path, write);
    else replaceFile(target.path, executable, write);
  } catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("cannot write {}: {}", path == "-" ? "standard output" : "'" + path + "'",
                    error.code().value() == EISDIR ? "it is a folder; choose another name with -o"
                                                   : error.code().message()));
  }
}

} // namespace whilec::driver
