#include "driver/core/output.h"

#include <algorithm>
#include <cctype>
#include <filesystem>

#include <fmt/format.h>

namespace whilec::driver {
namespace {

// Some file systems take FIB.WHILE and fib.while for one name.
bool isNamedAsSource(std::string path) {
  for (char& c : path) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return path.ends_with(".while");
}

std::string defaultPath(const std::string& source, Output kind) {
  if (kind == Output::Text) return "-";
  std::filesystem::path name = source == "-" ? "a" : std::filesystem::path(source).filename();
  const bool hadExtension = name.has_extension();
  name = name.stem();
  while (name.extension() == ".while")
    name = name.stem(); // fib.while.txt must not replace fib.while
  if (kind == Output::Object) return name.string() + ".o";
  return hadExtension && name != "-" ? name.string() : name.string() + ".out";
}

std::string causeOf(const std::system_error& error) {
  switch (error.code().value()) {
  case EISDIR: return "it is a folder; choose another name with -o";
  case EBUSY: return "another program has it open; close it there, or choose another name with -o";
  default: return error.code().message();
  }
}

} // namespace

std::string outputPath(const Files& files, const Settings& settings, Output kind) {
  if (kind == Output::None) return "-";
  std::string path = settings.output.value_or(defaultPath(settings.sources[0], kind));
  if (files.areSame(settings.sources[0], path))
    throw std::runtime_error(fmt::format("cannot write '{}': it is the source file", path));
  if (const std::optional<std::string> replaced = files.replacedBy(path);
      replaced && (isNamedAsSource(path) || isNamedAsSource(*replaced)))
    throw std::runtime_error(
        fmt::format("cannot write '{}': that would overwrite a While source", path));
  return path;
}

void writeOutput(const Files& files, const std::string& path, Output kind, const Writer& content) {
  try {
    files.write(path, kind, content);
  } catch (const std::system_error& error) {
    throw WriteError(fmt::format(
        "cannot write {}: {}", path == "-" ? "standard output" : "'" + path + "'", causeOf(error)));
  }
}

} // namespace whilec::driver
