//   analyse NAME SOURCE MODE                    the page's data, and each token's kind and end
//   story TOKEN REST                            how the token is lexed
//   run NAME SOURCE MODE NEWLINE INPUT STEPS    its output and messages, as whilec --run gives them
//
// `run` stops after STEPS steps, if that is not empty, and writes its state to descriptor 3.
#include <unistd.h>

#include <fmt/format.h>

#include "driver/core/dumps/front_data.h"
#include "driver/core/pipeline.h"
#include "driver/core/text/report.h"
#include "driver/interpreter/interpreter.h"
#include "driver/wasm/requests.h"
#include "lexer/lexer.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::playground {
namespace {

using driver::Json;

constexpr int stateDescriptor = 3;

void send(int descriptor, std::string_view text) {
  (void)::write(descriptor, text.data(), text.size());
}

void sendJson(int descriptor, const std::function<void(Json&)>& write) {
  send(descriptor, driver::toText([&](driver::TextStream& out) {
         Json json(out);
         write(json);
       }));
}

driver::Settings settingsOf(const Request& request) {
  driver::Settings settings;
  settings.codegen.integers = request[3] == "big"      ? IntMode::Big
                              : request[3] == "wrap32" ? IntMode::Wrap32
                              : request[3] == "wrap64" ? IntMode::Wrap64
                                                       : IntMode::Checked;
  return settings;
}

void analyse(Json& json, const Request& request) {
  const driver::Settings settings = settingsOf(request);
  driver::Pipeline program(settings, {request[1], request[2]});
  program.tokens = tokenize(program.source);
  program.run(driver::Stage::Ranges);
  json.object([&] {
    writeFrontData(json.key("front"), program.checked(), *program.tokens, program.ranges,
                   program.firstDiagnostics(), nullptr);
    json.key("colours").open('[');
    for (std::size_t i = 0; i < program.tokens->size(); ++i) {
      json.value(static_cast<int>((*program.tokens)[i].kind));
      json.value((*program.tokens)[i].range.end);
    }
    json.close(']');
  });
}

// Stepping back is running again, one step less far.
class Stepper final : public interpreter::Host {
public:
  Stepper(std::string_view input, std::uint64_t lastStep) : input_(input), lastStep_(lastStep) {}

  std::string_view input(std::uint64_t position) override { return input_.substr(position); }
  void write(std::string_view text) override { send(STDOUT_FILENO, text); }
  bool beforeStep(StmtId, Range text) override {
    next = text;
    if (steps == lastStep_) return false;
    if (++steps % 4096 == 0) write(""); // lets the worker pass on what it has kept back
    changed.reset();
    return true;
  }
  void stored(StmtId, NameId name, std::optional<std::int64_t>,
              const interpreter::Integer&) override {
    changed = name;
  }

  std::uint64_t steps = 0;
  Range next;
  std::optional<NameId> changed;
  std::size_t inputUsed = 0;

private:
  std::string_view input_;
  std::uint64_t lastStep_;
};

void run(const Request& request) {
  constexpr std::size_t valueBytes = 2000;
  const driver::Settings settings = settingsOf(request);
  driver::Pipeline program(settings, {request[1], request[2]});
  program.run(driver::Stage::Check);
  driver::Reporter("whilec", driver::ColourChoice::Never)
      .report(program.source, program.firstDiagnostics());
  if (program.diagnostics.hasErrors()) std::exit(1);

  Stepper stepper(request[5], request[6].empty() ? UINT64_MAX : std::stoull(request[6]));
  const Newline newline = request[4] == "always"  ? Newline::Always
                          : request[4] == "never" ? Newline::Never
                                                  : Newline::Auto;
  const interpreter::Result result = interpreter::run(program.checked(), newline, stepper);
  const std::string error = result.error ? describe(program.source, *result.error) : "";
  driver::printToStandardError(error);
  sendJson(stateDescriptor, [&](Json& json) {
    json.object([&] {
      const Range place = result.error ? result.error->place : stepper.next;
      json.field("steps", stepper.steps).field("isPaused", result.wasStopped).field("error", error);
      json.field("begin", place.begin).field("end", place.end);
      json.key("variables").open('[');
      for (std::uint32_t i = 0; i < result.variables.size(); ++i)
        if (result.variables[i].isAssigned)
          json.object([&] {
            json.field("name", program.ast.names[i].text)
                .field("value", regex::shortened(describe(result.variables[i], program.kinds[i]),
                                                 valueBytes))
                .field("hasChanged", stepper.changed == NameId{i});
          });
      json.close(']');
    });
  });
  if (result.error) std::exit(3);
}

} // namespace

bool answerAboutWhile(const Request& request) {
  if (request[0] == "analyse") {
    sendJson(STDOUT_FILENO, [&](Json& json) { analyse(json, request); });
  } else if (request[0] == "story") {
    driver::LexerStories stories;
    stories.add(request[1], request[2]);
    sendJson(STDOUT_FILENO, [&](Json& json) { stories.write(json); });
  } else if (request[0] == "run") {
    run(request);
  } else {
    return false;
  }
  return true;
}

} // namespace whilec::playground
