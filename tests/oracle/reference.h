// The language's meaning, as a plain walk over the tree. The tests hold both the compiler and the
// bytecode machine to it.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "parser/analysis/ranges.h"
#include "parser/newline.h"
#include "tests/oracle/arithmetic.h"

namespace whilec::reference {

struct RuntimeError {
  Range place;
  std::string message;
};

struct Variable {
  using Elements = std::unordered_map<std::int64_t, Integer>;

  Integer value;     // or an array's size
  Elements elements; // the others are 0
};
using Variables = std::vector<Variable>; // by NameId

// The program's input and output, and whoever watches it run.
class Watcher {
public:
  virtual ~Watcher() = default;
  virtual std::string_view input() = 0; // all of it
  virtual void write(std::string_view text) = 0;
  // Before each simple statement, test, and step of a `for`. False stops the program.
  virtual bool beforeStep(StmtId statement, Range text) = 0;

  virtual void stored(StmtId, NameId, std::optional<std::int64_t> /*index*/, const Integer&) {}
  virtual void evaluated(ExprId, const Integer&) {}
  virtual void indexed(ExprId, const Integer& /*size*/, bool /*isOutside*/) {}
  virtual void overflowed(NodeId) {}
};

struct Result {
  Variables variables;
  std::optional<RuntimeError> error;
  bool wasStopped = false;
};

Result run(const analysis::Checked& program, Newline newline, Watcher& host);

} // namespace whilec::reference
