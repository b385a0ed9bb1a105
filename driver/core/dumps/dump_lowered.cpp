#include "driver/core/dumps/dump_lowered.h"

#include <algorithm>

#include <fmt/format.h>

#include "driver/core/dumps/code_text.h"

namespace whilec::driver {
namespace {

using lowered::FormId;
using lowered::Node;

class LoweredLister {
public:
  LoweredLister(const analysis::Checked& program,
                const std::function<void(const LoweredLine&)>& visit)
      : program_(program), lowered_(program.lowered), visit_(visit) {}

  void list(Node node) {
    match(program_.ast, lowered_, node,
          [&](auto id, const auto& s) -> decltype(this->list(id, s)) { list(id, s); });
  }

private:
  void list(StmtId id, const lowered::Simple auto&) {
    line(textOf(program_, id), lowered_.sourceOf(id));
  }

  void list(FormId id, const lowered::Block& s) {
    if (s.name == nullptr) lowered_.forEachInside(id, [&](Node inner) { list(inner); });
    else listEnclosed("block", id);
  }

  void list(FormId id, const lowered::Loop&) { listEnclosed("loop", id); }

  void list(FormId, const lowered::If& s) {
    for (const lowered::Arm& arm : lowered_[s.arms]) {
      line(fmt::format("{}if {} {{", &arm == lowered_[s.arms].data() ? "" : "} else ",
                       textOf(program_, arm.test.condition)),
           lowered_.sourceOf(arm.test.condition));
      indented(arm.body);
    }
    if (s.otherwise) {
      line("} else {", std::nullopt);
      indented(*s.otherwise);
    }
    line("}", std::nullopt);
  }

  void list(FormId id, const lowered::Exit& s) {
    const std::string exit = "exit " + labelOf(s.from);
    if (!s.test) return line(exit, lowered_[id].source);
    line(fmt::format("{} {} {}", exit, s.when ? "if" : "unless",
                     textOf(program_, s.test->condition)),
         lowered_.sourceOf(s.test->condition));
  }

  void listEnclosed(std::string_view form, FormId id) {
    open_.push_back(id);
    line(fmt::format("{} {} {{", form, labelOf(id)),
         id == lowered::Lowered::program ? std::nullopt
                                         : std::optional<NodeId>(lowered_[id].source));
    if (const auto* loop = lowered_.as<lowered::Loop>(id); loop != nullptr && loop->test) {
      ++depth_;
      list(id, lowered::Exit{id, loop->test, false}); // which is what its test means
      --depth_;
    }
    lowered_.forEachInside(id, [&](Node inner) { indented(inner); });
    open_.pop_back();
    line("}", std::nullopt);
  }

  // A `while` inside another is `while2`.
  [[nodiscard]] std::string labelOf(FormId id) const {
    const std::string_view name = lowered_.nameOf(id);
    const auto outer = std::count_if(open_.begin(), std::ranges::find(open_, id),
                                     [&](FormId other) { return lowered_.nameOf(other) == name; });
    return outer == 0 ? std::string(name) : fmt::format("{}{}", name, outer + 1);
  }

  void indented(Node node) {
    ++depth_;
    list(node);
    --depth_;
  }

  void line(std::string text, std::optional<NodeId> source) {
    visit_({depth_, std::move(text), source});
  }

  const analysis::Checked& program_;
  const lowered::Lowered& lowered_;
  const std::function<void(const LoweredLine&)>& visit_;
  std::vector<FormId> open_;
  std::size_t depth_ = 0;
};

} // namespace

void listLowered(const analysis::Checked& program,
                 const std::function<void(const LoweredLine&)>& visit) {
  LoweredLister(program, visit).list(lowered::Lowered::program);
}

void dumpLowered(const analysis::Checked& program, TextStream& out) {
  listLowered(program, [&](const LoweredLine& line) {
    std::string number;
    if (line.source) {
      const Range text = rangeOf(program.ast, *line.source);
      number = std::to_string(program.source.position(text.begin).line);
    }
    out << fmt::format("{:>4}  {:{}}{}\n", number, "", 2 * line.depth, line.text);
  });
}

} // namespace whilec::driver
