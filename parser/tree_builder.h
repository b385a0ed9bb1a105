// Makes the AST's nodes for the parser, and turns words into names, numbers and strings.
#pragma once

#include <vector>

#include "parser/grammar.h"

namespace whilec {

class TreeBuilder {
public:
  explicit TreeBuilder(const Cursor& cursor) : cursor_(cursor), source_(cursor.source()) {}

  // Each node's range runs from `begin` to the last word taken.
  template <typename Node>
  ExprId expression(Node node, std::uint32_t begin, Range token) {
    const ExprId id = append<ExprId>(parse_.ast.expressions, node, cursor_.rangeFrom(begin));
    parse_.ast.expressions.back().token = token;
    return id;
  }
  template <typename Node>
  StmtId statement(Node node, std::uint32_t begin) {
    return append<StmtId>(parse_.ast.statements, std::move(node), cursor_.rangeFrom(begin));
  }
  ExprId parenthesised(ExprId id, std::uint32_t begin) {
    parse_.ast.expressions[indexOf(id)].range = cursor_.rangeFrom(begin);
    return id;
  }

  NameId name(const Word& word);
  [[nodiscard]] ast::Number number(const Word& digits, bool negative) const;
  ast::WriteString string(const Word& literal);

  Parse finish(ast::Block program) &&;

private:
  template <typename Id, typename Node, typename Kind>
  [[gnu::always_inline]] Id append(std::vector<Node>& nodes, Kind kind, Range range) {
    if (nodes.size() == nodes.capacity()) grow(nodes);
    Node& node = nodes.emplace_back();
    node.node.template emplace<Kind>(std::move(kind));
    node.range = range;
    return static_cast<Id>(nodes.size() - 1);
  }
  template <typename Node>
  void grow(std::vector<Node>& nodes) const;

  // A hash table with open addressing. A name of up to eight bytes is its own key.
  struct NameSlot {
    std::uint64_t key = 0; // 0 if the slot is free
    NameId name{};
  };
  NameSlot& slotFor(std::uint64_t key, std::string_view text);

  const Cursor& cursor_;
  const Source& source_;
  Parse parse_;
  std::vector<NameSlot> nameSlots_ = std::vector<NameSlot>(64);
};

} // namespace whilec
