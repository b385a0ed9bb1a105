// The playground's WebAssembly: a WASI command that reads one request and prints its answer. The
// page starts a new instance for each, so nothing is left over from the one before.
//
// A request is a list of fields, each its length in bytes, a colon and its text.
#include <cstdio>
#include <cstdlib>
#include <typeinfo>

#include "driver/common/report.h"
#include "driver/playground/wasm/requests.h"

namespace {

using namespace whilec;

constexpr int failed = 2;

const driver::Reporter& reporter() {
  static const driver::Reporter only("whilec", driver::ColourChoice::Never);
  return only;
}

// The budgets fit a browser's stack, and a wait between two keystrokes.
driver::Context& context() {
  static driver::Context only = {regex::Pool({.cacheEntries = 200'000,
                                              .wholeEntries = 1'000'000,
                                              .wholeStates = 5000,
                                              .depth = 1500,
                                              .valueNodes = 5'000'000}),
                                 [](const Source& source, const Diagnostic& diagnostic) {
                                   reporter().report(source, diagnostic);
                                 }};
  return only;
}

playground::Request readRequest() {
  playground::Request request;
  std::size_t length = 0;
  for (int c = 0; (c = std::getchar()) != EOF;) {
    if (c != ':') {
      length = 10 * length + static_cast<std::size_t>(c - '0');
      continue;
    }
    std::string& field = request.emplace_back(std::exchange(length, 0), '\0');
    field.resize(std::fread(field.data(), 1, field.size(), stdin));
  }
  return request;
}

} // namespace

// WASI's C++ library cannot unwind, so nothing is ever caught. A `throw` comes here, reports what a
// `catch` would have, and ends the request.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the ABI's names
extern "C" void* __cxa_allocate_exception(std::size_t bytes) noexcept { return std::malloc(bytes); }

extern "C" [[noreturn]] void __cxa_throw(void* thrown, std::type_info* type,
                                         void* (* /*destroy*/)(void*)) {
  if (*type == typeid(regex::PatternError))
    context().onPatternError(*static_cast<const regex::PatternError*>(thrown));
  else if (*type != typeid(driver::AlreadyReported))
    std::fprintf(stderr, "error: %s\n", static_cast<const std::exception*>(thrown)->what());
  std::exit(failed);
}

// Debian's compiler-rt has a stack protector, and its WASI C library lacks the other half.
extern "C" const std::uintptr_t __stack_chk_guard = 0x0AFF0D00;
extern "C" [[noreturn]] void __stack_chk_fail() { __builtin_trap(); }
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

int main() { // NOLINT(bugprone-exception-escape): see __cxa_throw
  const playground::Request request = readRequest();
  return playground::answerAboutWhile(request) || playground::answerAboutRegex(request, context())
             ? 0
             : failed;
}
