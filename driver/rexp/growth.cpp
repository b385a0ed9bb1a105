// rexp growth
#include "lexer/regex/lecture/growth.h"

#include <array>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "driver/rexp/input.h"
#include "driver/rexp/other_notation.h"
#include "lexer/regex/automata/language.h"
#include "lexer/support/escapes.h"
#include "lexer/support/unicode.h"

namespace whilec::driver {
namespace {

struct Series {
  std::string_view column;
  std::string_view legend;
  std::string_view colour;
  std::optional<regex::Simp> simp; // of the derivatives; with none, it is the backtracking matcher
};

constexpr auto allSeries = std::to_array<Series>({
    {"none", "size, not simplified", "#e69f00", regex::Simp::None},
    {"basic", "size, basic simplification", "#56b4e9", regex::Simp::Basic},
    {"full", "size, full simplification", "#000000", regex::Simp::Full},
    {"backtracking", "steps of backtracking", "#d55e00", std::nullopt},
});

struct Row {
  std::uint32_t n;
  std::array<std::optional<std::uint64_t>, allSeries.size()> values;
};

// `{n}`, `{n,}`, `{0,n}` and `{n,n}` get the number, and so do `^n` and `ⁿ`.
std::string withCount(std::string text, std::uint32_t n, bool isCourse) {
  for (const std::string_view power : {"^n", "ⁿ"})
    for (std::size_t at = 0; isCourse && (at = text.find(power, at)) != std::string::npos; ++at)
      if (at > 0 && text[at - 1] != '[') text.replace(at, power.size(), "{n}");
  for (std::size_t open = 0; (open = text.find('{', open)) != std::string::npos; ++open) {
    if (open > 0 && text[open - 1] == '\\') continue;
    for (std::size_t i = open + 1;
         i < text.size() &&
         unicode::isOneOf(static_cast<unsigned char>(text[i]), U"n0123456789,. ");
         ++i)
      if (text[i] == 'n') text.replace(i, 1, std::to_string(n));
  }
  return text;
}

std::vector<Row> measure(Context& context, const std::string& pattern,
                         const GrowthOptions& options) {
  constexpr std::uint64_t largestSize = 1'000'000'000'000;
  constexpr std::uint64_t mostSteps = 30'000'000;
  std::vector<Row> rows;
  for (std::uint32_t n = options.step; n <= options.largest; n += options.step) {
    const auto read = [&](const std::string& text) {
      const std::string counted = withCount(text, n, context.syntax == regex::Syntax::Course);
      const regex::Regex r = patternArgument(context, counted).regex;
      doubtThePlus(context, counted);
      return r;
    };
    const regex::Regex r = read(pattern);
    const std::optional<regex::Difference> shortest =
        difference(context.pool, overLetters(context, read(options.subject)), context.pool.zero());
    if (!shortest) throw std::runtime_error("no string matches the pattern for the subject");
    context.isQuiet = true; // any warning has been given

    Row row = {n, {}};
    for (std::size_t i = 0; i < allSeries.size(); ++i) {
      if (!rows.empty() && !rows.back().values[i]) continue; // it has gone off the graph
      const std::optional<regex::Simp> simp = allSeries[i].simp;
      row.values[i] = simp ? largestDerivative(context.pool, r, shortest->text, *simp, largestSize)
                           : backtrackingSteps(r, shortest->text, mostSteps);
    }
    rows.push_back(row);
  }
  return rows;
}

void printCsv(const std::vector<Row>& rows) {
  fmt::print("n");
  for (const Series& series : allSeries) fmt::print(",{}", series.column);
  for (const Row& row : rows) {
    fmt::print("\n{}", row.n);
    for (const std::optional<std::uint64_t> value : row.values)
      fmt::print(",{}", value ? std::to_string(*value) : "");
  }
  fmt::print("\n");
}

std::string xmlText(std::string_view text) {
  std::string safe;
  for (const char c : unicode::escaped(text)) {
    if (c == '<') safe += "&lt;";
    else if (c == '>') safe += "&gt;";
    else if (c == '&') safe += "&amp;";
    else safe += c;
  }
  return safe;
}

// The scale is logarithmic, so exponential growth is a straight line.
void printSvg(const std::vector<Row>& rows, const std::string& title) {
  constexpr double left = 60;
  constexpr double right = 560;
  constexpr double top = 50;
  constexpr double bottom = 370;
  std::uint64_t largest = 10;
  for (const Row& row : rows)
    for (const std::optional<std::uint64_t> value : row.values)
      largest = std::max(largest, value.value_or(0));
  const int decades = static_cast<int>(std::ceil(std::log10(static_cast<double>(largest))));
  const auto x = [&](double n) { return left + (right - left) * n / rows.back().n; };
  const auto y = [&](double decade) { return bottom - (bottom - top) * decade / decades; };

  fmt::print(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 420" font-family="sans-serif" font-size="14">
<rect width="800" height="420" fill="white"/>
<text x="{}" y="28" font-size="18">{}</text>
<text x="{}" y="410" text-anchor="middle" font-style="italic">n</text>
)",
      left, xmlText(title), (left + right) / 2);
  for (int decade = 0; decade <= decades; ++decade)
    fmt::print(
        R"(<path d="M{0} {2:.1f}H{1}" stroke="#ddd"/><text x="{3}" y="{2:.1f}" dy="5" text-anchor="end">10<tspan dy="-6" font-size="10">{4}</tspan></text>
)",
        left, right, y(decade), left - 8, decade);
  for (std::size_t i = rows.size(); i > 0; i -= std::min(i, (rows.size() + 5) / 6))
    fmt::print(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>
)",
               x(rows[i - 1].n), bottom + 20, rows[i - 1].n);
  for (std::size_t i = 0; i < allSeries.size(); ++i) {
    std::vector<std::string> points;
    for (const Row& row : rows)
      if (row.values[i])
        points.push_back(
            fmt::format("{:.1f},{:.1f}", x(row.n),
                        y(std::log10(std::max(1.0, static_cast<double>(*row.values[i]))))));
    // Each line is thinner than the last, so that it shows on top of one that it lies on.
    fmt::print(
        R"(<g stroke="{0}" stroke-width="{4}" fill="none"><polyline points="{1}"/><path d="M575 {2}h24"/></g><text x="605" y="{2}" dy="5">{3}</text>
)",
        allSeries[i].colour, fmt::join(points, " "), 70 + 24 * i, allSeries[i].legend,
        std::to_array({9.0, 5.5, 2.5, 1.5})[i]);
  }
  fmt::print("</svg>\n");
}

} // namespace

bool growth(Context& context, const std::string& pattern, const GrowthOptions& options) {
  constexpr std::uint32_t mostRows = 1000;
  if (options.step > options.largest || options.largest / options.step > mostRows)
    throw std::runtime_error(fmt::format("--max divided by --step must be from 1 to {}", mostRows));
  const std::vector<Row> rows = measure(context, pattern, options);
  if (options.form == Form::Svg) printSvg(rows, fmt::format("{} on {}", pattern, options.subject));
  else printCsv(rows);
  return true;
}

} // namespace whilec::driver
