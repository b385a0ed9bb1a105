#include "tests/oracle/reference.h"

#include <array>

#include <fmt/format.h>

#include "codegen/runtime/reading.h"
#include "lexer/support/unicode.h"
#include "parser/match.h"

namespace whilec::reference {
namespace {

// Once the program has ended, by an error or at the host's wish, nothing has any effect, and every
// value is 0.
class Interpreter {
public:
  Interpreter(const analysis::Checked& program, Newline newline, Watcher& host)
      : source_(program.source), ast_(program.ast.parsed), mode_(program.mode), host_(host),
        lineEnd_(writeEndsLine(ast_, newline) ? "\n" : "") {
    result.variables.resize(ast_.names.size());
    input_.next = reinterpret_cast<const unsigned char*>(host.input().data());
    input_.end = input_.next + host.input().size();
  }

  // How a statement has ended. At the end of the program, everything ends as after a `break`.
  enum class Flow : std::uint8_t { Next, Break };

  Flow statement(StmtId id) {
    const Flow flow = match(ast_[id].node, [&](const auto& s) -> decltype(this->execute(id, s)) {
      return execute(id, s);
    });
    return hasEnded() ? Flow::Break : flow;
  }

  Result result;

private:
  struct Place {
    NameId name;
    std::optional<std::int64_t> index;
  };

  Flow execute(StmtId, const ast::Block& s) {
    for (const StmtId inner : s.statements)
      if (const Flow flow = statement(inner); flow != Flow::Next) return flow;
    return Flow::Next;
  }

  Flow execute(StmtId id, const ast::If& s) {
    for (const ast::Arm& arm : s.arms)
      if (test(id, arm.condition)) return statement(arm.body);
    return hasEnded() || !s.otherwise ? Flow::Next : statement(*s.otherwise);
  }

  Flow execute(StmtId id, const ast::While& s) {
    while (test(id, s.condition) && statement(s.body) != Flow::Break) {
    }
    return Flow::Next;
  }

  Flow execute(StmtId id, const ast::For& s) {
    const Place counter = {ast_.nameOf(s.counter), std::nullopt};
    const Range name = ast_[s.counter].range;
    const Range head = {name.begin, ast_[s.upto].range.end};
    if (step(id, head)) store(id, counter, value(s.from));
    while (isTrue(value(s.upto) >= load(counter)) && statement(s.body) != Flow::Break &&
           step(id, head))
      store(id, counter, apply(id, ArithmeticOp::Add, load(counter), 1, name));
    return Flow::Next;
  }

  Flow execute(StmtId id, const ast::Break&) {
    step(id, ast_[id].range);
    return Flow::Break;
  }

  Flow execute(StmtId, const ast::Invalid&) { return Flow::Next; }

  Flow execute(StmtId id, const lowered::Simple auto& s) {
    if (step(id, ast_[id].range)) perform(id, s);
    return Flow::Next;
  }

  void perform(StmtId, const ast::Skip&) {}
  void perform(StmtId, const ast::WriteString& s) { write(s.text + lineEnd_); }

  void perform(StmtId id, const ast::Assign& s) {
    const Place target = place(s.target);
    const Integer operand = value(s.value);
    store(id, target,
          s.op ? apply(id, arithmeticOf(*s.op), load(target), operand, s.opRange) : operand);
  }

  void perform(StmtId id, const ast::Read& s) {
    const Place target = place(s.target);
    if (!hasEnded()) store(id, target, read(ast_[id].range));
  }

  // Only the splitting into words, and the complaint, are the product's.
  Integer read(Range place) {
    const auto take = [](void* number, unsigned digit, bool /*isNegative*/) {
      Integer& soFar = *static_cast<Integer*>(number);
      soFar = soFar * 10 + digit;
      return true;
    };
    Integer number;
    runtime::InputField field{};
    const bool isNumber = readField(&input_, &field, take, &number);
    if (field.isNegative) number = -number;
    if (isNumber && fits(number, mode_)) return number;
    std::array<char, runtime::longestComplaint> complaint{};
    complainOf(&field, bitsOf(mode_), complaint.data());
    fail(place, complaint.data());
    return 0;
  }

  void perform(StmtId id, const ast::Write& s) {
    const Integer number = value(s.value);
    if (!s.asCharacter) return write(number.get_str() + lineEnd_);
    const std::int64_t c = toInt64(number, ast_[id].range, "the code of a character");
    const auto character = static_cast<char32_t>(c);
    if (character == c && unicode::isCharacter(character)) write(unicode::toUtf8({&character, 1}));
    else
      fail(ast_[id].range, fmt::format("{} is not the code of a character; codes run from 0 to "
                                       "1114111, without 55296 to 57343",
                                       c));
  }

  void perform(StmtId id, const ast::New& s) {
    constexpr std::int64_t addressable = std::int64_t{1} << 44;
    const std::int64_t size = toInt64(value(s.size), ast_[id].range, "the size of an array");
    if (size < 0)
      fail(ast_[id].range, fmt::format("an array cannot have the negative size {}", size));
    if (size > addressable)
      fail(ast_[id].range, fmt::format("out of memory for an array of size {}", size));
    // clear() would keep the table, and wipe all of it again at each `new`.
    if (!hasEnded()) variable(ast_.nameOf(s.array)).elements = Variable::Elements();
    store(id, {ast_.nameOf(s.array), std::nullopt}, static_cast<long>(size));
  }

  bool test(StmtId id, ExprId condition) {
    return step(id, ast_[condition].range) && isTrue(value(condition) != 0);
  }

  [[nodiscard]] bool isTrue(bool holds) const { return holds && !hasEnded(); }

  // A condition is 0 or 1.
  Integer value(ExprId id) {
    const Chain chain = ast_.chain(id);
    Integer left = report(chain.first, operand(chain.first));
    for (const ExprId link : chain.links) {
      const auto& [op, leftId, right] = ast_.link(link);
      if (isArithmetic(op))
        left = apply(link, arithmeticOf(op), left, value(right), ast_[link].token);
      else if (isComparison(op)) left = holds(comparisonOf(op), left, value(right)) ? 1 : 0;
      else if (needsRightSide(logicalOf(op), left != 0)) left = value(right);
      left = report(link, std::move(left));
    }
    return left;
  }

  Integer report(ExprId id, Integer number) {
    if (hasEnded()) return 0;
    host_.evaluated(id, number);
    return number;
  }

  Integer operand(ExprId id) {
    return match(
        ast_[id].node,
        Cases{
            [&](const ast::Number&) { return Integer(digitsOf(source_, ast_[id].token), 10); },
            [&](const ast::Boolean& e) { return Integer(e.value ? 1 : 0); },
            [&](const ast::Not& e) { return Integer(1 - value(e.operand)); },
            [&](const ast::Negate& e) {
              return apply(id, ArithmeticOp::Subtract, 0, value(e.operand), ast_[id].token);
            },
            [&](const OneOf<ast::Variable, ast::Element> auto&) { return load(place(id)); },
            [&](const ast::Binary&) { return value(id); },
            [&](const ast::Invalid&) { return Integer(0); },
        });
  }

  Integer apply(NodeId node, ArithmeticOp op, const Integer& a, const Integer& b, Range token) {
    if ((op == ArithmeticOp::Divide || op == ArithmeticOp::Remainder) && b == 0)
      fail(token, "division by zero");
    if (hasEnded()) return 0;
    Integer exact = exactly(op, a, b);
    if (fits(exact, mode_)) return exact;
    host_.overflowed(node);
    if (mode_ == IntMode::Checked)
      fail(token,
           fmt::format("integer overflow: the result of `{}` does not fit in 64 bits; compile "
                       "with --int=big for integers of any size, or --int=wrap64 or "
                       "--int=wrap32 to wrap",
                       spelling(op)));
    return wrapped(exact, bitsOf(mode_));
  }

  Place place(ExprId id) {
    const NameId name = ast_.nameOf(id);
    const auto* element = ast_.as<ast::Element>(id);
    if (element == nullptr) return {name, std::nullopt};
    const std::int64_t index =
        toInt64(value(element->index), ast_[id].token, "an index of", ast_[name].text);
    const Integer& size = variable(name).value;
    const bool isOutside = index < 0 || size <= static_cast<long>(index);
    if (!hasEnded()) host_.indexed(id, size, isOutside);
    if (isOutside)
      fail(ast_[id].token, fmt::format("index {} is out of bounds for the array `{}` of size {}",
                                       index, ast_[name].text, size.get_str()));
    return {name, index};
  }

  Integer load(Place place) {
    const Variable& from = variable(place.name);
    if (!place.index) return from.value;
    const auto found = from.elements.find(*place.index);
    return found == from.elements.end() ? Integer(0) : found->second;
  }

  void store(StmtId id, Place place, Integer number) {
    if (hasEnded()) return;
    host_.stored(id, place.name, place.index, number);
    Variable& to = variable(place.name);
    (place.index ? to.elements[*place.index] : to.value) = std::move(number);
  }

  std::int64_t toInt64(const Integer& number, Range place, std::string_view what,
                       std::string_view name = {}) {
    if (mode_ != IntMode::Big || fitsInBits(number, 63)) return number.get_si();
    const std::string digits = number.get_str();
    fail(place,
         fmt::format("{}{} is out of range for {}{}", digits.substr(0, 40),
                     digits.size() > 40 ? "..." : "", what, name.empty() ? "" : " " + code(name)));
    return 0;
  }

  void write(std::string_view text) {
    if (!hasEnded()) host_.write(text);
  }

  bool step(StmtId id, Range text) {
    if (!hasEnded() && !host_.beforeStep(id, text)) result.wasStopped = true;
    return !hasEnded();
  }

  void fail(Range place, std::string message) {
    if (!hasEnded()) result.error = {place, std::move(message)};
  }

  [[nodiscard]] bool hasEnded() const { return result.wasStopped || result.error; }
  Variable& variable(NameId name) { return result.variables[indexOf(name)]; }

  const Source& source_;
  const Ast& ast_;
  IntMode mode_;
  Watcher& host_;
  runtime::Reader input_ = {nullptr, nullptr, runtime::undecided, [](runtime::Reader*) {}};
  std::string lineEnd_;
};

} // namespace

Result run(const analysis::Checked& program, Newline newline, Watcher& host) {
  Interpreter interpreter(program, newline, host);
  interpreter.statement(program.ast.parsed.program);
  return std::move(interpreter.result);
}

} // namespace whilec::reference
