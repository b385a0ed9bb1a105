// Gives the back end what no While program would on this machine.
//
//   back_end lld|cc OBJECT   links any object file, and prints the executable
//   back_end run OBJECT      loads it and runs it
//   back_end tidy ASSEMBLY   prints another system's assembly as --no-runtime would
#include <fstream>
#include <iostream>

#include <llvm-c/Target.h>

#include "codegen/outputs/assembly.h"
#include "codegen/outputs/executable.h"
#include "codegen/outputs/jit.h"

using namespace whilec;

int main(int /*argc*/, char** argv) try {
  const std::string way = argv[1];
  std::ifstream file(argv[2], std::ios::binary);
  const std::string bytes(std::istreambuf_iterator<char>(file), {});
  if (way == "tidy") {
    for (const codegen::ListingLine& line : codegen::listAssembly(bytes))
      std::cout << line.text << '\n';
    return 0;
  }
  LLVMInitializeNativeTarget();
  LLVMInitializeNativeAsmPrinter();
  if (way == "run") codegen::run({bytes}, [] {});
  const codegen::Linker linker = way == "lld" ? codegen::Linker::Lld : codegen::Linker::Cc;
  std::cout << codegen::executableOf({bytes}, {.linker = linker}).bytes;
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
