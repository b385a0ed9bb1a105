// Runs a fuzz target on the files of a folder, for compilers without libFuzzer.
#include <filesystem>
#include <iostream>

#include "lexer/source.h"

// NOLINTNEXTLINE(readability-redundant-declaration): only a unity build has seen it already
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) try {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(argv[argc - 1])) {
    std::cerr << entry.path() << '\n';
    const std::string bytes = whilec::readBytes(entry.path());
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    ++files;
  }
  return files > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
