#include "driver/native/server/compiler.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

namespace whilec::playground {
namespace {

constexpr unsigned mostSeconds = 10;
constexpr rlimit mostMemory = {rlim_t{2} << 30U, rlim_t{2} << 30U};
constexpr rlimit mostOutput = {rlim_t{32} << 20U, rlim_t{32} << 20U};

// Unlike a pipe, it never makes its writer wait; unlike a file, it leaves nothing behind.
class MemoryFile {
public:
  explicit MemoryFile(std::string_view text = "")
      : descriptor_(memfd_create("whilec", MFD_CLOEXEC)) {
    if (descriptor_ < 0) throw std::system_error(errno, std::generic_category());
    if (pwrite(descriptor_, text.data(), text.size(), 0) == std::ssize(text)) return;
    close(descriptor_);
    throw std::system_error(ENOMEM, std::generic_category());
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] std::string text() const {
    std::string all(static_cast<std::size_t>(lseek(descriptor_, 0, SEEK_END)), '\0');
    if (pread(descriptor_, all.data(), all.size(), 0) != std::ssize(all))
      throw std::system_error(errno, std::generic_category());
    return all;
  }

private:
  int descriptor_;
};

} // namespace

Compiled compile(const std::filesystem::path& whilec, const std::string& source,
                 const std::string& integers, const std::string& level) {
  const MemoryFile input(source);
  const MemoryFile output;
  const MemoryFile errors;
  const std::string intFlag = "--int=" + integers;
  const std::string levelFlag = "-O" + level;
  const std::array<const char*, 8> arguments = {
      whilec.c_str(),    "--emit=html", "--format=json", "-w", intFlag.c_str(),
      levelFlag.c_str(), "-",           nullptr};

  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category());
  if (child == 0) {
    if (dup2(input.descriptor(), STDIN_FILENO) >= 0 &&
        dup2(output.descriptor(), STDOUT_FILENO) >= 0 &&
        dup2(errors.descriptor(), STDERR_FILENO) >= 0) {
      closefrom(STDERR_FILENO + 1);
      // These fail only where the limit is lower already.
      setrlimit(RLIMIT_AS, &mostMemory);
      setrlimit(RLIMIT_FSIZE, &mostOutput);
      (void)std::signal(SIGALRM, SIG_DFL);
      alarm(mostSeconds); // it outlives the exec
      execv(arguments[0], const_cast<char* const*>(arguments.data()));
    }
    _exit(127);
  }

  int status = 0;
  while (waitpid(child, &status, 0) < 0)
    if (errno != EINTR) throw std::system_error(errno, std::generic_category());
  if (status == 0) return {true, output.text()};
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
    return {false, "Compiling took more than " + std::to_string(mostSeconds) +
                       " seconds, and was stopped."};
  const std::string message = errors.text();
  return {false, message.empty() ? "whilec ended without an answer." : message};
}

} // namespace whilec::playground
