// Makes the lowered nodes for lower.cpp. Each call adds a node to the form that is being filled,
// and notes the statement of the tree that it comes from.
#pragma once

#include <utility>

#include "parser/lowering/extended_ast.h"

namespace whilec::lowered {

class Builder {
public:
  explicit Builder(const Ast& ast);
  Lowered finish() && { return std::move(lowered_); }

  // What `fill` adds comes from this statement. It becomes one node: a block, if need be.
  template <typename Fill>
  void from(StmtId source, Fill fill) {
    const StmtId outer = std::exchange(source_, source);
    const std::size_t start = pending_.size();
    fill();
    makeWhole(start);
    source_ = outer;
  }

  // The forms. `fill` adds the nodes of a body. An exit must name the id that it is given.
  template <typename Fill>
  void block(const char* name, Fill fill) {
    enclose(Block{name, {}}, fill);
  }
  template <typename Fill>
  void loop(const char* name, std::optional<Test> test, Fill fill) {
    enclose(Loop{name, test, {}}, fill);
  }
  // `fill` calls `arm` for each test, and may then add what runs if none holds.
  template <typename Fill>
  void branch(Fill fill) {
    const std::size_t start = pending_.size();
    const std::size_t firstArm = pendingArms_.size();
    fill();
    finishBranch(start, firstArm);
  }
  template <typename Fill>
  void arm(Test test, Fill fill) {
    const std::size_t start = pending_.size();
    fill();
    pendingArms_.push_back({test, takeAsOne(start)});
  }
  void exit(FormId from) { add(Exit{from, std::nullopt}); }
  void exitIf(FormId from, Test test) { add(Exit{from, test, true}); }
  void exitUnless(FormId from, Test test) { add(Exit{from, test, false}); }

  // A simple statement of the tree, as it is.
  void keep(StmtId id) { pending_.emplace_back(id); }

  // These make nodes that the tree does not have. `text` is the source that stands for one in a
  // trace or a warning, and `token` is where its run-time errors point.
  void statement(const Simple auto& node, Symbol keyword, Range text) {
    addMade({node, text}, keyword);
  }
  ExprId expression(const decltype(Expr::node)& node, Range text, Range token);
  // The ranges keep one fact for each expression, so none may stand in two places. This makes
  // another, with the same meaning.
  ExprId copy(ExprId id);

private:
  template <typename Kind, typename Fill>
  void enclose(Kind form, Fill fill) {
    const FormId id = add(form);
    const std::size_t start = pending_.size();
    fill(id);
    std::get<Kind>(lowered_.forms[indexOf(id)].node).body = close(start);
  }
  FormId add(decltype(Form::node) node);
  void addMade(Stmt statement, Symbol keyword);
  Run<Node> close(std::size_t start);
  Node takeAsOne(std::size_t start);
  void finishBranch(std::size_t start, std::size_t firstArm);
  void makeWhole(std::size_t start);

  const Ast& ast_;
  Lowered lowered_;
  std::vector<Node> pending_;    // of the forms that are being filled, the innermost's last
  std::vector<Arm> pendingArms_; // likewise
  StmtId source_{};
};

} // namespace whilec::lowered
