#include "parser/parser.h"

#include <algorithm>

#include "lexer/lexer.h"
#include "parser/check.h"
#include "tests/unit/support.h"

using namespace whilec;

namespace {

struct Parsed {
  explicit Parsed(const std::string& text)
      : source("test", text), ast(parse(source, tokenize(source), diagnostics)) {
    check(source, ast, IntMode::Checked, diagnostics);
  }
  [[nodiscard]] std::ptrdiff_t errors() const {
    return std::ranges::count(diagnostics.all(), Severity::Error, &Diagnostic::severity);
  }
  Source source;
  Diagnostics diagnostics;
  Ast ast;
};

std::string bracketed(const Parsed& parsed, ExprId id) {
  std::string token(parsed.source.text(parsed.ast[id].token));
  if (const auto* e = parsed.ast.as<ast::Binary>(id))
    return "(" + bracketed(parsed, e->left) + token + bracketed(parsed, e->right) + ")";
  if (const auto* e = parsed.ast.as<ast::Not>(id))
    return "(!" + bracketed(parsed, e->operand) + ")";
  if (const auto* e = parsed.ast.as<ast::Negate>(id))
    return "(-" + bracketed(parsed, e->operand) + ")";
  return token;
}

std::string bracketed(const std::string& expression) {
  const Parsed parsed("write " + expression);
  return bracketed(parsed, std::get<ast::Write>(parsed.ast.statements[0].node).value);
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

} // namespace

TEST_SUITE_BEGIN("parser");

TEST_CASE("precedence and associativity") {
  CHECK(bracketed("10 - 3 - 2") == "((10-3)-2)");
  CHECK(bracketed("a + b * -c % d") == "(a+((b*(-c))%d))");
  CHECK(bracketed("a || !b < c && d") == "(a||((!(b<c))&&d))");
  CHECK(bracketed("(a + b) * - -1") == "((a+b)*(--1))");
}

TEST_CASE("ranges cover a node's text") {
  const Parsed parsed("x := 1; if x < 2 then x := (x + 1) * 2 // c");
  const StmtId branch = parsed.ast.statementsOf(parsed.ast.program)[1];
  CHECK(parsed.source.text(parsed.ast[branch].range) == "if x < 2 then x := (x + 1) * 2");
  const auto* assign = parsed.ast.as<ast::Assign>(parsed.ast.as<ast::If>(branch)->arms[0].body);
  CHECK(parsed.source.text(parsed.ast[assign->value].range) == "(x + 1) * 2");
}

TEST_CASE("nesting works up to the limit, and one level more is one error") {
  struct Shape {
    std::string before, open, middle, close;
  };
  for (const Shape& shape : std::vector<Shape>{{"write ", "(", "1", ")"},
                                               {"write ", "-", "x", ""},
                                               {"write ", "-(", "x", ")"},
                                               {"write ", "a[", "0", "]"},
                                               {"", "{", "skip", "}"},
                                               {"", "while true do {", "skip", "}"},
                                               {"", "if true then ", "skip", ""}}) {
    INFO(shape.open);
    const auto nested = [&](std::size_t depth) {
      return "x := 0; new(a[1]); " + shape.before + repeated(shape.open, depth) + shape.middle +
             repeated(shape.close, depth);
    };
    CHECK(Parsed(nested(maxNesting)).errors() == 0);
    const Parsed tooDeep(nested(maxNesting + 1));
    REQUIRE(tooDeep.errors() == 1);
    CHECK(tooDeep.diagnostics.all()[0].message.ends_with(
        "nested more than 256 deep, which is the limit"));
  }
}

TEST_CASE("the first twenty errors are kept, in source order, whichever stage finds them") {
  std::string text;
  for (int i = 0; i < 30; ++i)
    text += "x = 1;\nx := 01;\nwrite unknown" + std::to_string(i) + ";\n";
  const Parsed parsed(text);
  REQUIRE(parsed.errors() == 20);
  CHECK(parsed.diagnostics.hasMoreThanKept(Severity::Error));
  for (std::uint32_t i = 0; i < 20; ++i)
    CHECK(parsed.source.position(parsed.diagnostics.all()[i].range.begin).line == i + 1);
}

TEST_CASE("leaving out, doubling or garbling any one token gives at most one error") {
  const Source valid("test", R"(n := 0; sum := 0; new(a[1]); i := 0;
read n;
new(a[n + 1]);
for i := 0 upto n do {
  read a[i];
  if a[i] % 2 == 0 && !(i > 3) then {
    sum += a[i] * (i - 1);
    write "even"
  } else if i < 2 then
    sum -= 1
  else {
    break
  }
};
while sum > 0 do sum := sum / 2;
write(sum)
)");
  const Tokens tokens = tokenize(valid);
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].isBlank() || valid.position(tokens[i].range.begin).line == 1) continue;
    const std::string token(valid.text(tokens[i].range));
    for (const std::string& replacement :
         {std::string(" "), repeated(token + " ", 2), std::string("@")}) {
      if (replacement == "@" && tokens[i].kind == TokenKind::Brace) continue; // two mistakes
      std::string text(valid.text());
      const Parsed parsed(text.replace(tokens[i].range.begin, token.size(), replacement));
      std::string messages;
      for (const Diagnostic& diagnostic : parsed.diagnostics.all())
        messages += diagnostic.message + "\n";
      INFO(parsed.source.text(parsed.source.lineAround(tokens[i].range.begin)), "\n", messages);
      CHECK(parsed.errors() <= 1);
    }
  }
}

TEST_SUITE_END();
