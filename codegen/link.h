// From object files to an executable. A linker joins them to each other and to the C library, and
// fills in the addresses by which they call each other. Each function may throw a CodegenError.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace whilec::codegen {

// The bytes of object files that together make a program.
using Objects = std::vector<std::string>;

// A linker reads and writes files, so the objects are put in temporary ones.
struct LinkFiles {
  std::string folder;
  std::vector<std::string> inputs = {};
  std::string output = {};
};
using LinkTool = std::function<void(const LinkFiles&)>;

// The C compiler knows where the system's linker and its C library are, so we ask that.
void linkWithCc(const LinkFiles& files);

// Gives the executable's bytes.
std::string link(const Objects& objects, const LinkTool& tool = linkWithCc);

// A program and its arguments.
using Command = std::vector<std::string>;
Command ccCommand(const LinkFiles& files);
// If it fails, the error starts with `role`, as in "the linker ".
void runTool(std::string_view role, const Command& command, const std::string& folder);
[[noreturn]] void failIn(std::string_view tool, std::string_view messages);
std::string contentsOf(const std::string& path);

} // namespace whilec::codegen
