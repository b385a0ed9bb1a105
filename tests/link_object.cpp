// link_object lld|cc|run OBJECT: gives any object file to whilec's linker, and prints the
// executable, or to its loader. LLVM calls the support library only for some processors, so no
// While program would try that on every machine.
#include <fstream>
#include <iostream>

#include <llvm-c/Target.h>

#include "codegen/jit.h"
#include "codegen/link.h"

using namespace whilec;

int main(int /*argc*/, char** argv) try {
  const std::string way = argv[1];
  std::ifstream file(argv[2], std::ios::binary);
  const codegen::Objects objects = {std::string(std::istreambuf_iterator<char>(file), {})};
  LLVMInitializeNativeTarget();
  LLVMInitializeNativeAsmPrinter();
  if (way == "run") codegen::run(objects, IntMode::Checked, [] {});
  std::cout << link(objects, IntMode::Checked,
                    way == "lld" ? codegen::Linker::Lld : codegen::Linker::Cc);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
