#include "codegen/support/temporary_file.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Errno.h>
#include <llvm/Support/Signals.h>

namespace whilec::codegen {
namespace {

// A signal that comes while this lives is handled when it goes.
class SignalsHeldBack {
public:
  SignalsHeldBack() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  ~SignalsHeldBack() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
  SignalsHeldBack(const SignalsHeldBack&) = delete;

private:
  sigset_t before_{};
};

} // namespace

// LLVM's TempFile would take a `%` in the folder's name for a place to put a random digit.
TemporaryFile::TemporaryFile(const std::string& folder, std::string_view suffix)
    : path_(folder + "/.whilec-XXXXXX" + std::string(suffix)) {
  const SignalsHeldBack untilTheHandlerKnowsTheFile;
  descriptor_ = orThrowErrno(mkostemps(path_.data(), static_cast<int>(suffix.size()), O_CLOEXEC));
  llvm::sys::RemoveFileOnSignal(path_);
}

TemporaryFile::~TemporaryFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!kept_) unlink(path_.c_str());
  llvm::sys::DontRemoveFileOnSignal(path_);
}

void TemporaryFile::close() { orThrowErrno(::close(std::exchange(descriptor_, -1))); }

void TemporaryFile::keepAs(const std::string& path) {
  close();
  orThrowErrno(std::rename(path_.c_str(), path.c_str()));
  kept_ = true;
}

void writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written =
        llvm::sys::RetryAfterSignal(-1, ::write, descriptor, bytes.data(), bytes.size());
    if (pollfd room = {descriptor, POLLOUT, 0}; written < 0 && errno == EAGAIN)
      (void)poll(&room, 1, -1);
    else bytes.remove_prefix(static_cast<std::size_t>(orThrowErrno(written)));
  }
}

} // namespace whilec::codegen
