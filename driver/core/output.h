// Where the output goes. Only --in-place writes over a source, and a file appears whole or not at
// all.
#pragma once

#include <string>

#include "driver/core/settings.h"
#include "driver/core/text/text_stream.h"

namespace whilec::driver {

enum class Output : std::uint8_t {
  None, // the goal writes no file, and takes no -o
  Text, // to standard output, unless -o names a file
  Object,
  Executable,
};

// What differs between the native whilec and Node. A path of "-" is standard input or output.
class Files {
public:
  virtual ~Files() = default;
  // Are they one regular file, once links are followed?
  [[nodiscard]] virtual bool areSame(const std::string& source,
                                     const std::string& output) const = 0;
  // The regular file that writing here would replace, if there is one, once links are followed.
  [[nodiscard]] virtual std::optional<std::string> replacedBy(const std::string& output) const = 0;
  // Throws a std::system_error.
  virtual void write(const std::string& path, Output kind, const Writer& content) const = 0;
};

// The path that -o gives or the source's name suggests, or "-" for standard output. Throws a
// std::runtime_error if writing there would destroy a source.
std::string outputPath(const Files& files, const Settings& settings, Output kind);

// Its message names the path and the cause.
class WriteError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

// Throws a WriteError.
void writeOutput(const Files& files, const std::string& path, Output kind, const Writer& content);

} // namespace whilec::driver
