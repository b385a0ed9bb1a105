// The oracle: the language's meaning as a plain AST interpreter, sharing nothing with codegen/.
//
//   oracle [--int=MODE] [--newline=MODE] FILE
//
// A run-time error prints only its position. A program that runs too long exits with status 99,
// and one that does what the analysis said it could not with status 98.
#include <algorithm>
#include <iostream>
#include <span>

#include "lexer/lexer.h"
#include "lexer/regex/unicode.h"
#include "parser/analysis/ranges.h"
#include "parser/parser.h"

using namespace whilec;

namespace {

using Wide = __int128;

struct RuntimeError {
  Range place;
};
struct TooLong {};
struct Unsound {
  Range place;
};

void require(bool holds, Range place) {
  if (!holds) throw Unsound{place};
}

class Interpreter {
public:
  Interpreter(const Ast& ast, const analysis::Ranges& ranges, IntMode mode, bool endsLines)
      : ast_(ast), ranges_(ranges), mode_(mode), lineEnd_(endsLines ? "\n" : ""),
        numbers_(ast.names.size()), arrays_(ast.names.size()) {}

  // False if it met a `break`.
  bool run(StmtId id) {
    if (++steps_ > 2'000'000) throw TooLong{};
    bool goesOn = true;
    const Range here = ast_[id].range;
    require(ranges_[id].isReachable, here);
    std::visit(Cases{
                   [&](const ast::Skip&) {},
                   [&](const ast::Invalid&) {},
                   [&](const ast::Break&) { goesOn = false; },
                   [&](const ast::Block& s) {
                     goesOn = std::ranges::all_of(s.statements,
                                                  [&](StmtId inner) { return run(inner); });
                   },
                   [&](const ast::Assign& s) {
                     std::int64_t& target = place(s.target);
                     const std::int64_t operand = value(s.value);
                     if (s.op) update(id, target, *s.op, operand, s.opRange);
                     else target = operand;
                     require(ranges_[id].after.contains(target), here);
                   },
                   [&](const ast::Read& s) {
                     std::int64_t& target = place(s.target);
                     target = read(here);
                   },
                   [&](const ast::Write& s) {
                     const std::int64_t number = value(s.value);
                     const auto c = static_cast<char32_t>(number);
                     if (!s.asCharacter) std::cout << number << lineEnd_;
                     else if (c == number && regex::isCharacter(c))
                       std::cout << regex::toUtf8({&c, 1});
                     else throw RuntimeError{here};
                   },
                   [&](const ast::WriteString& s) { std::cout << s.text << lineEnd_; },
                   [&](const ast::If& s) {
                     const auto taken = std::ranges::find_if(
                         s.arms, [&](ast::Arm arm) { return value(arm.condition) != 0; });
                     if (taken != s.arms.end()) goesOn = run(taken->body);
                     else if (s.otherwise) goesOn = run(*s.otherwise);
                   },
                   [&](const ast::While& s) {
                     while (value(s.condition) != 0 && run(s.body)) {
                     }
                   },
                   [&](const ast::For& s) {
                     std::int64_t& counter = numbers_[indexOf(ast_.nameOf(s.counter))];
                     counter = value(s.from);
                     while (value(s.counter) <= value(s.upto) && run(s.body))
                       update(id, counter, BinaryOp::Add, 1, ast_[s.counter].token);
                   },
                   [&](const ast::New& s) {
                     const std::int64_t size = value(s.size);
                     if (size < 0 || size > std::int64_t{1} << 50) throw RuntimeError{here};
                     if (size > 10'000'000) throw TooLong{};
                     arrays_[indexOf(ast_.nameOf(s.array))].assign(size, 0);
                   },
               },
               ast_[id].node);
    return goesOn;
  }

private:
  // A condition is 0 or 1.
  std::int64_t value(ExprId id) {
    const Chain chain = ast_.chain(id);
    std::int64_t result = operand(chain.first);
    require(ranges_[chain.first].range.contains(result), ast_[chain.first].token);
    for (const ExprId link : chain.links) {
      const ast::Binary& binary = ast_.link(link);
      if (!isLogical(binary.op))
        result = apply(binary.op, result, value(binary.right), ast_[link].token,
                       ranges_[link].mayOverflow);
      else if ((result != 0) == (binary.op == BinaryOp::And)) result = value(binary.right);
      require(ranges_[link].range.contains(result), ast_[link].token);
    }
    return result;
  }

  std::int64_t operand(ExprId id) {
    if (const auto* e = ast_.as<ast::Number>(id)) return e->value;
    if (const auto* e = ast_.as<ast::Boolean>(id)) return e->value ? 1 : 0;
    if (const auto* e = ast_.as<ast::Not>(id)) return 1 - value(e->operand);
    if (const auto* e = ast_.as<ast::Negate>(id))
      return apply(BinaryOp::Subtract, 0, value(e->operand), ast_[id].token,
                   ranges_[id].mayOverflow);
    return place(id);
  }

  std::int64_t& place(ExprId id) {
    const auto* element = ast_.as<ast::Element>(id);
    if (element == nullptr) return numbers_[indexOf(ast_.nameOf(id))];
    const std::int64_t index = value(element->index);
    std::vector<std::int64_t>& array = arrays_[indexOf(element->array)];
    const bool isOutside = index < 0 || index >= std::ssize(array);
    require(ranges_[id].size.contains(std::ssize(array)) &&
                (ranges_[id].mayBeOutOfBounds || !isOutside),
            ast_[id].token);
    if (isOutside) throw RuntimeError{ast_[id].token};
    return array[index];
  }

  void update(StmtId id, std::int64_t& target, BinaryOp op, std::int64_t operand, Range token) {
    require(ranges_[id].before.contains(target), token);
    target = apply(op, target, operand, token, ranges_[id].mayOverflow);
    require(ranges_[id].after.contains(target), token);
  }

  [[nodiscard]] std::int64_t apply(BinaryOp op, Wide a, Wide b, Range token,
                                   bool mayOverflow) const {
    if ((op == BinaryOp::Divide || op == BinaryOp::Remainder) && b == 0) throw RuntimeError{token};
    const Wide exact = op == BinaryOp::Add         ? a + b
                       : op == BinaryOp::Subtract  ? a - b
                       : op == BinaryOp::Multiply  ? a * b
                       : op == BinaryOp::Divide    ? a / b
                       : op == BinaryOp::Remainder ? a % b
                                                   : Wide{compare(op, a, b)};
    require(mayOverflow || wrapped(exact) == exact, token);
    if (mode_ == IntMode::Checked && wrapped(exact) != exact) throw RuntimeError{token};
    return wrapped(exact);
  }

  static bool compare(BinaryOp op, Wide a, Wide b) {
    if (a == b)
      return op == BinaryOp::Equal || op == BinaryOp::LessEqual || op == BinaryOp::GreaterEqual;
    if (a < b) return op == BinaryOp::NotEqual || op == BinaryOp::Less || op == BinaryOp::LessEqual;
    return op == BinaryOp::NotEqual || op == BinaryOp::Greater || op == BinaryOp::GreaterEqual;
  }

  [[nodiscard]] std::int64_t wrapped(Wide exact) const {
    return mode_ == IntMode::Wrap32 ? static_cast<std::int32_t>(exact)
                                    : static_cast<std::int64_t>(exact);
  }

  [[nodiscard]] std::int64_t read(Range here) const {
    std::int64_t number = 0;
    if (!(std::cin >> number) || wrapped(number) != number) throw RuntimeError{here};
    if (!std::cin.eof() && std::isspace(std::cin.peek()) == 0) throw RuntimeError{here};
    return number;
  }

  const Ast& ast_;
  const analysis::Ranges& ranges_;
  IntMode mode_;
  std::string_view lineEnd_;
  std::vector<std::int64_t> numbers_;
  std::vector<std::vector<std::int64_t>> arrays_;
  std::size_t steps_ = 0;
};

} // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv, argv + argc);
  const auto has = [&](const char* flag) { return std::ranges::count(arguments, flag) > 0; };
  const IntMode mode = has("--int=wrap32")   ? IntMode::Wrap32
                       : has("--int=wrap64") ? IntMode::Wrap64
                                             : IntMode::Checked;

  const Source source = Source::read(arguments.back());
  Diagnostics diagnostics;
  const Ast ast = parse(source, tokenize(source), diagnostics);
  analysis::Ranges ranges(ast);
  checkAndAnalyse(source, ast, mode, diagnostics, ranges);
  if (diagnostics.hasErrors()) return 1;
  try {
    Interpreter(ast, ranges, mode,
                has("--newline=always") || (!has("--newline=never") && !ast.hasNewlineEscape))
        .run(ast.program);
    return 0;
  } catch (const RuntimeError& error) {
    const auto [line, column] = source.position(error.place.begin);
    std::cerr << source.name() << ':' << line << ':' << column << ": runtime error:";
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
