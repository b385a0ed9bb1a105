# What scripts/dev adds to an unoptimised build, so that a change is soon compiled. Most of the time would go on other
# people's headers, so those are precompiled, and each unit of compilation holds only a few of our files.

function(whilec_precompile target)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "HEADERS")
  target_precompile_headers(${target} PRIVATE <algorithm> <functional> <map> <memory> <optional> <set> <span> <string>
                            <unordered_map> <variant> <vector> <fmt/format.h> <fmt/ranges.h> ${ARG_HEADERS})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 8)
endfunction()

foreach(target IN ITEMS whilec_parser whilec_repair)
  whilec_precompile(${target})
endforeach()
foreach(target IN ITEMS whilec_interpreter whilec_core)
  whilec_precompile(${target} HEADERS <boost/dynamic_bitset.hpp> <boost/multiprecision/cpp_int.hpp>)
endforeach()
whilec_precompile(whilec_codegen HEADERS <llvm/IR/DIBuilder.h> <llvm/IR/IRBuilder.h> <llvm/IR/PatternMatch.h>
                  <llvm/Analysis/LoopInfo.h> <llvm/ExecutionEngine/Orc/LLJIT.h> <llvm/Passes/PassBuilder.h>)
whilec_precompile(whilec_command_line HEADERS <CLI/CLI.hpp>)
