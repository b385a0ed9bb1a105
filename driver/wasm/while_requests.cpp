//   read BYTES                  a file's text, from any encoding
//   analyse NAME SOURCE MODE LISTINGS
//                               the page's data, and each token's kind and end
//   story TOKEN REST            how the token is lexed
//   int-modes                   the name and the description of each mode of --int
//   run NAME SOURCE MODE NEWLINE INPUT STEPS [ARRAY@INDEX...] [go LINE...]
//   run-open …                  the same, but a `read` waits where INPUT ends
//
// `run` gives the output and the messages of whilec --run, as far as STEPS steps. With `go`, it
// goes on from there to a breakpoint on one of the lines, or to the end, but only for a moment: the
// page asks again unless its user has paused. Its state is on descriptor 3, with each ARRAY shown
// from that INDEX on.
#include <unistd.h>

#include <map>
#include <utility>

#include <fmt/format.h>

#include "codegen/runtime/messages.h"
#include "driver/core/pipeline.h"
#include "driver/core/text/report.h"
#include "driver/interpreter/history.h"
#include "driver/page/data/front_data.h"
#include "driver/wasm/requests.h"
#include "lexer/lexer.h"
#include "lexer/support/escapes.h"

namespace whilec::wasm {
namespace {

using driver::Json;
using Stop = interpreter::History::Stop;

void analyse(Json& json, const Request& request) {
  const driver::Settings settings = settingsFor(request[3]);
  driver::Pipeline program(settings, {request[1], request[2]});
  program.tokens = tokenize(program.source);
  program.run(driver::Stage::Ranges);
  json.object([&] {
    writeFrontData(json.key("front"), program.checked(), *program.tokens, program.meaning.ranges,
                   program.firstDiagnostics(), nullptr, request[4]);
    driver::writeColours(json.key("colours"), *program.tokens);
  });
}

// A program that is being run, kept from one request to the next.
struct Session {
  explicit Session(Request request)
      : request(std::move(request)), settings(settingsFor(this->request[3])),
        program(settings, {this->request[1], this->request[2]}) {
    program.run(driver::Stage::Check);
    if (program.diagnostics.hasErrors()) return;
    Newline newline = Newline::Auto;
    if (this->request[4] == "always") newline = Newline::Always;
    if (this->request[4] == "never") newline = Newline::Never;
    code.emplace(interpreter::translate(program.checked(), newline));
  }

  Request request; // without its name, and up to its input
  driver::Settings settings;
  driver::Pipeline program;
  std::optional<interpreter::Bytecode> code;
  std::optional<interpreter::History> history;
};

using FirstIndexes = std::map<std::string, std::int64_t>; // by the array's name

void writeState(Json& json, const driver::Pipeline& program,
                const interpreter::History::Moment& now, Stop stop,
                const FirstIndexes& firstIndexes) {
  constexpr std::size_t valueBytes = 2000;
  const interpreter::Machine& machine = now.machine;
  const Range place = machine.error() ? machine.error()->place : machine.nextStep().step;
  json.field("steps", machine.steps()).field("isPaused", !machine.hasEnded());
  json.field("isOutOfTime", stop == Stop::OutOfTime).field("needsInput", stop == Stop::NeedsInput);
  // The advice about an overflow names the command's options. The page has its own.
  std::string error = machine.error() ? describe(program.source, *machine.error()) : "";
  const bool isOverflow = error.ends_with(WHILE_OVERFLOW_ADVICE "\n");
  if (isOverflow) error.resize(error.rfind(WHILE_OVERFLOW_ADVICE));
  json.field("error", error).field("isOverflow", isOverflow);
  json.field("instruction", machine.nextInstruction());
  json.field("begin", place.begin).field("end", place.end);
  json.key("variables").open('[');
  for (std::uint32_t i = 0; i < program.ast.names.size(); ++i)
    if (machine.isAssigned(NameId{i}))
      json.object([&] {
        const std::string& name = program.ast.names[i].text;
        const auto first = firstIndexes.find(name);
        const std::string value =
            machine.show(NameId{i}, first != firstIndexes.end() ? first->second : 0);
        json.field("name", name)
            .field("value", unicode::shortened(value, valueBytes))
            .field("hasChanged", now.changed == NameId{i});
        if (program.meaning.kinds[i] == NameKind::Array)
          json.field("size", machine.showNumber(NameId{i}));
      });
  json.close(']');
}

int run(Request request) {
  static std::optional<Session> session; // it is all that the module remembers
  const std::uint64_t step = std::stoull(request[6]);
  bool goesOn = false;
  FirstIndexes firstIndexes;
  std::vector<std::uint32_t> breakpoints;
  for (const std::string& field : std::span(request).subspan(7)) {
    if (const std::size_t at = field.find('@'); at != std::string::npos)
      firstIndexes[field.substr(0, at)] = std::stoll(field.substr(at + 1));
    else if (field == "go") goesOn = true;
    else breakpoints.push_back(std::stoul(field));
  }
  const bool isOpen = std::exchange(request[0], "") == "run-open";
  const std::string input = std::move(request[5]);
  request.resize(5);
  if (!session || session->request != request) session.emplace(std::move(request));
  const driver::Pipeline& program = session->program;
  driver::Reporter("whilec", driver::ColourChoice::Never)
      .report(program.source, program.firstDiagnostics());
  if (!session->code) return 1;

  std::optional<interpreter::History>& history = session->history;
  if (!history || !history->extendInput(input, isOpen))
    history.emplace(*session->code, input, isOpen);
  Stop stop = history->goTo(step);
  constexpr std::chrono::milliseconds moment(100);
  if (goesOn && stop == Stop::Arrived) stop = history->runToBreakpoint(breakpoints, moment);
  const interpreter::History::Moment& now = history->now();
  send(STDOUT_FILENO, now.output);
  sendJson(hostDescriptor, [&](Json& json) {
    json.object([&] { writeState(json, program, now, stop, firstIndexes); });
  });
  if (!now.machine.error()) return 0;
  driver::printToStandardError(describe(program.source, *now.machine.error()));
  return 3;
}

} // namespace

std::optional<int> answerAboutWhile(const Request& request) {
  if (request[0] == "run" || request[0] == "run-open") return run(request);
  if (request[0] == "read") {
    const Source source("", request[1]);
    Diagnostics diagnostics;
    checkEncoding(source, diagnostics);
    for (const Diagnostic& warning : diagnostics.all()) send(STDERR_FILENO, warning.message);
    send(STDOUT_FILENO, source.text());
  } else if (request[0] == "analyse") {
    sendJson(STDOUT_FILENO, [&](Json& json) { analyse(json, request); });
  } else if (request[0] == "int-modes") {
    sendJson(STDOUT_FILENO, [](Json& json) {
      json.objects(intModes, [&](const NamedIntMode& each) {
        json.field("name", each.name).field("description", each.description);
      });
    });
  } else if (request[0] == "story") {
    driver::LexerStories stories;
    stories.add(request[1], request[2]);
    sendJson(STDOUT_FILENO, [&](Json& json) { stories.write(json); });
  } else {
    return std::nullopt;
  }
  return 0;
}

} // namespace whilec::wasm
