// The playground's WebAssembly. Each call of `answer` reads one request, prints its answer, and
// returns an exit status. The page keeps an instance only to step through a run.
//
// A request is a list of fields, each its length in bytes, a colon and its text.
#include <cstdio>
#include <utility>

#include "driver/core/text/report.h"
#include "driver/wasm/requests.h"

namespace {

using namespace whilec;

constexpr int failed = 2;

// These fit a browser's stack, and a wait between two keystrokes.
constexpr regex::Budget pageBudget = {.cacheEntries = 200'000,
                                      .wholeEntries = 1'000'000,
                                      .wholeStates = 5000,
                                      .depth = 1500,
                                      .valueNodes = 5'000'000};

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
  std::clearerr(stdin); // there may be another
  return request;
}

} // namespace

extern "C" [[clang::export_name("answer")]] int answer() try {
  (void)std::setvbuf(stdout, nullptr, _IONBF, 0); // no exit() will flush it
  const playground::Request request = readRequest();
  const driver::Reporter reporter("rexp", driver::ColourChoice::Never);
  driver::Context context = {regex::Pool(pageBudget),
                             [&](const Source& source, const Diagnostic& diagnostic) {
                               reporter.report(source, diagnostic);
                             }};
  if (const std::optional<int> status = playground::answerAboutWhile(request)) return *status;
  return playground::answerAboutRegex(request, context) ? 0 : failed;
} catch (const driver::AlreadyReported&) {
  return failed;
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "error: %s\n", error.what());
  return failed;
}
