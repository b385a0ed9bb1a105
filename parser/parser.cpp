// Recursive descent, with one function for each rule of the grammar, and precedence climbing for
// the binary operators. What to do about mistakes is left to the Cursor.
#include "parser/parser.h"

#include <charconv>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include "lexer/regex/unicode.h"
#include "parser/cursor.h"

namespace whilec {
namespace {

// From the loosest to the tightest.
enum class Precedence : std::uint8_t { Or, And, Not, Comparison, Sum, Product, Negation };

Precedence precedenceOf(BinaryOp op) {
  if (isLogical(op)) return op == BinaryOp::Or ? Precedence::Or : Precedence::And;
  if (isComparison(op)) return Precedence::Comparison;
  return op == BinaryOp::Add || op == BinaryOp::Subtract ? Precedence::Sum : Precedence::Product;
}

Precedence tighterThan(Precedence level) { return static_cast<Precedence>(indexOf(level) + 1); }

std::optional<BinaryOp> binaryOpSpelt(std::string_view text) {
  for (std::size_t i = 0; i <= indexOf(BinaryOp::Remainder); ++i)
    if (spelling(static_cast<BinaryOp>(i)) == text) return static_cast<BinaryOp>(i);
  return std::nullopt;
}

// Gives a variable another value for as long as it lives.
template <typename T>
class Scoped {
public:
  Scoped(T& variable, T value) : variable_(variable), outer_(std::exchange(variable, value)) {}
  ~Scoped() { variable_ = outer_; }
  Scoped(const Scoped&) = delete;
  Scoped& operator=(const Scoped&) = delete;

private:
  T& variable_;
  T outer_;
};

class Parser {
public:
  Parser(const Source& source, const Tokens& tokens, Diagnostics& diagnostics)
      : source_(source), diagnostics_(diagnostics),
        in_(source, readWords(source, tokens, diagnostics), diagnostics) {}

  // program = statements
  Ast program() && {
    ast::Block all;
    for (statements(all); !in_.at(WordKind::End); statements(all)) {
      if (in_.at("}")) in_.skipStrayBrace();
      else in_.error(in_.peek().range, "this `else` has no `if`");
      settledExpressions_ = ast_.expressions.size();
      if (in_.at("else")) all.statements.push_back(recover(in_.index()));
    }
    ast_.program = add(Stmt{std::move(all), {0, source_.size()}});
    if (in_.lostText())
      for (Name& name : ast_.names) name.inBrokenCode = true;
    return std::move(ast_);
  }

private:
  // statements = [ statement { ";" statement } [ ";" ] ]      the ";" may be left out after "}"
  void statements(ast::Block& block) {
    while (!in_.atBlockEnd()) {
      const std::size_t start = in_.index();
      settledExpressions_ = ast_.expressions.size();
      try {
        const StmtId parsed = statement();
        in_.expectSeparator();
        block.statements.push_back(parsed);
      } catch (const SyntaxError&) {
        block.statements.push_back(recover(start));
      }
      if (in_.hasTooManyErrors()) in_.giveUp();
    }
  }

  // statement = "skip" | "break" | block | read | write | if | while | for | new | assignment
  StmtId statement() {
    in_.mendStatementStart();
    const std::uint32_t begin = in_.peek().range.begin;
    const auto finish = [&](auto node) { return add(Stmt{std::move(node), in_.rangeFrom(begin)}); };
    if (in_.at("new") && in_.at("(", 1)) return finish(newArray());
    if (in_.at(WordKind::Name)) return finish(assignment());
    if (in_.accept("skip")) return finish(ast::Skip{});
    if (in_.accept("break")) return finish(ast::Break{});
    if (in_.accept("read")) return finish(read());
    if (in_.accept("write")) return atString() ? finish(writeString()) : finish(write());

    if (!in_.atStatementStart()) in_.failStatement();
    const Scoped depth(statementDepth_, deeper(statementDepth_, "statements"));
    if (in_.at("{")) return finish(block());
    if (in_.accept("if")) return finish(ifChain());
    if (in_.accept("while")) return finish(whileLoop());
    if (in_.accept("for")) return finish(forLoop());
    in_.failStatement();
  }

  // The braces of a body belong to its `if` or loop, and are no further level of nesting.
  StmtId body() {
    if (!in_.at("{")) return statement();
    const std::uint32_t begin = in_.peek().range.begin;
    return add(Stmt{block(), in_.rangeFrom(begin)});
  }

  // block = "{" statements "}"
  ast::Block block() {
    const Word& opener = in_.take();
    ast::Block inside;
    statements(inside);
    in_.expectClosingBrace(opener);
    settledExpressions_ = ast_.expressions.size();
    return inside;
  }

  // assignment = place ( ":=" | "+=" | "-=" | "*=" ) expression
  ast::Assign assignment() {
    const ExprId target = place();
    const Word& op = in_.expectAssignment();
    return {target, binaryOpSpelt(op.text.substr(0, 1)), expression(), op.range};
  }

  // read = "read" ( place | "(" place ")" )
  ast::Read read() {
    if (!in_.at("(")) return {place()};
    const Word& opener = in_.take();
    const ExprId target = place();
    in_.expectCloser(opener);
    return {target};
  }

  // write = "write" ( expression | STRING | "(" STRING ")" )
  [[nodiscard]] bool atString() const { return in_.at(WordKind::String, in_.at("(") ? 1 : 0); }

  ast::Write write() {
    const std::size_t inside = in_.at("(") ? 1 : 0;
    if (!in_.at("char", inside) || !in_.at("(", inside + 1)) return {expression()};
    const Word* opener = inside == 1 ? &in_.take() : nullptr;
    in_.take();
    const ExprId code = bracketed();
    if (opener != nullptr) in_.expectCloser(*opener);
    return {code, true};
  }

  ast::WriteString writeString() {
    const Word* opener = in_.at("(") ? &in_.take() : nullptr;
    const Word& literal = in_.take();
    if (opener != nullptr) in_.expectCloser(*opener);
    return {unescape(literal), literal.range};
  }

  // if = "if" expression "then" statement { "else" "if" … } [ "else" statement ]
  ast::If ifChain() {
    ast::If chain;
    do {
      const ExprId test = condition();
      in_.expectKeyword("then", "the condition");
      chain.arms.push_back({test, body()});
      if (!in_.acceptElse()) return chain;
      in_.mendStatementStart();
    } while (in_.at(WordKind::Keyword) && in_.accept("if"));
    chain.otherwise = body();
    return chain;
  }

  // while = "while" expression "do" statement
  ast::While whileLoop() {
    const ExprId test = condition();
    in_.expectKeyword("do", "the condition");
    return {test, body()};
  }

  // for = "for" IDENT ":=" expression "upto" expression "do" statement
  ast::For forLoop() {
    constexpr std::string_view form = "a loop is written `for i := 1 upto 10 do …`";
    if (in_.at("(")) in_.failExpecting("a variable's name", std::string(form));
    const ExprId counter = variable();
    if (!in_.at(":=") && !in_.at("=")) in_.failExpecting("`:=`", std::string(form));
    in_.expectAssignment();
    const ExprId from = expression();
    in_.expectKeyword("upto", "the first value");
    const ExprId upto = expression();
    in_.expectKeyword("do", "the last value");
    return {counter, from, upto, body()};
  }

  // new = "new" "(" IDENT "[" expression "]" ")"
  ast::New newArray() {
    in_.take();
    const Word& opener = in_.take();
    const ExprId array = variable();
    if (!in_.at("[")) in_.failExpecting("`[`", "an array is made with `new(a[10])`");
    const ExprId size = bracketed();
    in_.expectCloser(opener);
    return {array, size};
  }

  ExprId condition() {
    const Scoped inCondition(inCondition_, true);
    return expression();
  }

  // expression = operand { operator operand }, taking only operators at least as tight as `loosest`
  ExprId expression(Precedence loosest = Precedence::Or) {
    ExprId left = operand(loosest);
    for (bool compared = false;;) {
      in_.mendOperator(inCondition_);
      const std::optional<BinaryOp> op =
          in_.at(WordKind::Symbol) ? binaryOpSpelt(in_.peek().text) : std::nullopt;
      if (!op || precedenceOf(*op) < loosest) return left;
      const Range token = in_.take().range;
      const ExprId right = expression(tighterThan(precedenceOf(*op)));
      const Range range = in_.rangeFrom(ast_[left].range.begin);
      if (compared && isComparison(*op)) left = chainedComparison(left, token, right);
      else left = add(Expr{ast::Binary{*op, left, right}, range, token});
      compared = isComparison(*op);
    }
  }

  // operand = "!" expression | "-" operand | NUM | "true" | "false" | place | "(" expression ")"
  ExprId operand(Precedence loosest) {
    in_.mendOperand();
    const Range token = in_.peek().range;
    if (in_.at(WordKind::Number) || (in_.at("-") && in_.at(WordKind::Number, 1))) return number();
    if (in_.at("true") || in_.at("false"))
      return add(Expr{ast::Boolean{in_.take().text == "true"}, token, token});
    if (in_.at(WordKind::Name)) return place();
    if (in_.at("(")) {
      const ExprId inner = bracketed();
      ast_.expressions[indexOf(inner)].range = in_.rangeFrom(token.begin);
      return inner;
    }

    const bool isNot = in_.at("!") && loosest <= Precedence::Not;
    if (!isNot && !in_.at("-"))
      in_.failExpecting("an expression", in_.at(WordKind::String)
                                             ? "only `write` takes a string; variables hold numbers"
                                         : in_.at("!")
                                             ? "`!` makes a condition, and a number belongs here"
                                             : "");
    // As with the braces of a body, `-(` is one level.
    const Scoped depth(expressionDepth_,
                       in_.at("(", 1) ? expressionDepth_ : deeper(expressionDepth_, "expressions"));
    in_.take();
    const ExprId inner = isNot ? expression(Precedence::Not) : operand(Precedence::Negation);
    if (isNot) return add(Expr{ast::Not{inner}, in_.rangeFrom(token.begin), token});
    return add(Expr{ast::Negate{inner}, in_.rangeFrom(token.begin), token});
  }

  ExprId number() {
    const std::uint32_t begin = in_.peek().range.begin;
    std::string text = in_.accept("-") ? "-" : "";
    text += in_.take().text;
    std::int64_t value = 0;
    const bool fits =
        std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{};
    return add(Expr{ast::Number{value, fits}, in_.rangeFrom(begin), in_.rangeFrom(begin)});
  }

  // place = IDENT [ "[" expression "]" ]
  ExprId place() {
    if (!in_.at("[", 1)) return variable();
    const Word& name = in_.expectName();
    const ast::Element element = {nameId(name.text), bracketed()};
    return add(Expr{element, in_.rangeFrom(name.range.begin), name.range});
  }

  ExprId variable() {
    const Word& name = in_.expectName();
    return add(Expr{ast::Variable{nameId(name.text)}, name.range, name.range});
  }

  // "(" expression ")" or "[" expression "]"
  ExprId bracketed() {
    const Scoped depth(expressionDepth_, deeper(expressionDepth_, "expressions"));
    const Word& opener = in_.take();
    const ExprId inner = expression();
    in_.expectCloser(opener);
    return inner;
  }

  std::string unescape(const Word& literal) {
    if (literal.swallowedRest) return "";
    const std::string_view inside = literal.text.substr(1, literal.text.size() - 2);
    std::string text;
    for (std::uint32_t i = 0; i < inside.size(); ++i) {
      if (inside[i] != '\\') {
        text += inside[i];
      } else if (const std::size_t known = std::string_view("nt\"\\").find(inside[i + 1]);
                 known != std::string_view::npos) {
        text += "\n\t\"\\"[known];
        ast_.hasNewlineEscape |= inside[++i] == 'n';
      } else {
        text += '\\';
        const std::uint32_t begin = literal.range.begin + 1 + i;
        const Range escape = {begin, begin + 1 + regex::decodeAt(inside, i + 1).length};
        diagnostics_.warning(
            escape,
            fmt::format("unknown escape {}, which is printed as typed", code(source_.text(escape))),
            R"(the escapes are `\n`, `\t`, `\"` and `\\`)");
      }
    }
    return text;
  }

  ExprId chainedComparison(ExprId left, Range op, ExprId right) {
    const Range range = in_.rangeFrom(ast_[left].range.begin);
    if (const auto* first = ast_.as<ast::Binary>(left))
      in_.error(op, "comparisons cannot be chained",
                "join two comparisons with `&&`: " +
                    code(fmt::format("{} && {} {} {}", source_.text(ast_[left].range),
                                     source_.text(ast_[first->right].range), source_.text(op),
                                     source_.text(ast_[right].range))));
    return add(Expr{ast::Invalid{}, range, op});
  }

  // Skips a statement with a syntax error. Its bodies are still parsed, for their own mistakes.
  StmtId recover(std::size_t start) {
    const std::uint32_t begin = in_.peek().range.begin;
    ast::Block rescued;
    rescued.statements.push_back(add(Stmt{ast::Invalid{}, {begin, begin}}));
    while (!in_.hasTooManyErrors()) {
      // What was read of it may have been misread, so it is kept from the checks.
      for (; settledExpressions_ < ast_.expressions.size(); ++settledExpressions_)
        ast_.expressions[settledExpressions_].node = ast::Invalid{};
      in_.skipBrokenStatement(start);
      for (const Word& word : in_.wordsSince(start))
        if (word.kind == WordKind::Name) ast_.names[indexOf(nameId(word.text))].inBrokenCode = true;
      const bool bodyOnNextLine = !in_.wordsSince(start).empty() &&
                                  in_.wordsSince(start)[0].text == "if" && in_.atStatementStart();
      if (!in_.accept("then") && !in_.accept("do") && !in_.acceptElse() && !in_.at("{") &&
          !bodyOnNextLine)
        break;
      try {
        do {
          start = in_.index();
          settledExpressions_ = ast_.expressions.size();
          rescued.statements.push_back(statement());
        } while (in_.acceptElse());
        break;
      } catch (const SyntaxError&) {
        continue;
      }
    }
    in_.accept(";");
    return add(Stmt{std::move(rescued), in_.rangeFrom(begin)});
  }

  std::uint32_t deeper(std::uint32_t depth, std::string_view what) {
    if (depth < maxNesting) return depth + 1;
    diagnostics_.error(
        in_.peek().range,
        fmt::format("{} are nested more than {} deep, which is the limit", what, maxNesting));
    in_.giveUp();
    throw SyntaxError{};
  }

  NameId nameId(std::string_view text) {
    const auto [entry, isNew] = nameIds_.try_emplace(text, static_cast<NameId>(ast_.names.size()));
    if (isNew) ast_.names.push_back({std::string(text)});
    return entry->second;
  }

  ExprId add(const Expr& expr) {
    ast_.expressions.push_back(expr);
    return static_cast<ExprId>(ast_.expressions.size() - 1);
  }

  StmtId add(Stmt stmt) {
    ast_.statements.push_back(std::move(stmt));
    return static_cast<StmtId>(ast_.statements.size() - 1);
  }

  const Source& source_;
  Diagnostics& diagnostics_;
  Cursor in_;
  Ast ast_;
  std::unordered_map<std::string_view, NameId> nameIds_;
  std::size_t settledExpressions_ = 0; // those before the statement that is being read
  std::uint32_t statementDepth_ = 0;
  std::uint32_t expressionDepth_ = 0;
  bool inCondition_ = false;
};

} // namespace

Ast parse(const Source& source, const Tokens& tokens, Diagnostics& diagnostics) {
  return Parser(source, tokens, diagnostics).program();
}

} // namespace whilec
