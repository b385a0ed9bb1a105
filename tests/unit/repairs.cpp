#include <algorithm>
#include <filesystem>
#include <iostream>
#include <ranges>
#include <set>

#include "lexer/lexer.h"
#include "parser/check.h"
#include "parser/parser.h"
#include "parser/parts.h"
#include "tests/unit/layout_writer.h"
#include "tests/unit/program_writer.h"

using namespace whilec;

namespace {

std::string shapeOf(const Ast& ast, ExprId id) {
  std::string shape = "(" + std::to_string(ast[id].node.index());
  if (const auto* binary = ast.as<ast::Binary>(id)) shape += spelling(binary->op);
  if (const auto* number = ast.as<ast::Number>(id)) shape += " " + std::to_string(number->value);
  if (const auto* truth = ast.as<ast::Boolean>(id)) shape += truth->value ? "true" : "false";
  if (ast.as<ast::Variable>(id) != nullptr || ast.as<ast::Element>(id) != nullptr)
    shape += ast[ast.nameOf(id)].text;
  forEachOperand(ast[id], [&](Role, ExprId part) { shape += shapeOf(ast, part); });
  return shape + ")";
}

// If it is loose, braces around a single statement make no difference.
std::string shapeOf(const Ast& ast, StmtId id, bool isLoose = false) {
  const auto* block = ast.as<ast::Block>(id);
  if (isLoose && block != nullptr && block->statements.size() == 1)
    return shapeOf(ast, block->statements[0], true);
  std::string shape = "{" + std::to_string(ast[id].node.index());
  if (const auto* assign = ast.as<ast::Assign>(id); assign != nullptr && assign->op)
    shape += spelling(*assign->op);
  if (const auto* write = ast.as<ast::WriteString>(id)) shape += write->text;
  if (const auto* choice = ast.as<ast::If>(id); isLoose && choice != nullptr) {
    // `else if` is then the same as `else { if … }`.
    shape = choice->otherwise ? shapeOf(ast, *choice->otherwise, true) : "";
    for (const auto& arm : choice->arms | std::views::reverse)
      shape.insert(0, "{if" + shapeOf(ast, arm.condition) + shapeOf(ast, arm.body, true)) += "}";
    return shape;
  }
  forEachPart(
      ast[id], [&](Role, ExprId part) { shape += shapeOf(ast, part); },
      [&](StmtId part) { shape += shapeOf(ast, part, isLoose); });
  return shape + "}";
}

struct Checked {
  explicit Checked(const std::string& text) : source("test", text) {
    const Ast ast = parse(TokenReader(source), diagnostics);
    parses = !diagnostics.hasErrors();
    looseTree = shapeOf(ast, ast.program, true);
    check(source, ast, IntMode::Checked, diagnostics);
    for (const Diagnostic& diagnostic : diagnostics.all())
      if (diagnostic.severity == Severity::Error) errors.push_back(diagnostic);
  }
  [[nodiscard]] std::string fixed() const { return withFixes(source, diagnostics); }
  [[nodiscard]] bool allFixesAreSafe() const {
    return std::ranges::all_of(
        errors, [](const Diagnostic& error) { return !error.edits.empty() && !error.isGuess; });
  }

  Source source;
  Diagnostics diagnostics;
  bool parses;
  std::string looseTree;
  std::vector<Diagnostic> errors;
};

struct Tally {
  double mutants = 0;
  double placed = 0;
  double mended = 0;
  double safe = 0;
  double safeButWrong = 0;
  std::string originalTree;

  // Leaves out, doubles or swaps one token in every `every`.
  void mutate(const std::string& text, regex::Random& random, std::size_t every) {
    const Source valid("test", text);
    originalTree = Checked(text).looseTree;
    const Tokens all = tokenize(valid);
    std::vector<Range> tokens;
    for (std::size_t i = 0; i < all.size(); ++i)
      if (!all[i].isBlank()) tokens.push_back(all[i].range);
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
      const Range both = {tokens[i].begin, tokens[i + 1].end};
      const std::string first(valid.text(tokens[i]));
      const std::string gap(valid.text({tokens[i].end, tokens[i + 1].begin}));
      const std::string second(valid.text(tokens[i + 1]));
      const std::string space = gap.empty() ? " " : "";
      for (const auto& parts : {std::array<std::string, 4>{space, gap, second, ""},
                                {first, " ", first, gap + second},
                                {" " + second, gap + space, first, " "}}) {
        if (random.below(every) != 0) continue;
        std::string mutant = text;
        judge(mutant.replace(both.begin, both.end - both.begin,
                             parts[0] + parts[1] + parts[2] + parts[3]),
              both.begin, valid.position(both.begin).line, valid.position(both.end).line);
      }
    }
  }

  void judge(const std::string& text, std::uint32_t changed, std::uint32_t firstLine,
             std::uint32_t lastLine) {
    const Checked mutant(text);
    if (mutant.parses) return;
    const std::uint32_t line = mutant.source.position(mutant.errors[0].range.begin).line;
    const bool isPlaced =
        mutant.errors.size() == 1 && line + 1 >= firstLine && line <= lastLine + 1;
    const Checked fixed(mutant.fixed());
    const bool parses = fixed.parses;
    const bool isWrong = mutant.allFixesAreSafe() && fixed.looseTree != originalTree;
    safe += mutant.allFixesAreSafe() ? 1 : 0;
    safeButWrong += isWrong ? 1 : 0;
    for (const Diagnostic& error : mutant.errors)
      CHECK((!error.isGuess || error.help.ends_with('?')));
    mutants += 1;
    placed += isPlaced ? 1 : 0;
    mended += parses ? 1 : 0;
    INFO(text, "\n", mutant.fixed());
    CHECK((parses || std::ranges::any_of(mutant.errors, [](const Diagnostic& error) {
             return error.edits.empty();
           })));
    if (std::getenv("WHILEC_SHOW_MUTANTS") == nullptr) return;
    for (const Diagnostic& error : mutant.errors)
      std::cout << (isWrong               ? "wrong"
                    : !isPlaced           ? "misplaced"
                    : error.edits.empty() ? "no fix"
                    : error.isGuess       ? "guess"
                                          : "safe")
                << '\t' << error.code << '\t'
                << mutant.source.text(mutant.source.lineAround(changed)) << '\t' << error.message
                << '\t' << error.help << '\n';
  }

  void check(double leastPlaced) const {
    MESSAGE(mutants, " mutants: ", 100 * placed / mutants, "% placed, ", 100 * mended / mutants,
            "% mended, ", 100 * safe / mutants, "% safe, of which ", 100 * safeButWrong / safe,
            "% wrong");
    CHECK(mutants > 1000);
    CHECK(placed / mutants >= leastPlaced);
    CHECK(safe / mutants >= 0.30);
    CHECK(safeButWrong == 0);
    CHECK(mended / mutants >= 0.85);
  }
};

} // namespace

TEST_SUITE_BEGIN("repairs");

TEST_CASE("one slip in a written program gets one error, in its place, and mostly a fix") {
  std::set<std::filesystem::path> paths;
  for (const char* folder : {"/examples", "/tests/bench/programs"})
    for (const auto& entry : std::filesystem::directory_iterator(std::string(WHILEC_ROOT) + folder))
      if (entry.path().extension() == ".while") paths.insert(entry.path());
  regex::Random random(1);
  Tally tally;
  for (const auto& path : paths) tally.mutate(readBytes(path), random, 2);
  tally.check(0.998);
}

TEST_CASE("and so does one in a generated program") {
  regex::Random random(2);
  Tally tally;
  for (unsigned seed = 0; seed < 100; ++seed)
    tally.mutate(ProgramWriter(seed).program(), random, 16);
  tally.check(1);
}

TEST_CASE("a well indented program gets back its `;` and its braces") {
  double broken = 0;
  double restored = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    const LayoutWriter written(seed);
    const Checked stripped(written.stripped);
    if (stripped.parses) continue;
    const bool isRestored = Checked(stripped.fixed()).looseTree == Checked(written.whole).looseTree;
    INFO(written.stripped, "\n", stripped.fixed());
    CHECK((isRestored || !stripped.allFixesAreSafe()));
    // Fix All makes only the safe ones, which must not need the others.
    CHECK((!isRestored || stripped.allFixesAreSafe()));
    broken += 1;
    restored += isRestored ? 1 : 0;
  }
  MESSAGE(broken, " programs: ", 100 * restored / broken, "% restored");
  CHECK(broken > 1000);
  CHECK(restored == broken);
}

TEST_CASE("a sloppy layout never gets safe fixes that are wrong") {
  double broken = 0;
  double restored = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    const LayoutWriter written(seed, true);
    const Checked whole(written.whole);
    const Checked stripped(written.stripped);
    INFO(written.stripped, "\n", stripped.fixed());
    CHECK(std::ranges::none_of(whole.diagnostics.all(), isAboutLayout));
    if (stripped.parses) continue;
    const bool isRestored = Checked(stripped.fixed()).looseTree == whole.looseTree;
    CHECK((isRestored || !stripped.allFixesAreSafe()));
    broken += 1;
    restored += isRestored ? 1 : 0;
  }
  MESSAGE(broken, " sloppy programs: ", 100 * restored / broken, "% restored");
  CHECK(restored / broken >= 0.97);
}

TEST_CASE("the warnings' fixes, made one at a time in any order, give what the layout shows") {
  regex::Random random(3);
  std::size_t fixes = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    const LayoutWriter written(seed, true);
    std::string text = written.stripped;
    if (text.find('\t') != std::string::npos || !Checked(text).parses) continue;
    for (int round = 0; round < 100; ++round, ++fixes) {
      const Checked now(text);
      std::vector<Diagnostic> offers = now.diagnostics.all();
      std::erase_if(offers, [](const Diagnostic& offer) { return offer.edits.empty(); });
      if (offers.empty()) break;
      text =
          withEdits(now.source, {0, now.source.size()}, offers[random.below(offers.size())].edits);
    }
    INFO(written.stripped, "\n", text);
    CHECK(Checked(text).looseTree == Checked(written.whole).looseTree);
  }
  CHECK(fixes > 300);
}

TEST_CASE("each known mistake gets one error, and the fix that was meant") {
  const Source table = Source::read(WHILEC_ROOT "/tests/unit/mistakes.txt");
  const std::string start = "read x; read n; read i; new(a[9]);\n";
  const auto withLineEnds = [](std::string text) {
    for (std::size_t at = 0; (at = text.find("⏎")) != std::string::npos;) text.replace(at, 3, "\n");
    return text + "\n";
  };
  std::size_t cases = 0;
  for (std::uint32_t offset = 0; offset < table.size(); offset = table.lineAround(offset).end + 1) {
    const std::string row(table.text(table.lineAround(offset)));
    if (row.starts_with("## ")) continue;
    const std::size_t bar = row.find(" │ ");
    const std::size_t secondBar = row.find(" │ ", bar + 1);
    const std::string program = row.substr(bar + 5, secondBar - bar - 5);
    const Checked mistaken(start + withLineEnds(program));
    INFO(row);
    REQUIRE(mistaken.errors.size() == 1);
    CHECK(std::string(mistaken.errors[0].code) + (mistaken.errors[0].isGuess ? "?" : "") ==
          row.substr(0, bar));
    CHECK(mistaken.fixed() ==
          start +
              withLineEnds(secondBar == std::string::npos ? program : row.substr(secondBar + 5)));
    ++cases;
  }
  CHECK(cases > 50);
}

TEST_CASE("a header without its keyword is mended, though the body has mistakes too") {
  const auto fixed = [](const std::string& text) { return Checked("read x; " + text).fixed(); };
  CHECK(fixed("while (x < 9) { x++; }") == "read x; while (x < 9) do { x += 1; }");
  CHECK(fixed("if (x > 0) print(x);") == "read x; if (x > 0) then write(x);");
  CHECK(fixed("while (true) { if (x > 9) break; println(x) }") ==
        "read x; while (true) do { if (x > 9) then break; write(x) }");
}

TEST_CASE("an indented body stays whole, though it ends far from its header") {
  std::string python = "read n;\nwhile n > 0:\n";
  for (int lines = 1; lines < 6; ++lines) {
    python += "  if n > 5:\n    n = 3 * n + 1\n";
    const std::string fixed = Checked(python + "  n -= 1\nprint(n)\n").fixed();
    INFO(fixed);
    CHECK(fixed.ends_with("  n -= 1\n}\nwrite(n)\n"));
  }
  CHECK(Checked("read n;\nwhile n:\n  n = n - 1\n  write n\n").fixed() ==
        "read n;\nwhile n != 0 do {\n  n := n - 1;\n  write n\n}\n");
  CHECK(Checked("read n;\nWHILE n > 0 DO\n  n -= 1;\n  write n\nEND").fixed() ==
        "read n;\nwhile n > 0 do {\n  n -= 1;\n  write n\n}");
}

TEST_CASE("line numbers are one mistake") {
  const Checked listing(" 9  read n;\n10  while n > 0 do\n11    n := n -\n12      1\n");
  CHECK(listing.errors.size() == 1);
  CHECK(listing.fixed() == " read n;\n while n > 0 do\n   n := n -\n     1\n");
}

TEST_SUITE_END();
