#include "driver/core/dumps/code_text.h"

namespace whilec::driver {
namespace {

class CodeWriter {
public:
  explicit CodeWriter(const analysis::Checked& program) : program_(program), ast_(program.ast) {}

  void statement(StmtId id) {
    match(ast_, program_.lowered, id,
          Cases{
              [&](StmtId, const ast::Skip&) { write("skip"); },
              [&](StmtId, const ast::Assign& s) {
                write(s.target, " ", s.op ? spelling(*s.op) : ":", "= ", s.value);
              },
              [&](StmtId, const ast::Read& s) { write("read ", s.target); },
              [&](StmtId, const ast::Write& s) {
                if (s.asCharacter) write("write char(", s.value, ")");
                else write("write ", s.value);
              },
              [&](StmtId, const ast::WriteString& s) {
                write("write ", program_.source.text(s.literal));
              },
              [&](StmtId, const ast::New& s) { write("new(", s.array, "[", s.size, "])"); },
              [](lowered::FormId, const auto&) {},
          });
  }

  // Brackets go only where the operators would otherwise group in another way.
  void part(ExprId id) {
    const Chain chain = ast_.chain(id);
    for (const ExprId link : chain.links)
      if (needsBrackets(ast_.link(link).left, ast_.link(link).op, Associativity::Left)) text += '(';
    operand(chain.first);
    for (const ExprId link : chain.links) {
      const auto [op, left, right] = ast_.link(link);
      write(needsBrackets(left, op, Associativity::Left) ? ") " : " ", spelling(op), " ");
      enclosed(right, needsBrackets(right, op, Associativity::Right));
    }
  }

  std::string text;

private:
  void operand(ExprId id) {
    const auto isBinary = [&](ExprId inner) { return ast_.as<ast::Binary>(inner) != nullptr; };
    match(ast_[id].node,
          Cases{
              [&](const ast::Number& e) {
                write(e.fitsIn64Bits ? std::to_string(e.value)
                                     : digitsOf(program_.source, ast_[id].token));
              },
              [&](const ast::Boolean& e) { write(e.value ? "true" : "false"); },
              [&](const ast::Variable& e) { write(ast_[e.name].text); },
              [&](const ast::Element& e) { write(ast_[e.array].text, "[", e.index, "]"); },
              [&](const ast::Negate& e) {
                write("-");
                enclosed(e.operand,
                         isBinary(e.operand) || ast_.as<ast::Number>(e.operand) != nullptr);
              },
              [&](const ast::Not& e) {
                write("!");
                enclosed(e.operand, isBinary(e.operand));
              },
              [&](const ast::Binary&) { part(id); },
              [&](const ast::Invalid&) { write("?"); },
          });
  }

  // `side` is the one on which the operand stands.
  [[nodiscard]] bool needsBrackets(ExprId operand, BinaryOp outer, Associativity side) const {
    const auto* inner = ast_.as<ast::Binary>(operand);
    if (inner == nullptr) return false;
    const Operator& row = operatorOf(outer);
    const Precedence own = operatorOf(inner->op).precedence;
    return own < row.precedence || (own == row.precedence && row.associativity != side);
  }

  void enclosed(ExprId id, bool inBrackets) {
    write(inBrackets ? "(" : "", id, inBrackets ? ")" : "");
  }
  void part(std::string_view words) { text += words; }
  void write(const auto&... parts) { (part(parts), ...); }

  const analysis::Checked& program_;
  const ExtendedAst ast_;
};

} // namespace

std::string textOf(const analysis::Checked& program, ExprId id) {
  CodeWriter writer(program);
  writer.part(id);
  return std::move(writer.text);
}

std::string textOf(const analysis::Checked& program, StmtId id) {
  CodeWriter writer(program);
  writer.statement(id);
  return std::move(writer.text);
}

} // namespace whilec::driver
