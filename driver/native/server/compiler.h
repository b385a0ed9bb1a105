// Runs whilec on a program from the page, within limits. The program itself is never run.
#pragma once

#include <filesystem>
#include <string>

namespace whilec::playground {

struct Compiled {
  bool succeeded;
  std::string text; // LLVM's stages as JSON, or why there are none
};

Compiled compile(const std::filesystem::path& whilec, const std::string& source,
                 const std::string& integers, const std::string& level);

} // namespace whilec::playground
