// Each WebAssembly module's one entry. Each call of `answer` reads a request, prints its answer,
// and returns an exit status. host.mjs is the other side of the call.
//
// A request is a list of fields, each its length in bytes, a colon and its text.
#include <unistd.h>

#include <array>
#include <cstdio>

#include "driver/wasm/requests.h"

namespace whilec::wasm {
namespace {

constexpr int failed = 2;

Request readRequest() {
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  for (ssize_t count = 0; (count = ::read(hostDescriptor, buffer.data(), buffer.size())) > 0;)
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  Request request;
  for (std::size_t start = 0; start < bytes.size(); start += request.back().size()) {
    const std::size_t colon = bytes.find(':', start);
    request.push_back(bytes.substr(colon + 1, std::stoul(bytes.substr(start, colon - start))));
    start = colon + 1;
  }
  return request;
}

int readAndAnswer() try {
  const Request request = readRequest();
  if (const std::optional<int> status = answerRequest(request)) return *status;
  throw std::invalid_argument("there is no request '" + request[0] + "'");
} catch (const std::bad_alloc&) {
  (void)std::fputs("error: out of memory\n", stderr);
  return failed;
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "error: %s\n", error.what());
  return failed;
}

} // namespace

void send(int descriptor, std::string_view text) {
  (void)::write(descriptor, text.data(), text.size());
}

void sendJson(int descriptor, const std::function<void(driver::Json&)>& write) {
  driver::TextStream out([&](std::string_view text) { send(descriptor, text); });
  driver::Json json(out);
  write(json);
  out.flush();
}

} // namespace whilec::wasm

extern "C" [[clang::export_name("answer")]] int answer() {
  const int status = whilec::wasm::readAndAnswer();
  (void)std::fflush(stdout); // no exit() will do it
  return status;
}
