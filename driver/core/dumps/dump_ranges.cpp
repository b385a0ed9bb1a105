#include "driver/core/dumps/dump_ranges.h"

#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "lexer/support/unicode.h"
#include "parser/analysis/arithmetic.h"
#include "parser/parts.h"

namespace whilec::driver {
namespace {

using analysis::Interval;

class NoteWriter {
public:
  NoteWriter(const analysis::Checked& program, const analysis::Ranges& ranges)
      : program_(program), ast_(program.ast), ranges_(ranges), arithmetic_(program.mode) {
    const lowered::Lowered& lowered = program.lowered;
    for (std::size_t i = ast_.parsed.statements.size(); i < ast_.statementCount(); ++i)
      if (const auto id = static_cast<StmtId>(i); updateMayOverflow(id))
        withCounterCheck_.insert(lowered.sourceOf(id));
  }

  // The notes follow the tree, since they are shown beside the source.
  void statement(StmtId id) {
    const Stmt& stmt = ast_[id];
    if (!ranges_[id].isReachable) return notes.push_back({id, stmt.range, "never reached"});
    const auto* assign = ast_.as<ast::Assign>(id);
    // Only a simple statement has facts of what it stores. Any other's target is read, as a counter
    // is.
    const bool isSimple = lowered::isSimple(stmt);
    std::optional<ExprId> target;
    const auto finishHead = [&] {
      if (withCounterCheck_.erase(id) > 0) checks_.emplace_back("overflow of the counter");
      flush(id, stmt.range);
    };
    forEachPart(
        stmt,
        [&](Role role, ExprId part) {
          const bool isStored = isSimple && (role == Role::Target || role == Role::Array);
          if (isStored) target = part;
          expression(part, !isStored || (assign != nullptr && assign->op));
          if (role == Role::Condition) flush(part, ast_[part].range);
        },
        [&](StmtId body) {
          finishHead();
          statement(body);
        });
    if (updateMayOverflow(id))
      checks_.push_back(fmt::format("overflow of {}=", spelling(*assign->op)));
    if (target) {
      result_ = nameOf(*target) + show(ranges_[id].after);
      variables.push_back({*target, ast_[*target].token, "now " + result_});
    }
    finishHead();
  }

  std::vector<RangeNote> notes;
  std::vector<RangeNote> variables;

private:
  void expression(ExprId id, bool isRead = true) {
    const Chain chain = ast_.chain(id);
    forEachOperand(ast_[chain.first], [&](Role, ExprId inner) { expression(inner); });
    const analysis::ExprFacts facts = ranges_[chain.first];
    match(
        ast_[chain.first].node,
        Cases{
            [&](const ast::Variable&) {
              if (isRead) mention(chain.first, nameOf(chain.first), facts.values);
            },
            [&](const ast::Element& e) {
              mention(chain.first, "size of " + ast_[e.array].text, facts.size);
              if (facts.mayBeOutOfBounds) checks_.push_back("index of " + ast_[e.array].text);
              if (isRead) mention(chain.first, nameOf(chain.first), facts.values);
            },
            [&](const ast::Negate&) {
              if (checksOverflow(facts.mayOverflow)) checks_.emplace_back("overflow of -");
            },
            [](const OneOf<ast::Number, ast::Boolean, ast::Not, ast::Binary, ast::Invalid> auto&) {
            },
        });

    for (const ExprId link : chain.links) {
      const BinaryOp op = ast_.link(link).op;
      expression(ast_.link(link).right);
      if (!isArithmetic(op)) continue;
      if (divides(arithmeticOf(op)) && ranges_[link].mayDivideByZero)
        checks_.push_back(fmt::format("divisor of {}", spelling(op)));
      if (op != BinaryOp::Remainder && checksOverflow(ranges_[link].mayOverflow))
        checks_.push_back(fmt::format("overflow of {}", spelling(op)));
    }
  }

  void mention(ExprId place, const std::string& name, Interval values) {
    variables.push_back({place, ast_[place].token, name + show(values)});
    if (mentioned_.insert(name).second) known_.push_back(variables.back().text);
  }

  void flush(NodeId node, Range range) {
    std::string text = fmt::format("{}", fmt::join(known_, ", "));
    if (!result_.empty()) text += (text.empty() ? "now " : "; now ") + result_;
    if (!checks_.empty())
      text += fmt::format("{}checks {}", text.empty() ? "" : "; ", fmt::join(checks_, ", "));
    if (!text.empty()) notes.push_back({node, range, std::move(text)});
    known_.clear();
    mentioned_.clear();
    checks_.clear();
    result_.clear();
  }

  [[nodiscard]] std::string nameOf(ExprId place) const {
    const NameId name = ast_.nameOf(place);
    if (ast_.as<ast::Element>(place) != nullptr) return ast_[name].text + "[]";
    return (program_.kinds[indexOf(name)] == NameKind::Array ? "size of " : "") + ast_[name].text;
  }

  [[nodiscard]] std::string show(Interval values) const {
    if (arithmetic_.isConstant(values)) return fmt::format(" = {}", values.low);
    if (values.low == values.high) return values.low > 0 ? " in max..∞" : " in -∞..min";
    // Near a limit, the distance says more than nineteen digits do.
    const auto end = [&](std::int64_t value) {
      const auto [min, max] = arithmetic_.anyNumber();
      if (arithmetic_.isEndless(value)) return std::string(value == max ? "∞" : "-∞");
      if (value > max - 1000) return value >= max ? "max" : fmt::format("max-{}", max - value);
      if (value < min + 1000) return value <= min ? "min" : fmt::format("min+{}", value - min);
      constexpr std::int64_t mostElements = std::int64_t{1} << 60;
      if (value > mostElements - 1000 && value < mostElements + 1000)
        return value == mostElements ? "2^60" : fmt::format("2^60{:+}", value - mostElements);
      return std::to_string(value);
    };
    return fmt::format(" in {}..{}", end(values.low), end(values.high));
  }

  [[nodiscard]] bool updateMayOverflow(StmtId id) const {
    const auto* assign = ast_.as<ast::Assign>(id);
    return assign != nullptr && assign->op && checksOverflow(ranges_[id].mayOverflow);
  }

  [[nodiscard]] bool checksOverflow(bool mayOverflow) const {
    return mayOverflow && program_.mode == IntMode::Checked;
  }

  const analysis::Checked& program_;
  const ExtendedAst ast_;
  const analysis::Ranges& ranges_;
  analysis::Arithmetic arithmetic_;
  std::set<StmtId> withCounterCheck_; // the lowering has made them a `+=` that may overflow
  std::vector<std::string> known_;
  std::set<std::string> mentioned_;
  std::vector<std::string> checks_;
  std::string result_;
};

} // namespace

std::vector<RangeNote> rangeNotes(const analysis::Checked& program,
                                  const analysis::Ranges& ranges) {
  NoteWriter writer(program, ranges);
  writer.statement(program.ast.parsed.program);
  return std::move(writer.notes);
}

std::vector<RangeNote> variableNotes(const analysis::Checked& program,
                                     const analysis::Ranges& ranges) {
  NoteWriter writer(program, ranges);
  writer.statement(program.ast.parsed.program);
  return std::move(writer.variables);
}

void dumpRanges(const analysis::Checked& program, const analysis::Ranges& ranges, TextStream& out) {
  constexpr std::size_t noteColumn = 32;
  const Source& source = program.source;
  const std::vector<RangeNote> notes = rangeNotes(program, ranges);
  auto note = notes.begin();
  for (std::uint32_t offset = 0; offset < source.size();
       offset = source.lineAround(offset).end + 1) {
    const Range line = source.lineAround(offset);
    out << source.text(line);
    // The first note goes beside its line if there is room, and the others below.
    std::size_t column = unicode::countCharacters(source.text(line));
    for (; note != notes.end() && note->range.begin <= line.end; ++note, column = noteColumn) {
      if (column >= noteColumn) out << '\n';
      out << std::string(noteColumn - (column < noteColumn ? column : 0), ' ') << "// "
          << note->text;
    }
    out << '\n';
  }
}

} // namespace whilec::driver
