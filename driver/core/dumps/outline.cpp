#include "driver/core/dumps/outline.h"

#include <array>

#include "parser/parts.h"

namespace whilec::driver {
namespace {

// An operator chain is a tree as deep as it is long. Where that would pass this depth, it is shown
// as a flat Chain: indenting it would take quadratic space, and JSON readers would refuse it.
constexpr std::size_t deepestChain = 64;

struct Heading {
  std::string_view kind;
  Range text = {};
  std::array<std::string_view, 4> roles = {}; // of its parts, in order
};

Heading headingOf(const Stmt& stmt) {
  return match(
      stmt.node,
      Cases{
          [](const ast::Skip&) { return Heading{"Skip"}; },
          [](const ast::Break&) { return Heading{"Break"}; },
          [](const ast::Invalid&) { return Heading{"Invalid"}; },
          [](const ast::Block&) { return Heading{"Block"}; },
          [](const ast::Assign& s) { return Heading{"Assign", s.opRange}; },
          [](const ast::Read&) { return Heading{"Read"}; },
          [](const ast::Write& s) { return Heading{s.asCharacter ? "WriteChar" : "Write"}; },
          [](const ast::WriteString& s) { return Heading{"WriteString", s.literal}; },
          [](const ast::If&) { return Heading{"If", {}, {"condition", "then", "else"}}; },
          [](const ast::While&) { return Heading{"While", {}, {"condition", "do"}}; },
          [](const ast::For& s) {
            [[maybe_unused]] const auto& [counter, from, upto, body] =
                s; // a new field needs a label
            return Heading{"For", {}, {"counter", "from", "upto", "do"}};
          },
          [](const ast::New&) { return Heading{"New", {}, {"array", "size"}}; },
      });
}

std::string_view kindOf(const Expr& expr) {
  using namespace std::literals;
  return match(expr.node, Cases{
                              [](const ast::Number&) { return "Number"sv; },
                              [](const ast::Boolean&) { return "Boolean"sv; },
                              [](const ast::Variable&) { return "Variable"sv; },
                              [](const ast::Element&) { return "Element"sv; },
                              [](const ast::Negate&) { return "Negate"sv; },
                              [](const ast::Not&) { return "Not"sv; },
                              [](const ast::Binary&) { return "Binary"sv; },
                              [](const ast::Invalid&) { return "Invalid"sv; },
                          });
}

class Outliner {
public:
  Outliner(const Source& source, const Ast& ast,
           const std::function<void(const OutlineNode&)>& visit)
      : source_(source), ast_(ast), visit_(visit) {}

  void add(StmtId id, const OutlineNode* parent, std::string_view role) {
    const Heading heading = headingOf(ast_[id]);
    const OutlineNode self =
        open(id, parent, role, parent == nullptr ? "Program" : heading.kind, heading.text);
    const auto* chain = ast_.as<ast::If>(id);
    std::size_t part = 0;
    const auto nextRole = [&] {
      const std::size_t i = part++;
      if (chain != nullptr) return heading.roles[i < 2 * chain->arms.size() ? i % 2 : 2];
      return i < heading.roles.size() ? heading.roles[i] : "";
    };
    forEachPart(
        ast_[id], [&](Role, ExprId inner) { add(inner, self, nextRole()); },
        [&](StmtId inner) { add(inner, &self, nextRole()); });
  }

private:
  void add(ExprId id, const OutlineNode& parent, std::string_view role) {
    std::size_t links = 0;
    for (ExprId left = id; ast_.as<ast::Binary>(left) != nullptr; left = ast_.link(left).left)
      ++links;
    if (links > 1 && parent.depth + links > deepestChain)
      return addFlat(ast_.chain(id), open(id, &parent, role, "Chain", {}));
    const OutlineNode self = open(id, &parent, role, kindOf(ast_[id]), ast_[id].token);
    forEachOperand(ast_[id], [&](Role, ExprId inner) { add(inner, self, ""); });
  }

  // Each operand after the first has its operator for a role.
  void addFlat(const Chain& chain, const OutlineNode& self) {
    add(chain.first, self, "");
    for (const ExprId link : chain.links)
      add(ast_.link(link).right, self, spelling(ast_.link(link).op));
  }

  template <typename Id>
  OutlineNode open(Id id, const OutlineNode* parent, std::string_view role, std::string_view kind,
                   Range text) {
    const OutlineNode node = {kind,
                              source_.text(text),
                              role,
                              ast_[id].range,
                              count_++,
                              parent == nullptr ? 0 : parent->index,
                              parent == nullptr ? 0 : parent->depth + 1,
                              id};
    visit_(node);
    return node;
  }

  const Source& source_;
  const Ast& ast_;
  const std::function<void(const OutlineNode&)>& visit_;
  std::size_t count_ = 0;
};

} // namespace

void outline(const Source& source, const Ast& ast,
             const std::function<void(const OutlineNode&)>& visit) {
  Outliner(source, ast, visit).add(ast.program, nullptr, "");
}

} // namespace whilec::driver
