// What code generation takes, and how it fails. This header needs no LLVM, so the command line can
// fill the options in.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "parser/analysis/checked.h"
#include "parser/analysis/facts.h"
#include "parser/newline.h"

namespace whilec::codegen {

struct Program : analysis::Checked {
  const analysis::Ranges& ranges;
};

enum class DebugMode : std::uint8_t {
  None,
  Dwarf,
  Nodes,      // each instruction's "line" names the AST node that it came from, for the page
  Statements, // the same, but only statements and the conditions of `if`, for --no-runtime
};

enum class Linker : std::uint8_t {
  Auto, // lld if it can be used, and otherwise cc
  Lld,  // inside this process, which saves most of a small program's compile time
  Cc,   // the program that $CC names, or `cc`
};

enum class Cpu : std::uint8_t {
  Any,    // of this architecture
  Native, // the one that whilec is running on
};

struct Options {
  unsigned optimisation = 2;
  std::optional<std::string> passes = {}; // run on the IR of level 0, in place of a level
  IntMode integers = IntMode::Checked;
  Newline newline = Newline::Auto;
  DebugMode debug = DebugMode::None;
  Linker linker = Linker::Auto;
  bool showsCommands = false; // those of the linker
  Cpu cpu = Cpu::Any;
  unsigned jobs = 0; // 0 is one for each processor
};

// The message is one line for the user.
class CodegenError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

} // namespace whilec::codegen
