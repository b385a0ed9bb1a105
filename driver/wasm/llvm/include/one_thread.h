// This comes before each file. WebAssembly's C++ library has no threads, and so no locks, but
// LLVM's headers name them. With one thread, a lock has nothing to do.
#pragma once

#include <endian.h> // LLVM does not know where this system says which end comes first

#include <mutex>

// NOLINTBEGIN: these have the standard's names
namespace std {

struct mutex {
  void lock() {}
  void unlock() {}
  bool try_lock() { return true; }
};
struct recursive_mutex : mutex {};
struct shared_mutex : mutex {
  void lock_shared() {}
  void unlock_shared() {}
  bool try_lock_shared() { return true; }
};

template <typename Mutex>
struct unique_lock {
  unique_lock() = default;
  explicit unique_lock(Mutex&) {}
  void unlock() {}
};
template <typename Mutex>
using shared_lock = unique_lock<Mutex>;

struct condition_variable {
  void notify_all() {}
  // No other thread could ever end the wait.
  template <typename... Arguments>
  void wait(Arguments&&...) {
    __builtin_trap();
  }
};

} // namespace std
// NOLINTEND
