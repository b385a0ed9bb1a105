#include "codegen/outputs/unit.h"

#include "codegen/ir/statements.h"
#include "codegen/tuning/cut.h"

namespace whilec::codegen {

// A listing wants no comments. Those on DWARF hold the source's path unquoted, and a line feed
// would end one.
Unit::Unit(const Program& program, const Options& options, Names names)
    : module_(std::make_unique<llvm::Module>("program", context_)),
      target_(options, options.debug == DebugMode::None),
      // A debugger's `next` would step over a whole piece, and a list of passes is for the plain
      // IR.
      mayBeCut_((options.debug != DebugMode::Dwarf || options.optimisation > 0) &&
                !options.passes) {
  context_.setDiscardValueNames(names == Names::Discard);
  module_->setSourceFileName(program.source.name());
  module_->setPICLevel(llvm::PICLevel::BigPIC);
  module_->setPIELevel(llvm::PIELevel::Large);
  target_.describeIn(*module_);
  translate(program, options, *module_);
  target_.addDebuggerScript(*module_);
}

Unit::Unit(const Load& load, const Options& options) : target_(options, false) {
  context_.setDiscardValueNames(true);
  module_ = load(context_);
}

bool Unit::cut() { return mayBeCut_ && cutIntoPieces(*module_); }

} // namespace whilec::codegen
