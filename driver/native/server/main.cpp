// whilec-playground: serves playground.html to this machine alone, and answers POST /compile with
// LLVM's stages.
#include <filesystem>
#include <fstream>
#include <mutex>
#include <optional>
#include <regex>
#include <span>

#include <fmt/format.h>
#include <httplib.h>
#include <llvm/Support/FileSystem.h>

#include "driver/native/server/compiler.h"
#include "parser/int_mode.h"

namespace {

namespace fs = std::filesystem;
using httplib::Request;
using httplib::Response;

constexpr const char* loopback = "127.0.0.1";
constexpr int usualPort = 8642;
constexpr std::size_t mostSourceBytes = 256 << 10;
constexpr std::string_view usage =
    "usage: whilec-playground [--port N]\n"
    "Serves the playground on the loopback address, with LLVM's stages for edited programs.\n"
    "The port is 8642 if that is free; 0 is any free port.\n";

// The page asks for stages only if it is marked, so a copy on another host sends nothing.
std::string markedPage(const fs::path& binFolder) {
  for (const char* place : {"../playground.html", "../share/whilec/playground.html"})
    if (std::ifstream file(binFolder / place); file) {
      std::string page(std::istreambuf_iterator<char>(file), {});
      constexpr std::string_view root = "<html ";
      if (const std::size_t start = page.find(root); start != std::string::npos)
        return page.insert(start + root.size(), "data-served ");
    }
  throw std::runtime_error("cannot find playground.html; scripts/playground --build makes it");
}

void answer(Response& response, int status, const std::string& text) {
  response.status = status;
  response.set_content(text, "text/plain; charset=utf-8");
}

bool isNumber(const std::string& text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
}

// Any web site can make a browser send requests here, even under a name of its own.
bool refuse(const Request& request, Response& response, int port) {
  const std::string host = request.get_header_value("Host");
  const std::string suffix = port == 80 ? "" : fmt::format(":{}", port);
  if (host != loopback + suffix && host != "localhost" + suffix)
    answer(response, 403, "This server answers only to its loopback address.");
  else if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    answer(response, 403, "This server answers only its own page.");
  else if (request.method != "GET" && request.method != "HEAD" && request.method != "POST")
    answer(response, 405, "This server takes only GET and POST.");
  else if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
           (request.method == "POST" && !isNumber(request.get_header_value("Content-Length"))))
    answer(response, 411, "A request must give its length, and must not be compressed.");
  else return false;
  return true;
}

// httplib would compress each reply anew, which takes far longer than the loopback does to carry
// it, and would cut any reply to a Range. It has no setting for either.
void askForPlainReply(const Request& request) {
  auto& own = const_cast<Request&>(request); // httplib's own object is not const
  own.headers.erase("Accept-Encoding");
  own.ranges.clear();
}

// The body as it is, or the one part of a multipart form. Left to itself, httplib would take what
// curl sends for a form's fields, and allow it only 8 KiB.
std::optional<std::string> sourceIn(const Request& request, const httplib::ContentReader& read) {
  std::string source;
  const auto append = [&](const char* bytes, std::size_t size) {
    source.append(bytes, size);
    return true;
  };
  int parts = 0;
  // The name of a part's type depends on httplib's version.
  const auto startPart = [&](const auto& /*part*/) { return ++parts > 0; };
  const bool isWhole =
      request.is_multipart_form_data() ? read(startPart, append) && parts == 1 : read(append);
  return isWhole ? std::optional(source) : std::nullopt;
}

// httplib's own refusals have no text.
void explainRefusal(const Request&, Response& response) {
  if (!response.body.empty()) return;
  answer(response, response.status,
         response.status == 404 ? "This server has only GET / and POST /compile."
                                : "The request cannot be read.");
}

void serve(std::optional<int> wantedPort, const fs::path& binFolder) {
  const std::string page = markedPage(binFolder);
  httplib::Server server;
  server.set_payload_max_length(mostSourceBytes);
  server.set_keep_alive_max_count(1); // the unread body of a refused request must not become one
  server.set_tcp_nodelay(true); // or a reply's body would wait for its head to be acknowledged
  server.set_default_headers({{"X-Content-Type-Options", "nosniff"}, {"X-Frame-Options", "DENY"}});
  server.set_socket_options([](socket_t socket) { // the default would share a port that is in use
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });

  int port = wantedPort.value_or(usualPort);
  if (port == 0 || !server.bind_to_port(loopback, port))
    port = wantedPort.value_or(0) == 0 ? server.bind_to_any_port(loopback) : -1;
  if (port < 0) throw std::runtime_error("cannot listen on that port; is it in use?");

  server.set_pre_routing_handler([&](const Request& request, Response& response) {
    using Handled = httplib::Server::HandlerResponse;
    askForPlainReply(request);
    return refuse(request, response, port) ? Handled::Handled : Handled::Unhandled;
  });
  server.set_error_handler(explainRefusal);
  server.Get("/|/playground[.]html", [&](const Request&, Response& response) {
    response.set_content(page, "text/html; charset=utf-8");
  });
  std::mutex oneAtATime;
  server.Post("/compile", [&](const Request& request, Response& response,
                              const httplib::ContentReader& read) {
    const std::optional<std::string> source = sourceIn(request, read);
    if (response.status == 413)
      return answer(
          response, 413,
          fmt::format("The program is too long for whilec-playground, which takes {} KiB.",
                      mostSourceBytes >> 10U));
    if (!source)
      return answer(response, 400, "Send the whole source, as the body or as a form's only part.");
    const std::string integers =
        request.has_param("int") ? request.get_param_value("int") : "checked";
    const std::string level = request.has_param("O") ? request.get_param_value("O") : "2";
    if (!whilec::intModeNamed(integers) || !std::regex_match(level, std::regex("[0-3]")))
      return answer(response, 400, "int is a mode of whilec --int, and O is from 0 to 3.");
    const std::scoped_lock lock(oneAtATime);
    const auto [succeeded, text] =
        whilec::playground::compile(binFolder / "whilec", *source, integers, level);
    if (succeeded) response.set_content(text, "application/json");
    else answer(response, 422, text);
  });

  fmt::print("The playground is at http://{}:{}/ until you press Ctrl-C.\n", loopback, port);
  (void)std::fflush(stdout);
  server.listen_after_bind();
}

} // namespace

int main(int argc, char** argv) try {
  std::string words;
  for (const char* word : std::span(argv + 1, argv + argc))
    words += (words.empty() ? "" : "=") + std::string(word);
  if (words == "--help" || words == "-h" || words == "--version") {
    fmt::print("{}", words == "--version" ? "whilec-playground " WHILEC_VERSION "\n" : usage);
    return EXIT_SUCCESS;
  }
  std::smatch port;
  if (argc > 1 && (!std::regex_match(words, port, std::regex("--port=([0-9]{1,5})")) ||
                   std::stoi(port[1]) > UINT16_MAX)) {
    fmt::print(stderr, "{}", usage);
    return 2;
  }
  const std::string self =
      llvm::sys::fs::getMainExecutable(argv[0], reinterpret_cast<void*>(serve));
  serve(argc > 1 ? std::optional(std::stoi(port[1])) : std::nullopt,
        fs::canonical(self).parent_path());
  return EXIT_SUCCESS;
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "whilec-playground: error: %s\n", error.what());
  return EXIT_FAILURE;
}
