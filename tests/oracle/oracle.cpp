// The oracle: the reference, run as a compiled program would be, and checking the ranges.
//
//   oracle [--int=MODE] [--newline=MODE] [--each-line] FILE
//
// A program that runs too long exits with status 99. One that does what the analysis said it could
// not is told so on standard error, and exits with status 98.
//
// With --each-line, every line of the input gets a run of its own, as with many_runs.c.
#include <algorithm>
#include <climits>
#include <iostream>
#include <map>

#include <fmt/format.h>

#include "lexer/lexer.h"
#include "parser/analysis/analyse.h"
#include "parser/parser.h"
#include "tests/oracle/reference.h"

using namespace whilec;
using reference::Integer;

namespace {

struct TooLong {};

// With --int=big, an interval's limits stand for all the numbers beyond them.
bool contains(analysis::Interval values, const Integer& number) {
  if (mpz_sizeinbase(number.get_mpz_t(), 2) > 20'000) throw TooLong{};
  return values.contains(std::clamp<Integer>(number, LONG_MIN, LONG_MAX).get_si());
}

class Checker final : public reference::Watcher {
public:
  Checker(const analysis::Checked& program, const analysis::Ranges& ranges, std::string input)
      : source_(program.source), ast_(program.ast), ranges_(ranges), input_(std::move(input)) {
    for (std::size_t i = ast_.parsed.statements.size(); i < ast_.statementCount(); ++i)
      made_.emplace(program.lowered.sourceOf(static_cast<StmtId>(i)), static_cast<StmtId>(i));
  }

  std::string_view input() override { return input_; }
  void write(std::string_view text) override { std::cout << text; }

  bool beforeStep(StmtId id, Range text) override {
    if (++steps_ > 2'000'000) throw TooLong{};
    if (!ranges_[id].isReachable) complain(text, "this is reached");
    return true;
  }

  void stored(StmtId id, NameId, std::optional<std::int64_t>, const Integer& value) override {
    if (std::holds_alternative<ast::New>(ast_[id].node) && value > 10'000'000) throw TooLong{};
    if (!holdsOfSome(id, [&](StmtId part) { return contains(ranges_[part].after, value); }))
      complain(ast_[id].range, "this stores " + value.get_str());
  }

  void evaluated(ExprId id, const Integer& value) override {
    requireWithin(id, "value", ranges_[id].values, value);
  }

  void indexed(ExprId id, const Integer& size, bool isOutside) override {
    requireWithin(id, "size", ranges_[id].size, size);
    if (isOutside && !ranges_[id].mayBeOutOfBounds)
      complain(ast_[id].token, "the index is out of bounds");
  }

  void overflowed(NodeId node) override {
    if (const auto* id = std::get_if<ExprId>(&node)) {
      if (!ranges_[*id].mayOverflow) complain(ast_[*id].token, "this overflows");
    } else if (!holdsOfSome(std::get<StmtId>(node),
                            [&](StmtId part) { return ranges_[part].mayOverflow; })) {
      complain(ast_[std::get<StmtId>(node)].range, "this overflows");
    }
  }

  std::string complaint; // the first

private:
  // A statement such as `for` has no facts of its own, but those that it is lowered to have.
  bool holdsOfSome(StmtId id, const auto& holds) const {
    const auto [first, end] = made_.equal_range(id);
    return first == end
               ? holds(id)
               : std::any_of(first, end, [&](const auto& made) { return holds(made.second); });
  }

  void requireWithin(ExprId id, std::string_view what, analysis::Interval values,
                     const Integer& number) {
    if (!contains(values, number))
      complain(ast_[id].token, fmt::format("the {} is {}, outside {}..{}", what, number.get_str(),
                                           values.low, values.high));
  }

  void complain(Range place, const std::string& fact) {
    if (!complaint.empty()) return;
    const auto [line, column] = source_.position(place.begin);
    complaint =
        fmt::format("{}:{}:{}: the ranges are wrong: {}\n", source_.name(), line, column, fact);
  }

  const Source& source_;
  const ExtendedAst ast_;
  const analysis::Ranges& ranges_;
  std::multimap<StmtId, StmtId> made_; // by their sources
  std::string input_;
  std::size_t steps_ = 0;
};

// Gives the exit status.
int runChecked(const analysis::Checked& program, const analysis::Ranges& ranges, Newline newline,
               std::string input) {
  Checker checker(program, ranges, std::move(input));
  int status = 0;
  try {
    if (const auto error = reference::run(program, newline, checker).error) {
      const auto [line, column] = program.source.position(error->place.begin);
      std::cerr << program.source.name() << ':' << line << ':' << column
                << ": runtime error: " << error->message << '\n';
      status = 3;
    }
  } catch (const TooLong&) {
    status = 99;
  }
  std::cerr << checker.complaint;
  return checker.complaint.empty() ? status : 98;
}

} // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv, argv + argc);
  const auto has = [&](const char* flag) { return std::ranges::count(arguments, flag) > 0; };
  const IntMode mode = has("--int=wrap32")   ? IntMode::Wrap32
                       : has("--int=wrap64") ? IntMode::Wrap64
                       : has("--int=big")    ? IntMode::Big
                                             : IntMode::Checked;
  const Newline newline = has("--newline=always")  ? Newline::Always
                          : has("--newline=never") ? Newline::Never
                                                   : Newline::Auto;

  const Source source = Source::read(arguments.back());
  Diagnostics diagnostics;
  const Ast ast = parse(source, tokenize(source), diagnostics);
  const analysis::Meaning meaning =
      checkLowerAndAnalyse(source, ast, mode, analysis::KeepRanges::Yes, diagnostics);
  if (diagnostics.hasErrors()) return 1;
  const analysis::Checked program = meaning.of(source, ast, mode);
  const analysis::Ranges& ranges = meaning.ranges;

  if (!has("--each-line"))
    return runChecked(program, ranges, newline, {std::istreambuf_iterator<char>(std::cin), {}});
  for (std::string line; std::getline(std::cin, line);) {
    const int status = runChecked(program, ranges, newline, line);
    std::cout << "status " << status << "\f";
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
