#include "driver/whilec/outline.h"

namespace whilec::driver {
namespace {

// An operator chain is a tree as deep as it is long. Where that would pass this depth, it is shown
// as a flat Chain: indenting it would take quadratic space, and JSON readers would refuse it.
constexpr std::size_t deepestChain = 64;

class Outliner {
public:
  Outliner(const Source& source, const Ast& ast) : source_(source), ast_(ast) {}

  std::vector<OutlineNode> run() && {
    add(ast_.program, 0, "");
    nodes_[0].kind = "Program";
    return std::move(nodes_);
  }

private:
  std::size_t open(NodeId id, std::size_t parent, std::string_view role, std::string_view kind,
                   Range text = {}) {
    const Range range = std::visit([&](auto handle) { return ast_[handle].range; }, id);
    nodes_.push_back({kind, source_.text(text), role, range, parent,
                      nodes_.empty() ? 0 : nodes_[parent].depth + 1, id});
    return nodes_.size() - 1;
  }

  void add(StmtId id, std::size_t parent, std::string_view role) {
    const auto node = [&](std::string_view kind, Range text = {}) {
      return open(id, parent, role, kind, text);
    };
    std::visit(Cases{
                   [&](const ast::Skip&) { node("Skip"); },
                   [&](const ast::Break&) { node("Break"); },
                   [&](const ast::Invalid&) { node("Invalid"); },
                   [&](const ast::Read& s) { add(s.target, node("Read"), ""); },
                   [&](const ast::Write& s) {
                     add(s.value, node(s.asCharacter ? "WriteChar" : "Write"), "");
                   },
                   [&](const ast::WriteString& s) { node("WriteString", s.literal); },
                   [&](const ast::Block& s) {
                     const std::size_t self = node("Block");
                     for (const StmtId inner : s.statements) add(inner, self, "");
                   },
                   [&](const ast::Assign& s) {
                     const std::size_t self = node("Assign", s.opRange);
                     add(s.target, self, "");
                     add(s.value, self, "");
                   },
                   [&](const ast::If& s) {
                     const std::size_t self = node("If");
                     for (const ast::Arm& arm : s.arms) {
                       add(arm.condition, self, "condition");
                       add(arm.body, self, "then");
                     }
                     if (s.otherwise) add(*s.otherwise, self, "else");
                   },
                   [&](const ast::While& s) {
                     const std::size_t self = node("While");
                     add(s.condition, self, "condition");
                     add(s.body, self, "do");
                   },
                   [&](const ast::For& s) {
                     const std::size_t self = node("For");
                     add(s.counter, self, "counter");
                     add(s.from, self, "from");
                     add(s.upto, self, "upto");
                     add(s.body, self, "do");
                   },
                   [&](const ast::New& s) {
                     const std::size_t self = node("New");
                     add(s.array, self, "array");
                     add(s.size, self, "size");
                   },
               },
               ast_[id].node);
  }

  void add(ExprId id, std::size_t parent, std::string_view role) {
    const auto node = [&](std::string_view kind) {
      return open(id, parent, role, kind, ast_[id].token);
    };
    std::visit(Cases{
                   [&](const ast::Number&) { node("Number"); },
                   [&](const ast::Boolean&) { node("Boolean"); },
                   [&](const ast::Variable&) { node("Variable"); },
                   [&](const ast::Invalid&) { node("Invalid"); },
                   [&](const ast::Element& e) { add(e.index, node("Element"), ""); },
                   [&](const ast::Negate& e) { add(e.operand, node("Negate"), ""); },
                   [&](const ast::Not& e) { add(e.operand, node("Not"), ""); },
                   [&](const ast::Binary& e) {
                     if (const Chain chain = ast_.chain(id);
                         chain.links.size() > 1 &&
                         nodes_[parent].depth + chain.links.size() > deepestChain) {
                       addFlat(chain, open(id, parent, role, "Chain"));
                       return;
                     }
                     const std::size_t self = node("Binary");
                     add(e.left, self, "");
                     add(e.right, self, "");
                   },
               },
               ast_[id].node);
  }

  // Each operand after the first has its operator for a role.
  void addFlat(const Chain& chain, std::size_t self) {
    add(chain.first, self, "");
    for (const ExprId link : chain.links)
      add(ast_.link(link).right, self, spelling(ast_.link(link).op));
  }

  const Source& source_;
  const Ast& ast_;
  std::vector<OutlineNode> nodes_;
};

} // namespace

std::vector<OutlineNode> outline(const Source& source, const Ast& ast) {
  return Outliner(source, ast).run();
}

} // namespace whilec::driver
