// The lists that --passes takes, and the passes of a textbook. Those need to know no processor, so
// they give the same IR everywhere, WebAssembly included.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <llvm/IR/PassManager.h>

namespace whilec::codegen {

// What the name `textbook` stands for.
inline constexpr std::string_view textbookPasses =
    "mem2reg,sroa,sccp,instcombine,simplifycfg,gvn,loop-rotate,licm,adce";

// The parts between the commas that are outside all brackets. `textbook` and `function(…)` are
// opened.
std::vector<std::string> elementsOf(std::string_view list);

std::vector<std::string_view> portablePassNames();
bool isPortablePass(std::string_view name);
void runPortablePass(std::string_view name, llvm::Module& module,
                     llvm::PassInstrumentationCallbacks& callbacks);

std::string_view nearestPass(std::string_view name, const std::vector<std::string_view>& names);

} // namespace whilec::codegen
