// The oracle: the reference, run as a compiled program would be, and checking the ranges.
//
//   oracle [--int=MODE] [--newline=MODE] FILE
//
// A program that runs too long exits with status 99, and one that does what the analysis said it
// could not with status 98.
#include <algorithm>
#include <climits>
#include <iostream>

#include "lexer/lexer.h"
#include "parser/analysis/analyse.h"
#include "parser/analysis/names_and_types.h"
#include "parser/parser.h"
#include "tests/oracle/reference.h"

using namespace whilec;
using reference::Integer;

namespace {

struct TooLong {};
struct Unsound {
  Range place;
};

void require(bool holds, Range place) {
  if (!holds) throw Unsound{place};
}

// With --int=big, an interval's limits stand for all the numbers beyond them.
bool contains(analysis::Interval range, const Integer& number) {
  if (mpz_sizeinbase(number.get_mpz_t(), 2) > 20'000) throw TooLong{};
  return range.contains(std::clamp<Integer>(number, LONG_MIN, LONG_MAX).get_si());
}

class Checker final : public reference::Watcher {
public:
  Checker(const Ast& ast, const analysis::Ranges& ranges) : ast_(ast), ranges_(ranges) {}

  std::string_view input() override { return input_; }
  void write(std::string_view text) override { std::cout << text; }

  bool beforeStep(StmtId id, Range text) override {
    if (++steps_ > 2'000'000) throw TooLong{};
    require(ranges_[id].isReachable, text);
    return true;
  }

  void stored(StmtId id, NameId, std::optional<std::int64_t>, const Integer& value) override {
    if (std::holds_alternative<ast::New>(ast_[id].node) && value > 10'000'000) throw TooLong{};
    if (!std::holds_alternative<ast::For>(ast_[id].node))
      require(contains(ranges_[id].after, value), ast_[id].range);
  }

  void evaluated(ExprId id, const Integer& value) override {
    require(contains(ranges_[id].range, value), ast_[id].token);
  }

  void indexed(ExprId id, const Integer& size, bool isOutside) override {
    require(contains(ranges_[id].size, size) && (ranges_[id].mayBeOutOfBounds || !isOutside),
            ast_[id].token);
  }

  void overflowed(NodeId node) override {
    std::visit([&](auto id) { require(ranges_[id].mayOverflow, ast_[id].range); }, node);
  }

private:
  const Ast& ast_;
  const analysis::Ranges& ranges_;
  std::string input_{std::istreambuf_iterator<char>(std::cin), {}};
  std::size_t steps_ = 0;
};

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
  analysis::Ranges ranges(ast);
  const NameKinds kinds = analysis::checkNamesAndTypes(source, ast, mode, diagnostics);
  analysis::analyse({source, ast, kinds, mode}, ranges, diagnostics);
  if (diagnostics.hasErrors()) return 1;
  try {
    Checker checker(ast, ranges);
    const auto error = reference::run({source, ast, kinds, mode}, newline, checker).error;
    if (!error) return 0;
    const auto [line, column] = source.position(error->place.begin);
    std::cerr << source.name() << ':' << line << ':' << column
              << ": runtime error: " << error->message << '\n';
    return 3;
  } catch (const Unsound& error) {
    const auto [line, column] = source.position(error.place.begin);
    std::cerr << line << ':' << column << ": the ranges are wrong here\n";
    return 98;
  } catch (const TooLong&) {
    return 99;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
