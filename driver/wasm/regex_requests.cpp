// Each request's first argument is the notation, `course` or `posix`. These print what rexp does:
//
//   trace PATTERN STRING none|basic|full|bits
//   equiv A B
//   lex RULES TEXT
//
// and these print JSON:
//
//   value PATTERN STRING                     the value's nodes, or none if there is no match
//   automaton PATTERN ALPHABET [minimise]
#include <fmt/format.h>

#include "driver/core/text/json.h"
#include "driver/rexp/input.h"
#include "driver/rexp/machine_file.h"
#include "driver/wasm/requests.h"
#include "lexer/regex/lex.h"
#include "lexer/regex/support/unicode.h"

namespace whilec::playground {
namespace {

using driver::Json;
using regex::ValueKind;

class ValueTree {
public:
  ValueTree(Json& json, const regex::Values& values) : json_(json), values_(values) {}

  void add(regex::Value v, std::optional<std::size_t> parent) {
    constexpr std::size_t mostNodes = 1500;
    constexpr auto kinds = std::to_array(
        {"Empty", "Char", "Left", "Right", "Seq", "Stars", "Stars", "Rec", "Not", "Not"});
    if (count_ == mostNodes)
      throw regex::LimitError(
          fmt::format("the value has more than {} nodes, which is too many to draw", mostNodes));
    const regex::ValueNode node = values_[v];
    const std::size_t self = count_++;
    const bool isText = node.kind == ValueKind::Char || node.kind >= ValueKind::Not;
    json_.object([&] {
      json_.field("kind", kinds[static_cast<std::size_t>(node.kind)])
          .field("role", "")
          .field("parent", parent);
      json_.field("text", isText ? regex::escaped(regex::shortened(flatten(values_, v), 40))
                          : node.kind == ValueKind::Rec ? values_.name(node.label())
                                                        : "");
    });
    for (regex::Value rest = v; values_[rest].kind == ValueKind::Stars; rest = values_[rest].v2)
      add(values_[rest].v1, self);
    if (node.kind == ValueKind::Left || node.kind == ValueKind::Right ||
        node.kind == ValueKind::Rec || node.kind == ValueKind::Seq)
      add(node.v1, self);
    if (node.kind == ValueKind::Seq) add(node.v2, self);
  }

private:
  Json& json_;
  const regex::Values& values_;
  std::size_t count_ = 0;
};

void writeValue(Json& json, driver::Context& context, const Request& request) {
  const regex::Regex r = patternArgument(context, request[2]).regex;
  json.open('[');
  if (const auto match = regex::lex(context.pool, r, driver::subjectArgument(request[3])))
    ValueTree(json, match->values).add(match->value, std::nullopt);
  json.close(']');
}

void writeAutomaton(Json& json, driver::Context& context, const Request& request) {
  if (!request[3].empty()) setAlphabet(context, request[3]);
  const driver::DfaOptions options = {request.size() > 4};
  json.objects(automatonOf(context, request[2], options), [&](const regex::NamedState& state) {
    json.field("name", state.name)
        .field("regex", state.description)
        .field("accepts", state.accepting);
    json.key("transitions").objects(state.transitions, [&](const regex::Transition& transition) {
      json.field("to", transition.to)
          .field("label", transition.on == regex::CharSet::all()
                              ? "any"
                              : regex::shortened(driver::labelOf(context.pool, transition), 30));
    });
  });
}

void printTrace(driver::Context& context, const Request& request) {
  const std::u32string subject = driver::subjectArgument(request[3]);
  const regex::Simp level = request[4] == "none"    ? regex::Simp::None
                            : request[4] == "basic" ? regex::Simp::Basic
                                                    : regex::Simp::Full;
  if (request[4] == "bits") traceBits(context, request[2], subject);
  else trace(context, request[2], subject, level, driver::Form::Text);
}

} // namespace

bool answerAboutRegex(const Request& request, driver::Context& context) {
  context.syntax = request[1] == "course" ? regex::Syntax::Course : regex::Syntax::Posix;
  driver::TextStream out([](std::string_view text) { fmt::print("{}", text); });
  Json json(out);
  if (request[0] == "trace") printTrace(context, request);
  else if (request[0] == "equiv") equiv(context, request[2], request[3]);
  else if (request[0] == "lex")
    lex(context, {"rules", request[2]}, {"text", request[3]}, driver::TokenFormat::Text, {});
  else if (request[0] == "value") writeValue(json, context, request);
  else if (request[0] == "automaton") writeAutomaton(json, context, request);
  else return false;
  out.flush();
  return true;
}

} // namespace whilec::playground
