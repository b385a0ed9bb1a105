// A file that is removed when this object goes, or when a signal ends the process.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace whilec::codegen {

// Each function throws a std::system_error if it fails.
class TemporaryFile {
public:
  explicit TemporaryFile(const std::string& folder, std::string_view suffix = "");
  ~TemporaryFile();
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] int descriptor() const { return descriptor_; }
  void close();
  // Closes the file and gives it its real name, in one step that replaces any file there.
  void keepAs(const std::string& path);

private:
  std::string path_;
  int descriptor_ = -1;
  bool kept_ = false;
};

// Throws a std::system_error.
void writeAll(int descriptor, std::string_view bytes);

// For the result of a system call: throws errno as a std::system_error if it is negative.
template <typename Result>
Result orThrowErrno(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

} // namespace whilec::codegen
