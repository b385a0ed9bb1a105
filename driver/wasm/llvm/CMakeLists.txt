# whilec-llvm.wasm: the translation and the textbook's passes, with the part of LLVM that they need. LLVM's files are compiled
# as they come, against its installed headers, so neither its CMake nor TableGen runs. scripts/llvm_source fetches them.
set(ported_llvm 19)

if(NOT WHILEC_LLVM_SOURCE OR NOT LLVM_VERSION_MAJOR EQUAL ported_llvm)
  message(NOTICE "Note: without the source of LLVM ${ported_llvm}, the page and the npm package will have no LLVM")
  return()
endif()

# include/ stands in front of LLVM's own headers.
set(llvm_flags -DNDEBUG -mbulk-memory -fno-rtti -fno-threadsafe-statics -I${CMAKE_CURRENT_SOURCE_DIR}/include
               -isystem ${LLVM_INCLUDE_DIRS} -include one_thread.h)

# Compiles files of LLVM as one, which takes a third of the time. A word with a `/` is the folder of those after it.
# Files that cannot stand together are in different batches.
function(llvm_batch name)
  set(text "")
  foreach(word IN LISTS ARGN)
    if(word MATCHES /)
      set(folder ${word})
    else()
      string(APPEND text "#include \"${WHILEC_LLVM_SOURCE}/lib/${folder}${word}.cpp\"\n#undef DEBUG_TYPE\n")
    endif()
  endforeach()
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${text}" @ONLY)
  file(GLOB_RECURSE headers include/*)
  add_custom_command(OUTPUT ${name}.o
                     COMMAND ${WHILEC_CLANG} --driver-mode=g++ --target=wasm32-wasi -std=c++17 -Oz -fno-exceptions -w
                             ${llvm_flags} -c ${name}.cpp -o ${name}.o
                     DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp ${headers}
                     VERBATIM)
  set(llvm_objects ${llvm_objects} ${name}.o PARENT_SCOPE)
endfunction()

# The longest come first, so that the processors finish together.
llvm_batch(analyses IR/ Dominators
  Analysis/ AliasAnalysis AliasSetTracker AssumeBundleQueries AssumptionCache BasicAliasAnalysis BlockFrequencyInfo
  BlockFrequencyInfoImpl BranchProbabilityInfo CFG CaptureTracking CmpInstAnalysis CodeMetrics ConstantFolding
  DemandedBits DomTreeUpdater GuardUtils IVDescriptors InstructionPrecedenceTracking InstructionSimplify Loads Local
  LoopAccessAnalysis LoopAnalysisManager LoopInfo MemoryBuiltins MemoryDependenceAnalysis MemoryLocation MemorySSA
  MemorySSAUpdater MustExecute OptimizationRemarkEmitter OverflowInstAnalysis PHITransAddr ProfileSummaryInfo
  ScalarEvolution ScopedNoAliasAA TargetLibraryInfo TargetTransformInfo TypeBasedAliasAnalysis ValueLattice
  ValueTracking VectorUtils)
llvm_batch(combining Analysis/ DomConditionCache PtrUseVisitor
  Transforms/InstCombine/ InstCombineAddSub InstCombineAndOrXor InstCombineAtomicRMW InstCombineCalls InstCombineCasts
  InstCombineCompares InstCombineLoadStoreAlloca InstCombineMulDivRem InstCombineNegator InstCombinePHI
  InstCombineSelect InstCombineShifts InstCombineSimplifyDemanded InstCombineVectorOps InstructionCombining
  Transforms/Scalar/ GVN SROA
  Transforms/Utils/ BuildLibCalls SimplifyLibCalls SizeOpts VNCoercion)
llvm_batch(passes
  Transforms/Scalar/ ADCE EarlyCSE InstSimplifyPass LICM LoopPassManager LoopRotation SCCP SimplifyCFGPass
  Transforms/Utils/ AssumeBundleBuilder BasicBlockUtils BreakCriticalEdges CloneFunction DemoteRegToStack LCSSA
  LoopRotationUtils LoopSimplify LoopUtils Mem2Reg PredicateInfo PromoteMemoryToRegister SCCPSolver SSAUpdater
  ScalarEvolutionExpander SimplifyCFG ValueMapper)
llvm_batch(ir
  IR/ AsmWriter Attributes BasicBlock Comdat ConstantFold ConstantRange ConstantRangeList Constants DataLayout
  DebugInfoMetadata DebugLoc DebugProgramInstruction DiagnosticHandler Function Globals IRBuilder Instruction
  Instructions IntrinsicInst LLVMContext LLVMContextImpl LLVMRemarkStreamer MDBuilder Metadata Module
  ModuleSummaryIndex Operator PassInstrumentation PassManager Type TypeFinder Use User Value ValueSymbolTable DIBuilder)
llvm_batch(more_ir
  IR/ DIExpressionOptimizer DebugInfo DiagnosticInfo DiagnosticPrinter EHPersonalities FPEnv InlineAsm
  MemoryModelRelaxationAnnotations ProfDataUtils VFABIDemangler
  Support/ BlockFrequency BranchProbability KnownBits ScaledNumber VersionTuple)
llvm_batch(support
  Support/ ABIBreak APFloat APInt CommandLine ConvertUTF Error ErrorHandling FloatingPointMode FoldingSet FormatVariadic
  FormattedStream ManagedStatic MemAlloc NativeFormatting SmallPtrSet SmallVector StringExtras StringMap StringRef
  StringSaver Twine TypeSize Unicode raw_ostream xxhash
  BinaryFormat/ Dwarf
  TargetParser/ Triple ARMTargetParser ARMTargetParserCommon)
llvm_batch(local Transforms/Utils/ Local)
llvm_batch(post_dominators Analysis/ PostDominators)
llvm_batch(debug Support/ Debug MD5)
llvm_batch(debug_counter Support/ DebugCounter)
add_custom_target(wasm_llvm_library DEPENDS ${llvm_objects})

set(wasm_objects "")
list(APPEND wasm_flags ${llvm_flags})
file(GLOB translation CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/codegen/ir/*.cpp)
list(APPEND translation ../codegen/tuning/cut.cpp ../codegen/tuning/cut_plan.cpp ../codegen/tuning/effort.cpp)
wasm_object(translation -Oz ${translation})
wasm_object(listings -Oz ../codegen/outputs/listing.cpp ../codegen/lists/pass_list.cpp ../codegen/lists/portable_passes.cpp
            ../codegen/support/line_diff.cpp ../codegen/outputs/unit.cpp
            whilec_stages wasm/llvm/no_target.cpp wasm/llvm/requests.cpp wasm/llvm/stubs.cpp)
add_custom_target(wasm_llvm_translation DEPENDS ${wasm_objects})

wasm_module(whilec-llvm.wasm ${shared_objects} ${wasm_objects} ${llvm_objects})
add_custom_target(wasm_llvm DEPENDS whilec-llvm.wasm)
add_dependencies(wasm_llvm wasm wasm_llvm_library wasm_llvm_translation)

# For the page and the packages: the module, and the licence that must travel with it.
set_property(GLOBAL PROPERTY WHILEC_LLVM_MODULE ${CMAKE_CURRENT_BINARY_DIR}/whilec-llvm.wasm ${WHILEC_LLVM_SOURCE}/LICENSE.TXT)
