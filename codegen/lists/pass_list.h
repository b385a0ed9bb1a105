// Reads the lists that --passes takes. They are in the syntax of LLVM's `opt`:
//
//     mem2reg,loop(licm<allowspeculation>,indvars),default<O1>
//
// Each element has a name, and may have parameters in `<…>` and a list of its own in `(…)`. Each
// function throws a CodegenError if the brackets or the commas are wrong.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace whilec::codegen {

// What the name `textbook` stands for.
inline constexpr std::string_view textbookPasses =
    "mem2reg,sroa,sccp,instcombine,simplifycfg,gvn,loop-rotate,licm,adce";

struct PassElement {
  std::string name;
  std::optional<std::string> parameters = {};
  std::vector<PassElement> inner = {};

  [[nodiscard]] std::string text() const;
};

// `textbook` is opened, and so is an outermost `function(…)`.
std::vector<PassElement> readPassList(std::string_view list);

// The one of `names` that was most likely meant. A textbook's word for a pass leads to LLVM's.
std::string_view nearestPass(std::string_view name, const std::vector<std::string_view>& names);

} // namespace whilec::codegen
