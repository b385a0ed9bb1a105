// A block starts only where something is put into it, so no block is empty but for the program's
// end and an endless loop with nothing in it.
#include "parser/flow/graph.h"

#include <utility>

namespace whilec::flow {
namespace {

using lowered::FormId;
using lowered::Node;

class GraphBuilder {
public:
  GraphBuilder(const ExtendedAst& ast, const lowered::Lowered& program)
      : ast_(ast), lowered_(program), exits_(program.forms.size()) {}

  Graph run() && {
    startBlock();
    add(lowered::Lowered::program);
    if (!loose_.empty()) currentBlock();
    return std::move(graph_);
  }

private:
  // An edge that waits for the block that it goes to.
  struct Edge {
    std::size_t from;
    bool isForFalse = false;
  };
  using Edges = std::vector<Edge>;

  void add(Node node) {
    if (!loose_.empty())
      match(ast_, lowered_, node,
            [&](auto id, const auto& s) -> decltype(this->add(id, s)) { add(id, s); });
  }

  void add(StmtId id, const lowered::Simple auto&) { currentBlock().statements.push_back(id); }

  void add(FormId id, const lowered::Block& s) {
    for (const Node inner : lowered_[s.body]) add(inner);
    append(loose_, std::move(exits_[indexOf(id)]));
  }

  void add(FormId, const lowered::If& s) {
    Edges ends;
    for (const lowered::Arm& arm : lowered_[s.arms]) {
      const std::size_t tested = endWithTest(arm.test);
      loose_ = {{tested}};
      add(arm.body);
      append(ends, std::exchange(loose_, {{tested, true}}));
    }
    if (s.otherwise) add(*s.otherwise);
    append(loose_, std::move(ends));
  }

  void add(FormId id, const lowered::Loop& s) {
    if (!isInEmptyBlock()) startBlock();
    const std::size_t head = graph_.size() - 1;
    if (s.test) add(id, lowered::Exit{id, s.test, false});
    for (const Node inner : lowered_[s.body]) add(inner);
    connectTo(head);
    loose_ = std::move(exits_[indexOf(id)]);
  }

  void add(FormId, const lowered::Exit& s) {
    if (!s.test) return append(exits_[indexOf(s.from)], std::exchange(loose_, {}));
    const std::size_t tested = endWithTest(*s.test);
    exits_[indexOf(s.from)].push_back({tested, !s.when});
    loose_ = {{tested, s.when}};
  }

  // The last block goes on, if the only way here is from its end.
  [[nodiscard]] bool isInLastBlock() const {
    return loose_.size() == 1 && loose_[0].from == graph_.size() - 1 && !graph_.back().test;
  }
  [[nodiscard]] bool isInEmptyBlock() const {
    return isInLastBlock() && graph_.back().statements.empty();
  }

  BasicBlock& currentBlock() {
    if (!isInLastBlock()) startBlock();
    return graph_.back();
  }

  void startBlock() {
    connectTo(graph_.size());
    loose_ = {{graph_.size()}};
    graph_.emplace_back();
  }

  std::size_t endWithTest(const lowered::Test& test) {
    currentBlock().test = test.condition;
    return graph_.size() - 1;
  }

  void connectTo(std::size_t block) {
    for (const auto [from, isForFalse] : std::exchange(loose_, {})) {
      graph_[from].next.resize(graph_[from].test ? 2 : 1);
      graph_[from].next[isForFalse ? 1 : 0] = block;
    }
  }

  // The shorter joins the longer, or deep nesting would copy the same edges again and again.
  static void append(Edges& to, Edges more) {
    if (more.size() > to.size()) std::swap(to, more);
    to.insert(to.end(), more.begin(), more.end());
  }

  const ExtendedAst ast_;
  const lowered::Lowered& lowered_;
  Graph graph_;
  Edges loose_;              // those that lead to whatever comes next. None, where no path does
  std::vector<Edges> exits_; // by FormId
};

} // namespace

Graph graphOf(const ExtendedAst& ast, const lowered::Lowered& program) {
  return GraphBuilder(ast, program).run();
}

std::vector<std::vector<std::size_t>> predecessorsIn(const Graph& graph) {
  std::vector<std::vector<std::size_t>> predecessors(graph.size());
  for (std::size_t block = 0; block < graph.size(); ++block)
    for (const std::size_t next : graph[block].next) predecessors[next].push_back(block);
  return predecessors;
}

} // namespace whilec::flow
