#include "driver/native/files.h"

#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>

#include "codegen/support/temporary_file.h"

namespace whilec::driver {
namespace {

namespace fs = std::filesystem;

// /dev/stdout, /dev/fd/3 and the like all lead to a name in this process's folder of descriptors.
std::optional<int> descriptorNamed(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = fs::canonical(fs::absolute(path, ignored).parent_path(), ignored);
  int descriptor = 0;
  for (const char* own : {"/dev/fd", "/proc/thread-self/fd"})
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

// A file that is replaced keeps who may read and write it. Its readers may run an executable.
mode_t permissionsFor(const fs::path& path, Output kind) {
  struct stat old{};
  if (stat(path.c_str(), &old) != 0)
    return (kind == Output::Executable ? 0777U : 0666U) & ~llvm::sys::fs::getUmask();
  const mode_t kept = old.st_mode & 0777U;
  return kind == Output::Executable && (kept & 0111U) == 0 ? kept | (kept & 0444U) >> 2U : kept;
}

void writeTo(int descriptor, const Writer& write) {
  writeThrough([&](std::string_view bytes) { codegen::writeAll(descriptor, bytes); }, write);
}

// For /dev/null, pipes and the like, which must not be replaced.
void writeInPlace(const std::string& path, const Writer& write) {
  const auto close = [](std::FILE* file) { (void)std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "a"), close);
  if (!file) throw std::system_error(errno, std::generic_category());
  writeTo(fileno(file.get()), write);
}

void replaceFile(const fs::path& path, Output kind, const Writer& write) {
  if (fs::is_symlink(path)) throw std::system_error(ELOOP, std::generic_category());
  if (access(path.c_str(), W_OK) != 0 && errno == EACCES)
    throw std::system_error(errno, std::generic_category());

  codegen::TemporaryFile file(path.has_parent_path() ? path.parent_path().string() : ".");
  writeTo(file.descriptor(), write);
  // Some file systems have no permissions to set.
  (void)fchmod(file.descriptor(), permissionsFor(path, kind));
  file.keepAs(path.string());
}

} // namespace

bool PosixFiles::areSame(const std::string& source, const std::string& output) const {
  const Target target = targetOf(output);
  struct stat from{};
  struct stat to{};
  return (source == "-" ? fstat(STDIN_FILENO, &from) : stat(source.c_str(), &from)) == 0 &&
         (target.descriptor ? fstat(*target.descriptor, &to) : stat(target.path.c_str(), &to)) ==
             0 &&
         S_ISREG(from.st_mode) && from.st_dev == to.st_dev && from.st_ino == to.st_ino;
}

std::optional<std::string> PosixFiles::replacedBy(const std::string& output) const {
  std::error_code ignored;
  const Target target = targetOf(output);
  if (target.descriptor || !fs::is_regular_file(output, ignored)) return std::nullopt;
  return target.path.string();
}

void PosixFiles::write(const std::string& path, Output kind, const Writer& content) const {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  const Target target = targetOf(path);
  if (target.descriptor) writeTo(*target.descriptor, content);
  else if (fs::exists(status) && !fs::is_regular_file(status)) writeInPlace(path, content);
  else replaceFile(target.path, kind, content);
}

} // namespace whilec::driver
