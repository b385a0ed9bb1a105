#include "driver/core/dumps/dump_course.h"

#include <utility>

#include <fmt/format.h>

#include "lexer/literal.h"
#include "lexer/support/escapes.h"
#include "parser/check.h"
#include "parser/match.h"

namespace whilec::driver {

std::string_view courseNameOf(TokenKind kind) {
  switch (kind) {
  case TokenKind::Keyword: return "T_KEYWORD";
  case TokenKind::Identifier: return "T_ID";
  case TokenKind::Operator: return "T_OP";
  case TokenKind::Number: return "T_NUM";
  case TokenKind::Semicolon: return "T_SEMI";
  case TokenKind::Parenthesis:
  case TokenKind::Brace: return "T_PAREN";
  case TokenKind::Whitespace: return "T_WHITESPACE";
  case TokenKind::String: return "T_STRING";
  case TokenKind::Comment: return "T_COMMENT";
  case TokenKind::Error: break;
  }
  return "T_ERROR";
}

namespace {

class CoursePrinter {
public:
  CoursePrinter(const Source& source, const Ast& ast, TextStream& out, bool hasPlaces = false)
      : source_(source), ast_(ast), out_(out), hasPlaces_(hasPlaces) {}

  // A body is always a list, with or without braces.
  void print(StmtId body) {
    std::string_view comma;
    place(ast_[body].range);
    out_ << "List(";
    for (const StmtId id : ast_.statementsOf(body)) {
      out_ << std::exchange(comma, ", ");
      place(ast_[id].range);
      match(ast_[id].node,
            [&](const auto& s) -> decltype(this->statement(id, s)) { statement(id, s); });
    }
    out_ << ')';
  }

private:
  void place(Range range, bool isEnclosed = false) {
    if (hasPlaces_) out_ << fmt::format("@{}-{}{}", range.begin, range.end, isEnclosed ? '!' : ':');
  }

  void statement(StmtId, const ast::Skip&) { out_ << "Skip"; }
  void statement(StmtId, const ast::Break&) { out_ << "Break"; }
  void statement(StmtId, const ast::Invalid&) { out_ << "Invalid"; }
  void statement(StmtId id, const ast::Block&) { construct("Block", id); }
  void statement(StmtId, const ast::While& s) { construct("While", s.condition, s.body); }
  void statement(StmtId, const ast::For& s) {
    const auto& [counter, from, upto, body] = s; // so that a new field stops the build
    construct("For", nameOf(counter), from, upto, body);
  }
  void statement(StmtId, const ast::New& s) { construct("ArrayDef", nameOf(s.array), s.size); }
  void statement(StmtId, const ast::WriteString& s) {
    construct("WriteString", source_.text(s.literal));
  }

  void statement(StmtId, const ast::Assign& s) {
    const auto* element = ast_.as<ast::Element>(s.target);
    if (element == nullptr && !s.op) construct("Assign", nameOf(s.target), s.value);
    else if (element == nullptr) construct("Update", spelling(*s.op), nameOf(s.target), s.value);
    else if (!s.op) construct("AssignA", nameOf(s.target), element->index, s.value);
    else construct("UpdateA", spelling(*s.op), nameOf(s.target), element->index, s.value);
  }

  void statement(StmtId, const ast::Read& s) {
    if (const auto* element = ast_.as<ast::Element>(s.target))
      construct("ReadA", nameOf(s.target), element->index);
    else construct("Read", nameOf(s.target));
  }

  void statement(StmtId, const ast::Write& s) {
    if (s.asCharacter) construct("WriteChar", s.value);
    else if (ast_.as<ast::Variable>(s.value) != nullptr) construct("WriteVar", nameOf(s.value));
    else construct("Write", s.value);
  }

  // Each `else if` is the only statement in the `else` before it.
  void statement(StmtId, const ast::If& s) {
    for (const ast::Arm& arm : s.arms) {
      if (&arm != s.arms.data()) {
        place(ast_[arm.condition].range);
        out_ << "List(";
        place(ast_[arm.condition].range);
      }
      out_ << "If(";
      print(arm.condition);
      out_ << ',';
      print(arm.body);
      out_ << ',';
    }
    if (s.otherwise) {
      print(*s.otherwise);
    } else {
      place(ast_[s.arms.back().body].range);
      out_ << "List()";
    }
    out_ << std::string(2 * s.arms.size() - 1, ')');
  }

  // `a - b - c` is Aop(-,Aop(-,a,b),c), so a chain's last operator is opened first.
  void print(ExprId id) {
    const Chain chain = ast_.chain(id);
    for (auto link = chain.links.rbegin(); link != chain.links.rend(); ++link) {
      const BinaryOp op = ast_.link(*link).op;
      place(ast_[*link].range, ast_[*link].range.end != ast_[ast_.link(*link).right].range.end);
      if (isArithmetic(op)) out_ << "Aop(";
      else out_ << (isLogical(op) ? "Lop(" : "Bop(");
      out_ << spelling(op) << ',';
    }
    place(ast_[chain.first].range);
    operand(chain.first);
    for (const ExprId link : chain.links) {
      out_ << ',';
      print(ast_.link(link).right);
      out_ << ')';
    }
  }

  void operand(ExprId id) {
    match(ast_[id].node,
          Cases{
              [&](const ast::Number&) { construct("Num", digitsOf(source_, ast_[id].token)); },
              [&](const ast::Boolean& e) { out_ << (e.value ? "True" : "False"); },
              [&](const ast::Variable&) { construct("Var", nameOf(id)); },
              [&](const ast::Element& e) { construct("Ref", nameOf(id), e.index); },
              [&](const ast::Negate& e) { construct("Neg", e.operand); },
              [&](const ast::Not& e) { construct("Not", e.operand); },
              [&](const ast::Binary&) { print(id); },
              [&](const ast::Invalid&) { out_ << "Invalid"; },
          });
  }

  void print(std::string_view text) { out_ << unicode::escaped(text); }

  template <typename... Parts>
  void construct(std::string_view name, const Parts&... parts) {
    char separator = '(';
    out_ << name;
    ((out_ << std::exchange(separator, ','), print(parts)), ...);
    out_ << ')';
  }

  [[nodiscard]] std::string_view nameOf(ExprId place) const {
    return ast_[ast_.nameOf(place)].text;
  }

  const Source& source_;
  const Ast& ast_;
  TextStream& out_;
  bool hasPlaces_;
};

} // namespace

void dumpCourseTokens(TokenReader tokens, bool withBlanks, TextStream& out) {
  std::string_view comma;
  out << "List(";
  for (std::span<const Token> batch; !(batch = tokens.read()).empty();)
    for (const Token token : batch) {
      if (token.isBlank() && !withBlanks) continue;
      out << std::exchange(comma, ", ") << courseNameOf(token.kind);
      const std::string_view text = tokens.source().text(token.range);
      if (token.kind == TokenKind::Number) out << '(' << decimalOf(text) << ')';
      else if (token.kind != TokenKind::Semicolon) out << '(' << unicode::escaped(text) << ')';
    }
  out << ")\n";
}

std::string courseTreeWithPlaces(const Source& source, const Ast& ast) {
  return toText([&](TextStream& out) { CoursePrinter(source, ast, out, true).print(ast.program); });
}

void dumpCourseTree(const Source& source, const Ast& ast, TextStream& out) {
  CoursePrinter(source, ast, out).print(ast.program);
  out << '\n';
}

} // namespace whilec::driver
