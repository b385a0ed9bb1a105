// `show`, of value.h.
#include <string_view>
#include <variant>

#include "lexer/regex/support/unicode.h"
#include "lexer/regex/value.h"

namespace whilec::regex {

std::string show(const Values& values, Value v, std::size_t maxBytes) {
  struct LaterIterations {
    Value stars;
  };
  using Task = std::variant<Value, LaterIterations, std::string_view>;

  std::string shown;
  std::vector<Task> tasks = {v};
  const auto open = [&](std::string_view text, std::initializer_list<Task> then) {
    shown += text;
    tasks.insert(tasks.end(), std::rbegin(then), std::rend(then));
  };
  while (!tasks.empty()) {
    if (shown.size() > maxBytes) return shown + "…";
    const Task task = tasks.back();
    tasks.pop_back();
    if (const auto* text = std::get_if<std::string_view>(&task)) {
      shown += *text;
    } else if (const auto* later = std::get_if<LaterIterations>(&task)) {
      const ValueNode node = values[later->stars];
      if (node.kind == ValueKind::Stars) open(", ", {node.v1, LaterIterations{node.v2}});
    } else {
      const Value next = std::get<Value>(task);
      switch (const ValueNode node = values[next]; node.kind) {
      case ValueKind::Empty: shown += "Empty"; break;
      case ValueKind::Char: shown += "Char(" + escaped(node.character()) + ')'; break;
      case ValueKind::Left: open("Left(", {node.v1, ")"}); break;
      case ValueKind::Right: open("Right(", {node.v1, ")"}); break;
      case ValueKind::Seq: open("Seq(", {node.v1, ", ", node.v2, ")"}); break;
      case ValueKind::Stars: open("Stars[", {node.v1, LaterIterations{node.v2}, "]"}); break;
      case ValueKind::NoStars: shown += "Stars[]"; break;
      case ValueKind::Rec: open("Rec(", {values.name(node.label()), ", ", node.v1, ")"}); break;
      case ValueKind::Not:
      case ValueKind::NoChars: shown += "Not(" + inQuotes(flatten(values, next)) + ')'; break;
      }
    }
  }
  return shown;
}

} // namespace whilec::regex
