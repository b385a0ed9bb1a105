#include "codegen/outputs/unit.h"

#include "codegen/ir/big_numbers.h"
#include "codegen/ir/dwarf_info.h"
#include "codegen/ir/fixed_numbers.h"
#include "codegen/ir/statements.h"

namespace whilec::codegen {

// A listing wants no comments. Those on DWARF hold the source's path unquoted, and a line feed
// would end one.
Unit::Unit(const Program& program, const Options& options, Names names)
    : module_(std::make_unique<llvm::Module>("program", context_)),
      target_(options, options.debug == DebugMode::None) {
  context_.setDiscardValueNames(names == Names::Discard);
  target_.describeIn(*module_);
  Emitter emit(*module_, program.source);
  const std::unique_ptr<Numbers> numbers = options.integers == IntMode::Big
                                               ? bigNumbers(emit, program.source)
                                               : fixedNumbers(emit, options.integers);
  DwarfInfo debug(*module_, emit, program, options);
  translate(program, options, emit, *numbers, debug);
  target_.addDebuggerScript(*module_);
}

Unit::Unit(const Load& load, const Options& options) : target_(options, false) {
  context_.setDiscardValueNames(true);
  module_ = load(context_);
}

} // namespace whilec::codegen
