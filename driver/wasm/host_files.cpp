// A path goes to the host just as the user typed it. WASI's own paths are Unix's, and could not
// name C:\Users.
#include "driver/wasm/host_files.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

// host.mjs supplies these. A negative result is an errno.
#define WHILEC_FROM_HOST(name) [[clang::import_module("files"), clang::import_name(#name)]] int name
extern "C" {
WHILEC_FROM_HOST(openToRead)(const char* path);
WHILEC_FROM_HOST(areSameFile)(const char* source, const char* output);
WHILEC_FROM_HOST(replacedFile)(const char* output, char* name, std::size_t room);
WHILEC_FROM_HOST(writeWholeFile)(const char* path, const char* bytes, std::size_t size);

// The linker sends every call of fopen here. Only readBytes makes one.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
std::FILE* __wrap_fopen(const char* path, const char* mode) {
  const int descriptor = openToRead(path);
  if (descriptor >= 0) return fdopen(descriptor, mode);
  errno = -descriptor;
  return nullptr;
}
}

namespace whilec::wasm {

bool HostFiles::areSame(const std::string& source, const std::string& output) const {
  return areSameFile(source.c_str(), output.c_str()) > 0;
}

std::optional<std::string> HostFiles::replacedBy(const std::string& output) const {
  constexpr std::size_t longestName = 1024; // 255 UTF-16 units, as UTF-8
  std::string name(longestName, '\0');
  const int size = replacedFile(output.c_str(), name.data(), name.size());
  if (size <= 0) return std::nullopt;
  return name.substr(0, static_cast<std::size_t>(size));
}

void HostFiles::write(const std::string& path, driver::Output /*kind*/,
                      const driver::Writer& content) const {
  if (path != "-") {
    // No file is touched until its text is whole, so Ctrl-C leaves nothing behind.
    const std::string text = driver::toText(content);
    if (const int result = writeWholeFile(path.c_str(), text.data(), text.size()); result < 0)
      throw std::system_error(-result, std::generic_category());
    return;
  }
  const auto print = [](std::string_view text) {
    if (!text.empty() && ::write(STDOUT_FILENO, text.data(), text.size()) < 0)
      throw std::system_error(errno, std::generic_category());
  };
  driver::writeThrough(print, content);
}

} // namespace whilec::wasm
