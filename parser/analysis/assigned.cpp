#include "parser/analysis/assigned.h"

#include <fmt/format.h>

namespace whilec {
namespace {

// What is assigned on every path to a place, beyond what was assigned where the paths parted.
// It is nullopt until a path arrives.
using Meeting = std::optional<std::vector<NameId>>;

class AssignmentWalk {
public:
  AssignmentWalk(const Ast& ast, Diagnostics& diagnostics)
      : ast_(ast), diagnostics_(diagnostics), assigned_(ast.names.size()),
        warned_(ast.names.size()) {}

  void walk(StmtId id) {
    if (reachable_) std::visit([&](const auto& node) { statement(node); }, ast_[id].node);
  }

private:
  struct Loop {
    std::size_t start; // the length of the trail on entry
    Meeting exit;
  };

  void statement(const ast::Skip&) {}
  void statement(const ast::Invalid&) {}
  void statement(const ast::WriteString&) {}
  void statement(const ast::Write& s) { read(s.value); }
  void statement(const ast::Read& s) { write(s.target); }

  void statement(const ast::Block& s) {
    for (const StmtId id : s.statements) walk(id);
  }

  void statement(const ast::Assign& s) {
    if (s.op) read(s.target);
    read(s.value);
    write(s.target);
  }

  void statement(const ast::New& s) {
    read(s.size);
    write(s.array);
  }

  void statement(const ast::Break&) {
    if (!loops_.empty()) arrive(loops_.back().exit, loops_.back().start);
    reachable_ = false;
  }

  void statement(const ast::If& s) {
    const std::size_t start = trail_.size();
    Meeting end;
    for (const ast::Arm& arm : s.arms) {
      read(arm.condition);
      walk(arm.body);
      arrive(end, start);
      backTo(start);
    }
    if (s.otherwise) walk(*s.otherwise);
    arrive(end, start);
    goOnFrom(end, start);
  }

  void statement(const ast::While& s) {
    read(s.condition);
    const auto* constant = ast_.as<ast::Boolean>(s.condition);
    loop(s.body, constant == nullptr || !constant->value);
  }

  void statement(const ast::For& s) {
    read(s.from);
    write(s.counter);
    read(s.upto);
    loop(s.body, true);
  }

  void loop(StmtId body, bool mayBeSkipped) {
    loops_.push_back({trail_.size(), std::nullopt});
    if (mayBeSkipped) arrive(loops_.back().exit, trail_.size());
    walk(body);
    goOnFrom(loops_.back().exit, loops_.back().start);
    loops_.pop_back();
  }

  void read(ExprId id) {
    const Chain chain = ast_.chain(id);
    const Range token = ast_[chain.first].token;
    std::visit(Cases{
                   [&](const ast::Variable& e) { use(e.name, token, false); },
                   [&](const ast::Element& e) {
                     use(e.array, token, true);
                     read(e.index);
                   },
                   [&](const ast::Negate& e) { read(e.operand); },
                   [&](const ast::Not& e) { read(e.operand); },
                   [](const auto&) {},
               },
               ast_[chain.first].node);
    for (const ExprId link : chain.links) read(ast_.link(link).right);
  }

  void write(ExprId place) {
    if (const auto* variable = ast_.as<ast::Variable>(place)) assign(variable->name);
    else read(place); // storing an element needs the array and the index
  }

  void use(NameId name, Range token, bool isArray) {
    if (assigned_[indexOf(name)] || warned_[indexOf(name)]) return;
    warned_[indexOf(name)] = true;
    const std::string& text = ast_[name].text;
    diagnostics_.add(
        isArray ? makeWarning("unassigned", token,
                              fmt::format("the array {} may not be created yet", code(text)),
                              "until its `new` has run, an array is empty")
                : makeWarning("unassigned", token,
                              fmt::format("the variable {} may not be assigned yet", code(text)),
                              "it is 0 until then; if you mean that, start with " +
                                  code(text + " := 0")));
  }

  void assign(NameId name) {
    if (assigned_[indexOf(name)]) return;
    assigned_[indexOf(name)] = true;
    trail_.push_back(name);
  }

  void arrive(Meeting& meeting, std::size_t start) {
    if (!reachable_) return;
    if (meeting) std::erase_if(*meeting, [&](NameId name) { return !assigned_[indexOf(name)]; });
    else meeting.emplace(trail_.begin() + static_cast<std::ptrdiff_t>(start), trail_.end());
  }

  void backTo(std::size_t start) {
    for (; trail_.size() > start; trail_.pop_back()) assigned_[indexOf(trail_.back())] = false;
    reachable_ = true;
  }

  void goOnFrom(const Meeting& meeting, std::size_t start) {
    backTo(start);
    reachable_ = meeting.has_value();
    if (meeting)
      for (const NameId name : *meeting) assign(name);
  }

  const Ast& ast_;
  Diagnostics& diagnostics_;
  std::vector<bool> assigned_; // by NameId
  std::vector<bool> warned_;
  // The assigned names in order, so that a branch is undone without copying the whole set.
  std::vector<NameId> trail_;
  std::vector<Loop> loops_;
  bool reachable_ = true;
};

} // namespace

void warnAboutUnassignedReads(const Ast& ast, Diagnostics& diagnostics) {
  AssignmentWalk(ast, diagnostics).walk(ast.program);
}

} // namespace whilec
