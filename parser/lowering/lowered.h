// The lowered program. It has only a few forms: the simple statements, `if`, a loop, a
// block, and an exit from an enclosing block or loop, as in WebAssembly.
//
//     while n > 0 do n -= 1          loop while {
//                                      exit while unless n > 0
//                                      n -= 1
//                                    }
//
// The ranges, the IR and the bytecode read only this, so none of them knows `while` or `for`.
// Expressions and simple statements stay as they are, in the tree's vectors. The few that the
// lowering has to make, such as a `for` loop's `i += 1`, are kept here, and the tree is not
// changed. extended_ast.h shows both kinds as one.
#pragma once

#include <span>
#include <vector>

#include "parser/ast.h"
#include "parser/match.h"
#include "parser/symbol.h"

namespace whilec::lowered {

// The statements that hold no others, and go on to the next.
template <typename Kind>
concept Simple =
    OneOf<Kind, ast::Skip, ast::Assign, ast::Read, ast::Write, ast::WriteString, ast::New>;

inline bool isSimple(const Stmt& stmt) {
  return std::visit([]<typename Kind>(const Kind&) { return Simple<Kind>; }, stmt.node);
}

enum class FormId : std::uint32_t {};
// A simple statement, or a form.
using Node = std::variant<StmtId, FormId>;

// A run of items in one of Lowered's vectors. A vector in each form would take much longer to make.
template <typename Item>
struct Run {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

struct Test {
  ExprId condition;
  // What a trace shows before the condition. With none, the test is part of the step before it.
  std::optional<Symbol> keyword;
};

// A name is for people: the IR's blocks have it, as in `while.end`.
struct Block {
  const char* name; // null if nothing can exit from it
  Run<Node> body;
};
// At the end of its body it starts again. It is left by an exit, or where its test fails.
struct Loop {
  const char* name;
  std::optional<Test> test; // made before each iteration
  Run<Node> body;
};
struct Arm {
  Test test;
  Node body;
};
// The first arm whose test holds runs.
struct If {
  Run<Arm> arms;
  std::optional<Node> otherwise;
};
// Goes to just after an enclosing block or loop: always, or if the test comes out as `when`.
struct Exit {
  FormId from;
  std::optional<Test> test;
  bool when = true;
};

struct Form {
  std::variant<Block, Loop, If, Exit> node;
  StmtId source;        // the statement of the tree that it comes from
  bool isWhole = false; // it is all of that statement, and not only a part
};

// Of a simple statement that the lowering has made.
struct Origin {
  StmtId source;
  Symbol keyword; // what a trace shows before it
};

struct Lowered {
  std::vector<Form> forms; // the first is the Block that is the whole program
  std::vector<Node> nodes;
  std::vector<Arm> arms;
  // The ids of the made nodes start at these.
  std::size_t parsedStatements = 0;
  std::size_t parsedExpressions = 0;
  std::vector<Stmt> madeStatements;
  std::vector<Expr> madeExpressions;
  std::vector<Origin> statementOrigins; // one for each made statement
  std::vector<StmtId> expressionOrigins;

  static constexpr FormId program = {};

  const Form& operator[](FormId id) const { return forms[indexOf(id)]; }
  std::span<const Node> operator[](Run<Node> run) const {
    return {nodes.data() + run.first, run.count};
  }
  std::span<const Arm> operator[](Run<Arm> run) const {
    return {arms.data() + run.first, run.count};
  }

  [[nodiscard]] std::span<const Node> topLevel() const {
    return (*this)[std::get<Block>(forms.front().node).body];
  }

  // The form, if the node is one of this kind.
  template <typename Kind>
  [[nodiscard]] const Kind* as(Node node) const {
    const auto* id = std::get_if<FormId>(&node);
    return id != nullptr ? std::get_if<Kind>(&(*this)[*id].node) : nullptr;
  }

  [[nodiscard]] bool isMade(StmtId id) const { return indexOf(id) >= parsedStatements; }
  [[nodiscard]] bool isMade(ExprId id) const { return indexOf(id) >= parsedExpressions; }
  [[nodiscard]] const Origin& made(StmtId id) const {
    return statementOrigins[indexOf(id) - parsedStatements];
  }

  // The node of the tree that it comes from.
  [[nodiscard]] StmtId sourceOf(Node node) const;
  [[nodiscard]] NodeId sourceOf(ExprId id) const;
  // Of a Block or a Loop.
  [[nodiscard]] std::string_view nameOf(FormId id) const;

  // Calls `visit(node)` for those directly in the form, in order.
  template <typename Visit>
  void forEachInside(FormId id, Visit visit) const {
    whilec::match((*this)[id].node, Cases{
                                        [&](const OneOf<Block, Loop> auto& form) {
                                          for (const Node node : (*this)[form.body]) visit(node);
                                        },
                                        [&](const If& form) {
                                          for (const Arm& arm : (*this)[form.arms]) visit(arm.body);
                                          if (form.otherwise) visit(*form.otherwise);
                                        },
                                        [](const Exit&) {},
                                    });
  }
};

} // namespace whilec::lowered
