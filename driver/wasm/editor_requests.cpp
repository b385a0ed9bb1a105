// What the language server asks about a whole document. Each prints JSON, with places in bytes.
//
//   problems SOURCE MODE    every diagnostic, and the edits of all the safe fixes together
//   colours SOURCE          each token's kind and end
//   variables SOURCE MODE   what is known of each variable, where it stands
//   format SOURCE           the edits that format it, or why it is left alone
#include <unistd.h>

#include "driver/core/dumps/dump_ranges.h"
#include "driver/core/dumps/formatter.h"
#include "driver/core/pipeline.h"
#include "driver/page/data/front_data.h"
#include "driver/wasm/requests.h"

namespace whilec::wasm {
namespace {

using driver::Json;

void writeProblems(Json& json, const Request& request) {
  const driver::Settings settings = settingsFor(request[2]);
  driver::Pipeline program(settings, {"", request[1]});
  program.run(driver::Stage::Check);
  std::vector<Diagnostic> safe = program.diagnostics.all();
  std::erase_if(safe, [](const Diagnostic& diagnostic) { return diagnostic.isGuess; });
  json.object([&] {
    driver::writeMessages(json.key("messages"), program.source, program.diagnostics);
    driver::writeEdits(json.key("safeEdits"), editsOf(safe));
  });
}

void writeVariables(Json& json, const Request& request) {
  const driver::Settings settings = settingsFor(request[2]);
  driver::Pipeline program(settings, {"", request[1]});
  program.run(driver::Stage::Ranges);
  std::vector<driver::RangeNote> notes;
  if (!program.diagnostics.hasErrors())
    notes = driver::variableNotes(program.checked(), program.meaning.ranges);
  json.objects(notes, [&](const driver::RangeNote& note) {
    json.field("begin", note.range.begin).field("end", note.range.end).field("text", note.text);
  });
}

void writeFormatting(Json& json, const Request& request) {
  const driver::Settings settings;
  driver::Pipeline program(settings, {"", request[1]});
  program.run(driver::Stage::Parse);
  const std::string_view refusal = driver::whyNotFormat(program);
  json.object([&] {
    driver::writeEdits(json.field("refusal", refusal).key("edits"),
                       refusal.empty() ? driver::formattingEdits(program.source, program.ast)
                                       : std::vector<Edit>());
  });
}

} // namespace

std::optional<int> answerEditor(const Request& request) {
  if (request[0] == "problems")
    sendJson(STDOUT_FILENO, [&](Json& json) { writeProblems(json, request); });
  else if (request[0] == "variables")
    sendJson(STDOUT_FILENO, [&](Json& json) { writeVariables(json, request); });
  else if (request[0] == "format")
    sendJson(STDOUT_FILENO, [&](Json& json) { writeFormatting(json, request); });
  else if (request[0] == "colours")
    sendJson(STDOUT_FILENO,
             [&](Json& json) { driver::writeColours(json, tokenize(Source("", request[1]))); });
  else return std::nullopt;
  return 0;
}

} // namespace whilec::wasm
