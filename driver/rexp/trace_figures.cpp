#include "driver/rexp/trace_figures.h"

#include <algorithm>

#include <fmt/format.h>

#include "driver/core/text/graphviz.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

// It needs no package. LaTeX may have no glyph for a character beyond Latin-1.
std::string latexText(std::string_view text) {
  std::string safe;
  for (const char32_t c : unicode::toCharacters(text)) {
    if (c == U'·') safe += "$\\cdot$";
    else if (c == U'⁺') safe += "$^+$";
    else if (c == U'…') safe += "\\dots{}";
    else if (unicode::isOneOf(c, U"\\{}$&#^_%~\"`<>|"))
      safe += fmt::format("\\symbol{{{}}}", std::uint32_t{c});
    else if (c > 0xFF || (c > 0x7E && c < 0xC0)) safe += latexText(unicode::byCode(c));
    else unicode::appendUtf8(safe, c);
  }
  return "\\texttt{" + safe + '}';
}

} // namespace

void printTraceTable(const std::vector<TraceRow>& rows) {
  constexpr std::size_t widestRegex = 60; // or it would not fit a slide
  std::size_t regexWidth = std::string_view("derivative").size();
  std::size_t textWidth = std::string_view("text").size();
  for (const TraceRow& row : rows) {
    regexWidth = std::max(regexWidth, unicode::countCharacters(row.regex));
    textWidth = std::max(textWidth, unicode::countCharacters(row.text));
  }
  if (regexWidth > widestRegex) return;
  const std::size_t digits = std::to_string(rows.size()).size();
  fmt::print("\n  {:{}}  {:{}}  {:{}}  value\n", "", digits, "derivative", regexWidth, "text",
             textWidth);
  for (std::size_t i = 0; i < rows.size(); ++i)
    fmt::print("  {:{}}  {:{}}  {:{}}  {}\n", i + 1, digits, rows[i].regex, regexWidth,
               rows[i].text, textWidth, rows[i].value);
}

void printTraceLatex(const std::vector<TraceRow>& rows) {
  fmt::print("\\begin{{tabular}}{{rlll}}\n  $i$ & derivative $r_i$ & text $|v_i|$ & value $v_i$ "
             "\\\\ \\hline\n");
  for (std::size_t i = 0; i < rows.size(); ++i)
    fmt::print("  {} & {} & {} & {} \\\\\n", i + 1, latexText(rows[i].regex),
               latexText(rows[i].text), latexText(rows[i].value));
  fmt::print("\\end{{tabular}}\n");
}

void printTraceDot(const std::vector<TraceRow>& rows, bool isSimplified) {
  constexpr std::size_t labelBytes = 80;
  fmt::print("digraph trace {{\n  rankdir=LR;\n  node [shape=box, style=rounded, "
             "fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\"];\n");
  for (std::size_t i = 1; i <= rows.size(); ++i) {
    const TraceRow& row = rows[i - 1];
    const bool isLast = i == rows.size();
    fmt::print("  r{} [label={}];\n", i,
               dotLabel(fmt::format("r{}\n{}", i, unicode::shortened(row.regex, labelBytes))));
    if (!isLast)
      fmt::print("  r{} -> r{} [label={}];\n", i, i + 1,
                 dotLabel("der " + row.character + (isSimplified ? "\nsimp" : "")));
    if (row.value.empty()) continue;
    fmt::print("  v{} [label={}];\n", i,
               dotLabel(fmt::format("v{}: {}\n{}", i, unicode::shortened(row.text, labelBytes),
                                    unicode::shortened(row.value, labelBytes))));
    fmt::print("  {{ rank=same; r{0} -> v{0} [{1}] }}\n", i,
               isLast ? "label=\" mkeps\"" : "style=dotted, arrowhead=none");
    if (!isLast)
      fmt::print("  v{} -> v{} [dir=back, label={}];\n", i, i + 1,
                 dotLabel((isSimplified ? "rectify\ninj " : "inj ") + row.character));
  }
  fmt::print("}}\n");
}

} // namespace whilec::driver
