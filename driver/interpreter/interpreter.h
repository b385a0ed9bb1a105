// The language's meaning, as a plain walk over the tree. It shares nothing with codegen/, not even
// its arithmetic, so each checks the other. `whilec --trace` and the playground run it, and it
// never throws.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <boost/multiprecision/cpp_int.hpp>

#include "parser/analysis/ranges.h"
#include "parser/newline.h"

namespace whilec::interpreter {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

struct Variable {
  using Elements = std::unordered_map<std::int64_t, Integer>;

  bool isAssigned = false;
  Integer value;     // or an array's size
  Elements elements; // the others are 0
};
using Variables = std::vector<Variable>; // by NameId

// The program's input and output, and whoever watches it run.
class Host {
public:
  virtual ~Host() = default;
  virtual std::string_view input(std::uint64_t position) = 0;
  virtual void write(std::string_view text) = 0;
  // Before each simple statement, test, and step of a `for`. False stops the program.
  virtual bool beforeStep(StmtId statement, Range text) = 0;

  virtual void tested(bool /*holds*/) {}
  virtual void stored(StmtId, NameId, std::optional<std::int64_t> /*index*/, const Integer&) {}
  virtual void evaluated(ExprId, const Integer&) {}
  virtual void indexed(ExprId, const Integer& /*size*/, bool /*isOutside*/) {}
  virtual void overflowed(NodeId) {}
};

struct RuntimeError {
  Range place;
  std::string message;
};

struct Result {
  Variables variables;
  std::optional<RuntimeError> error;
  bool wasStopped = false;
};

Result run(const analysis::Checked& program, Newline newline, Host& host);

// As a compiled program reports it, with the line end.
std::string describe(const Source& source, const RuntimeError& error);
// A number, or the start of an array, as in `[1, 0, 4]`.
std::string describe(const Variable& variable, NameKind kind);

} // namespace whilec::interpreter
