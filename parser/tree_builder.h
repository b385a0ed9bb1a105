// Makes the AST's nodes for the parser, and turns words into names, numbers and strings.
#pragma once

#include <vector>

#include "parser/grammar.h"
#include "parser/support/name_table.h"
#include "parser/support/node_room.h"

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

  NameId name(const Word& word) { return nameTable_.intern(word.text(source_), parse_.ast.names); }
  [[nodiscard]] ast::Number number(const Word& digits, bool negative) const;
  ast::WriteString string(const Word& literal);

  Parse finish(ast::Block program) &&;

private:
  template <typename Id, typename Node, typename Kind>
  Id append(std::vector<Node>& nodes, Kind kind, Range range) {
    makeRoomForNode(nodes, cursor_.offset(), source_.size());
    Node& node = nodes.emplace_back();
    node.node.template emplace<Kind>(std::move(kind));
    node.range = range;
    return static_cast<Id>(nodes.size() - 1);
  }

  const Cursor& cursor_;
  const Source& source_;
  Parse parse_;
  NameTable nameTable_;
};

} // namespace whilec
