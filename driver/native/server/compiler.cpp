#include "driver/native/server/compiler.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>

namespace whilec::playground {
namespace {

constexpr int mostDescriptors = 1024; // far more than the server has sockets
constexpr unsigned mostSeconds = 10;
constexpr rlimit mostMemory = {rlim_t{2} << 30U, rlim_t{2} << 30U};
constexpr rlimit mostOutput = {rlim_t{32} << 20U, rlim_t{32} << 20U};

// Unlike a pipe, it never makes its writer wait. It has no name, so it leaves nothing behind.
class NamelessFile {
public:
  explicit NamelessFile(std::string_view text = "") {
    if (!file_ || pwrite(descriptor(), text.data(), text.size(), 0) != std::ssize(text))
      throw std::system_error(errno, std::generic_category());
  }

  [[nodiscard]] int descriptor() const { return fileno(file_.get()); }
  [[nodiscard]] std::string text() const {
    std::string all(static_cast<std::size_t>(lseek(descriptor(), 0, SEEK_END)), '\0');
    if (pread(descriptor(), all.data(), all.size(), 0) != std::ssize(all))
      throw std::system_error(errno, std::generic_category());
    return all;
  }

private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{std::tmpfile(), std::fclose};
};

} // namespace

Compiled compile(const std::filesystem::path& whilec, const std::string& source,
                 const std::string& integers, const std::string& level) {
  const NamelessFile input(source);
  const NamelessFile output;
  const NamelessFile errors;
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
      for (int other = STDERR_FILENO + 1; other < mostDescriptors; ++other) close(other);
      // These fail only where the limit is lower already, or for memory on macOS.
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
