// Recursive descent, with one function for each rule of the grammar, and precedence climbing for
// the binary operators.
#include "parser/grammar.h"

#include <utility>

#include "parser/support/rule_log.h"
#include "parser/tree_builder.h"

namespace whilec {
namespace {

Precedence tighterThan(Precedence level) { return static_cast<Precedence>(indexOf(level) + 1); }

// Each rule starts by naming itself to the Log, which usually does nothing.
template <typename Log>
class Parser {
  using enum Symbol;

public:
  Parser(Cursor words, Log& log) : in_(std::move(words)), tree_(in_), log_(log) {}

  // program = statements
  Parse program() && {
    const auto rule = enter("program");
    ast::Block all = statements();
    if (in_.at(CloseBrace)) in_.fail("a statement");
    return std::move(tree_).finish(std::move(all));
  }

private:
  // statements = [ statement { ";" statement } [ ";" ] ]      the ";" may be left out after "}"
  ast::Block statements() {
    const auto rule = enter("statements");
    ast::Block list;
    while (!atListEnd()) {
      list.statements.push_back(statement());
      if (!in_.accept(Semicolon) && !in_.justTook(CloseBrace) && !atListEnd())
        in_.expect(Semicolon);
    }
    return list;
  }

  [[nodiscard]] bool atListEnd() const { return in_.at(CloseBrace) || in_.at(End); }

  // statement = "skip" | "break" | block | read | write | if | while | for | new | assignment
  StmtId statement() {
    const auto rule = enter("statement");
    const std::uint32_t begin = in_.offset();
    const auto node = [&](auto kind) { return tree_.statement(std::move(kind), begin); };
    if (in_.atCall("new")) return node(newArray());
    if (in_.at(Name)) return node(assignment());
    if (in_.accept(Skip)) return node(ast::Skip{});
    if (in_.accept(Break)) return node(ast::Break{});
    if (in_.at(Read)) return node(read());
    if (in_.at(Write)) return write(begin);

    const Cursor::Level level = in_.nestStatement();
    if (in_.at(OpenBrace)) return block();
    if (in_.at(If)) return node(ifChain());
    if (in_.at(While)) return node(whileLoop());
    if (in_.at(For)) return node(forLoop());
    in_.fail("a statement");
    return node(ast::Invalid{});
  }

  // The braces of a body belong to its `if` or loop, and are no further level of nesting.
  StmtId body() { return in_.at(OpenBrace) ? block() : statement(); }

  // block = "{" statements "}"
  StmtId block() {
    const auto rule = enter("block");
    const std::uint32_t begin = in_.take().range.begin;
    ast::Block inside = statements();
    in_.expect(CloseBrace);
    return tree_.statement(std::move(inside), begin);
  }

  // assignment = place ( ":=" | "+=" | "-=" | "*=" ) expression
  ast::Assign assignment() {
    const auto rule = enter("assignment");
    const ExprId target = place();
    const Word op = isAssignment(in_.peek().symbol) ? in_.take() : in_.expect(Assign);
    return {target, operatorIn(op.symbol), expression(), op.range};
  }

  // read = "read" ( place | "(" place ")" )
  ast::Read read() {
    const auto rule = enter("read");
    in_.expect(Read);
    const bool inParentheses = in_.accept(OpenParen);
    const ExprId target = place();
    if (inParentheses) in_.expect(CloseParen);
    return {target};
  }

  // write = "write" ( expression | text | "(" text ")" )
  // text  = STRING | "char" "(" expression ")"
  StmtId write(std::uint32_t begin) {
    const auto rule = enter("write");
    in_.expect(Write);
    const std::size_t inside = in_.at(OpenParen) ? 1 : 0;
    if (!in_.at(String, inside) && !in_.atCall("char", inside))
      return tree_.statement(ast::Write{expression()}, begin);
    const bool inParentheses = in_.accept(OpenParen);
    const auto close = [&](auto text) {
      if (inParentheses) in_.expect(Symbol::CloseParen);
      return tree_.statement(std::move(text), begin);
    };
    const Word first = in_.take();
    if (first.symbol == String) return close(tree_.string(first));
    return close(ast::Write{enclosed(OpenParen, CloseParen), true});
  }

  // if = "if" expression "then" statement { "else" "if" … } [ "else" statement ]
  ast::If ifChain() {
    const auto rule = enter("if");
    in_.expect(If);
    ast::If chain;
    do {
      const ExprId condition = expression();
      in_.expect(Then);
      chain.arms.push_back({condition, body()});
      if (!in_.accept(Else)) return chain;
    } while (in_.accept(If));
    chain.otherwise = body();
    return chain;
  }

  // while = "while" expression "do" statement
  ast::While whileLoop() {
    const auto rule = enter("while");
    in_.expect(While);
    const ExprId condition = expression();
    in_.expect(Do);
    return {condition, body()};
  }

  // for = "for" IDENT ":=" expression "upto" expression "do" statement
  ast::For forLoop() {
    const auto rule = enter("for");
    in_.expect(For);
    const ExprId counter = variable();
    in_.expect(Assign);
    const ExprId from = expression();
    in_.expect(Upto);
    const ExprId upto = expression();
    in_.expect(Do);
    return {counter, from, upto, body()};
  }

  // new = "new" "(" IDENT "[" expression "]" ")"
  ast::New newArray() {
    const auto rule = enter("new");
    in_.expect(Name);
    in_.expect(OpenParen);
    const ExprId array = variable();
    const ExprId size = enclosed(OpenBracket, CloseBracket);
    in_.expect(CloseParen);
    return {array, size};
  }

  // expression = operand { operator operand }, taking only operators at least as tight as `loosest`
  ExprId expression(Precedence loosest = Precedence::Or) {
    const auto rule = enter("expression");
    const std::uint32_t begin = in_.offset();
    ExprId left = operand(loosest);
    for (std::optional<Precedence> previous; isBinaryOperator(in_.peek().symbol);) {
      const BinaryOp op = *operatorIn(in_.peek().symbol);
      const Operator& row = operatorOf(op);
      if (row.precedence < loosest) break;
      if (row.associativity == Associativity::None && previous == row.precedence) {
        in_.fail("the end of the comparison");
        break;
      }
      previous = row.precedence;
      const Range token = in_.take().range;
      const ExprId right = rightSide(row);
      left = tree_.expression(ast::Binary{op, left, right}, begin, token);
    }
    return left;
  }

  // In `a - b - c`, the first `-` takes only b. An operator that groups to the right takes the rest
  // of its chain too, which is a level of nesting.
  ExprId rightSide(const Operator& row) {
    if (row.associativity != Associativity::Right) return expression(tighterThan(row.precedence));
    const Cursor::Level level = in_.nestRightSide();
    return expression(row.precedence);
  }

  // operand = "!" expression | "-" operand | NUM | "true" | "false" | place | "(" expression ")"
  ExprId operand(Precedence loosest) {
    const auto rule = enter("operand");
    const Range token = in_.peek().range;
    const auto node = [&](auto kind) { return tree_.expression(kind, token.begin, token); };
    if (in_.at(Name)) return place();
    if (in_.at(Number) || (in_.at(Minus) && in_.at(Number, 1))) return number();
    if (in_.at(True) || in_.at(False)) return node(ast::Boolean{in_.take().symbol == True});
    if (in_.at(OpenParen)) return tree_.parenthesised(enclosed(OpenParen, CloseParen), token.begin);

    const Cursor::Level level = in_.nestExpression();
    if (in_.accept(Minus)) return node(ast::Negate{operand(Precedence::Negation)});
    if (loosest <= Precedence::Not && in_.accept(Not))
      return node(ast::Not{expression(Precedence::Not)});
    in_.fail("an expression");
    return node(ast::Invalid{});
  }

  ExprId number() {
    const std::uint32_t begin = in_.offset();
    const bool negative = in_.accept(Minus);
    const ast::Number literal = tree_.number(in_.take(), negative);
    return tree_.expression(literal, begin, in_.rangeFrom(begin));
  }

  // place = IDENT [ "[" expression "]" ]
  ExprId place() {
    const auto rule = enter("place");
    if (!in_.at(OpenBracket, 1)) return variable();
    const Word name = in_.expect(Name);
    const ast::Element element = {tree_.name(name), enclosed(OpenBracket, CloseBracket)};
    return tree_.expression(element, name.range.begin, name.range);
  }

  ExprId variable() {
    const Word& name = in_.expect(Name);
    return tree_.expression(ast::Variable{tree_.name(name)}, name.range.begin, name.range);
  }

  ExprId enclosed(Symbol opener, Symbol closer) {
    const Cursor::Level level = in_.nestExpression();
    in_.expect(opener);
    const ExprId inner = expression();
    in_.expect(closer);
    return inner;
  }

  typename Log::Open enter(std::string_view rule) { return log_.enter(rule, in_); }

  Cursor in_;
  TreeBuilder tree_;
  Log& log_;
};

} // namespace

Parse parseUpToError(Cursor words) {
  NoLog log;
  return Parser(std::move(words), log).program();
}

ParseTree parseTreeOf(Cursor words) {
  RuleLog log;
  const std::optional<Failure> failure = Parser(std::move(words), log).program().failure;
  return {std::move(log.rules), failure};
}

} // namespace whilec
