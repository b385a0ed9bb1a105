// The abstract syntax tree.
//
// Nodes live in two flat vectors and refer to each other by 32-bit handles. Statement lists and
// `else if` chains are vectors, and chain() walks an operator chain in a loop, so a pass
// recurses only as deep as the program nests.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lexer/source.h"
#include "parser/operators.h"

namespace whilec {

// For statements and for expressions. Lists and chains are not nesting.
inline constexpr std::uint32_t maxNesting = 256;

enum class ExprId : std::uint32_t {};
enum class StmtId : std::uint32_t {};
enum class NameId : std::uint32_t {};
using NodeId = std::variant<StmtId, ExprId>;

template <typename Id>
constexpr std::size_t indexOf(Id id) {
  return static_cast<std::size_t>(id);
}

namespace ast {

// `-5` is one Number, and not Negate of 5. Otherwise the smallest integer could not be written,
// since 9223372036854775808 without its sign is too large.
struct Number {
  // Aligned to 8 bytes, it would make every expression a quarter larger.
  using Value [[gnu::aligned(4)]] = std::int64_t;
  Value value; // the nearest, if it does not fit
  bool fitsIn64Bits;
};
struct Boolean {
  bool value;
};
struct Variable {
  NameId name;
};
struct Element {
  NameId array;
  ExprId index;
};
struct Negate {
  ExprId operand;
};
struct Not {
  ExprId operand;
};
struct Binary {
  BinaryOp op;
  ExprId left;
  ExprId right;
};
// Stands where there was a syntax error.
struct Invalid {};

struct Skip {};
struct Break {};
struct Block {
  std::vector<StmtId> statements;
};
// The target, like Read's, is a Variable or an Element. `op` is set for +=, -= and *=.
struct Assign {
  ExprId target;
  std::optional<BinaryOp> op;
  ExprId value;
  Range opRange;
};
struct Read {
  ExprId target;
};
struct Write {
  ExprId value;
  bool asCharacter = false; // `write char(value)`
};
struct WriteString {
  std::string text; // with its escapes carried out
  Range literal;
};
struct Arm {
  ExprId condition;
  StmtId body;
};
// One arm for the `if`, and one for each `else if`.
struct If {
  std::vector<Arm> arms;
  std::optional<StmtId> otherwise;
};
struct While {
  ExprId condition;
  StmtId body;
};
struct For {
  ExprId counter; // a Variable
  ExprId from;
  ExprId upto;
  StmtId body;
};
struct New {
  ExprId array; // a Variable
  ExprId size;
};

} // namespace ast

struct Expr {
  std::variant<ast::Number, ast::Boolean, ast::Variable, ast::Element, ast::Negate, ast::Not,
               ast::Binary, ast::Invalid>
      node;
  Range range; // with any parentheses around it
  Range token; // the literal, name or operator: where errors point
};

struct Stmt {
  std::variant<ast::Skip, ast::Break, ast::Block, ast::Assign, ast::Read, ast::Write,
               ast::WriteString, ast::If, ast::While, ast::For, ast::New, ast::Invalid>
      node;
  Range range;
};

struct Name {
  std::string text;
  // It occurs in a statement with a syntax error, which may have assigned or created it.
  bool inBrokenCode = false;
};

// `a + b * c - d` is the operand `a`, then the links `… + b * c` and `… - d`.
struct Chain {
  ExprId first;
  std::vector<ExprId> links; // each a Binary whose left side is all that comes before it
};

template <typename Tree>
Chain chainIn(const Tree& tree, ExprId id) {
  std::vector<ExprId> links;
  while (const auto* binary = std::get_if<ast::Binary>(&tree[id].node)) {
    links.push_back(id);
    id = binary->left;
  }
  std::ranges::reverse(links);
  return {id, std::move(links)};
}

// Of a Variable or an Element.
inline NameId nameOfPlace(const Expr& place) {
  if (const auto* element = std::get_if<ast::Element>(&place.node)) return element->array;
  return std::get<ast::Variable>(place.node).name;
}

struct Ast {
  std::vector<Expr> expressions;
  std::vector<Stmt> statements;
  std::vector<Name> names;
  StmtId program{}; // a Block
  bool hasNewlineEscape = false;
  // An expression next to a repair may not be what its author meant. So it is replaced by Invalid,
  // which the checks skip. This list keeps each one's id and old node, for the page to show.
  std::vector<std::pair<ExprId, Expr>> hidden = {};

  const Expr& operator[](ExprId id) const { return expressions[indexOf(id)]; }
  const Stmt& operator[](StmtId id) const { return statements[indexOf(id)]; }
  const Name& operator[](NameId id) const { return names[indexOf(id)]; }

  // The node, if it is of this kind.
  template <typename Kind, typename Id>
  [[nodiscard]] const Kind* as(Id id) const {
    return std::get_if<Kind>(&(*this)[id].node);
  }

  [[nodiscard]] Chain chain(ExprId id) const;
  [[nodiscard]] const ast::Binary& link(ExprId id) const {
    return std::get<ast::Binary>((*this)[id].node);
  }
  // A block's statements, or else the statement itself, for as long as `body` lives.
  [[nodiscard]] std::span<const StmtId> statementsOf(const StmtId& body) const;
  [[nodiscard]] NameId nameOf(ExprId place) const { return nameOfPlace((*this)[place]); }
  // The typing rule: an expression is a condition or a number, by its kind alone.
  [[nodiscard]] bool isCondition(ExprId id) const;
};

template <typename Tree>
Range rangeOf(const Tree& ast, NodeId node) {
  return std::visit([&](auto id) { return ast[id].range; }, node);
}

// For std::visit, or `match`, with a lambda for each kind of node.
template <typename... Lambdas>
struct Cases : Lambdas... {
  using Lambdas::operator()...;
};
template <typename... Lambdas>
Cases(Lambdas...) -> Cases<Lambdas...>;

} // namespace whilec
