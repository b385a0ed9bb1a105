// The pictures of the page's regex view, as JSON. Its texts are rexp's own. SYNTAX and ALPHABET are
// as for rexp's options, and the alphabet may be empty.
//
//   reading SYNTAX ALPHABET PATTERN STRING         the pattern in words, as text, and its warnings
//   value SYNTAX ALPHABET PATTERN STRING           the value's nodes, or none if there is no match
//   automaton SYNTAX ALPHABET PATTERN [minimise]
//   machine SYNTAX ALPHABET TEXT                   the automaton in a text for rexp arden
//   subsets SYNTAX ALPHABET TEXT [minimise]        the same, made deterministic
#include <unistd.h>

#include <fmt/format.h>

#include "driver/core/text/json.h"
#include "driver/rexp/input.h"
#include "driver/rexp/machine_file.h"
#include "driver/rexp/machine_labels.h"
#include "driver/rexp/other_notation.h"
#include "driver/wasm/requests.h"
#include "lexer/regex/lex.h"
#include "lexer/regex/notation/notation.h"
#include "lexer/support/escapes.h"

namespace whilec::wasm {
namespace {

using driver::Json;
using regex::ValueKind;

class ValueTree {
public:
  ValueTree(Json& json, const regex::Values& values) : json_(json), values_(values) {}

  void add(regex::Value v, std::optional<std::size_t> parent) {
    constexpr std::size_t mostNodes = 1500;
    if (count_ == mostNodes)
      throw regex::LimitError(
          fmt::format("the value has more than {} nodes, which is too many to draw", mostNodes));
    const regex::ValueNode node = values_[v];
    const std::size_t self = count_++;
    const auto describe = [&](std::string_view kind, std::string_view text = "") {
      json_.object([&] {
        json_.field("kind", kind).field("role", "").field("parent", parent).field("text", text);
      });
    };
    const auto text = [&] { return unicode::escaped(unicode::shortened(flatten(values_, v), 40)); };
    switch (node.kind) {
    case ValueKind::Empty: return describe("Empty");
    case ValueKind::Char: return describe("Char", text());
    case ValueKind::Left: describe("Left"); return add(node.v1, self);
    case ValueKind::Right: describe("Right"); return add(node.v1, self);
    case ValueKind::Seq:
      describe("Seq");
      add(node.v1, self);
      return add(node.v2, self);
    case ValueKind::Stars:
    case ValueKind::NoStars:
      describe("Stars");
      for (regex::Value rest = v; values_[rest].kind == ValueKind::Stars; rest = values_[rest].v2)
        add(values_[rest].v1, self);
      return;
    case ValueKind::Rec: describe("Rec", values_.name(node.label())); return add(node.v1, self);
    case ValueKind::Not:
    case ValueKind::NoChars: return describe("Not", text());
    }
  }

private:
  Json& json_;
  const regex::Values& values_;
  std::size_t count_ = 0;
};

void writeValue(Json& json, driver::Context& context, const Request& request) {
  const std::u32string subject = driver::subjectArgument(request[4]);
  const regex::Regex r = patternFor(context, request[3], subject).regex;
  json.open('[');
  if (const auto match = regex::lex(context.pool, r, subject))
    ValueTree(json, match->values).add(match->value, std::nullopt);
  json.close(']');
}

void printReading(driver::Context& context, const Request& request) {
  constexpr std::size_t mostBytes = 1000;
  const std::string& pattern = request[3];
  const std::u32string subject = driver::subjectArgument(request[4]);
  const regex::Regex r = patternArgument(context, pattern, {.subject = request[4]}).regex;
  fmt::print("{}", show(context.pool, r, regex::Notation::Spoken, mostBytes));
  doubtTheMatch(context, pattern, subject,
                regex::lex(context.pool, overLetters(context, r), subject).has_value());
}

regex::StateMachine machineFor(driver::Context& context, const Request& request) {
  if (request[0] == "automaton") return automatonOf(context, request[3], {request.size() > 4});
  const Source file("automaton", request[3]);
  return request[0] == "subsets" ? automatonOf(context, file, {request.size() > 4})
                                 : readAcceptor(context, file);
}

void writeAutomaton(Json& json, driver::Context& context, const Request& request) {
  const regex::StateMachine machine = machineFor(context, request);
  json.objects(machine, [&](const regex::NamedState& state) {
    json.field("entry", driver::entryLabel(context.pool, state, &state == machine.data()));
    json.field("name", state.name)
        .field("regex", state.description)
        .field("accepts", state.accepting)
        .field("isDead", driver::isDeadState(context.pool, state));
    json.key("transitions").objects(state.transitions, [&](const regex::Transition& transition) {
      json.field("to", transition.to).field("label", driver::edgeLabel(context.pool, transition));
    });
  });
}

} // namespace

std::optional<int> answerAboutRegex(const Request& request) try {
  constexpr auto kinds =
      std::to_array<std::string_view>({"reading", "value", "automaton", "machine", "subsets"});
  if (std::ranges::count(kinds, request[0]) == 0) return std::nullopt;
  const driver::Reporter reporter("rexp", driver::ColourChoice::Never);
  driver::Context context = {regex::Pool(pageBudget),
                             [&](const Source& source, const Diagnostic& diagnostic) {
                               reporter.report(source, diagnostic);
                             },
                             request[1] == "course" ? regex::Syntax::Course : regex::Syntax::Posix};
  context.surface = driver::Surface::Page;
  if (!request[2].empty()) setAlphabet(context, request[2]);
  if (request[0] == "reading") {
    printReading(context, request);
    return 0;
  }
  context.explainedPattern = request[3];
  sendJson(STDOUT_FILENO, [&](Json& json) {
    if (request[0] == "value") writeValue(json, context, request);
    else writeAutomaton(json, context, request);
  });
  return 0;
} catch (const driver::AlreadyReported&) {
  return 2;
}

} // namespace whilec::wasm
