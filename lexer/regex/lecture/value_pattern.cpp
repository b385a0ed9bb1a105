#include "lexer/regex/lecture/value_pattern.h"

#include "lexer/regex/rectification.h"

#include <algorithm>

namespace whilec::regex {

Value ValuePatterns::add(std::optional<ValueNode> node) {
  nodes_.push_back(node);
  return static_cast<Value>(nodes_.size() - 1);
}

ValueNode ValuePatterns::takeSeq(Value v) {
  if (const std::optional<ValueNode> known = nodes_[static_cast<std::size_t>(v)]) return *known;
  const ValueNode assumed = {ValueKind::Seq, variable(), variable()};
  return nodes_[static_cast<std::size_t>(v)].emplace(assumed);
}

ValueNode ValuePatterns::takeSide(Value v) {
  if (const std::optional<ValueNode> known = nodes_[static_cast<std::size_t>(v)]) return *known;
  if (choicesMade_ == choices_.size()) choices_.push_back(ValueKind::Left);
  const ValueNode assumed = {choices_[choicesMade_++], variable(), {}};
  return nodes_[static_cast<std::size_t>(v)].emplace(assumed);
}

bool ValuePatterns::nextCase() {
  nodes_.clear();
  choicesMade_ = 0;
  while (!choices_.empty() && choices_.back() == ValueKind::Right) choices_.pop_back();
  if (choices_.empty()) return false;
  choices_.back() = ValueKind::Right;
  return true;
}

std::string ValuePatterns::showMapping(Value from, Value to) const {
  const bool numbered =
      std::ranges::count_if(nodes_, [](const std::optional<ValueNode>& node) { return !node; }) > 1;
  std::vector<Value> variables;
  std::string shown;
  show(from, variables, numbered, shown);
  shown += " ↦ ";
  show(to, variables, numbered, shown);
  return shown;
}

void ValuePatterns::show(Value v, std::vector<Value>& variables, bool numbered,
                         std::string& shown) const {
  const std::optional<ValueNode> node = nodes_[static_cast<std::size_t>(v)];
  if (!node) {
    if (std::ranges::count(variables, v) == 0) variables.push_back(v);
    shown += 'v';
    if (numbered) shown += std::to_string(std::ranges::find(variables, v) - variables.begin() + 1);
    return;
  }
  if (node->kind == ValueKind::Empty) {
    shown += "Empty";
    return;
  }
  const bool isSeq = node->kind == ValueKind::Seq;
  if (isSeq) shown += "Seq(";
  else shown += node->kind == ValueKind::Left ? "Left(" : "Right(";
  show(node->v1, variables, numbered, shown);
  if (isSeq) {
    shown += ", ";
    show(node->v2, variables, numbered, shown);
  }
  shown += ')';
}

std::vector<std::string> Rectifications::describe(Rect f, std::size_t maxCases) const {
  std::vector<std::string> cases;
  ValuePatterns patterns;
  do {
    if (cases.size() == maxCases) {
      cases.emplace_back("…");
      break;
    }
    const Value argument = patterns.variable();
    cases.push_back(patterns.showMapping(argument, apply(patterns, f, argument)));
  } while (patterns.nextCase());
  return cases;
}

} // namespace whilec::regex
