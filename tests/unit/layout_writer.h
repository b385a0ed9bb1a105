#pragma once

#include <array>

#include "tests/unit/support.h"

namespace whilec {

// A nested and well indented program, written twice: whole, and as a beginner would, with none
// of its `;`, and without the braces of some or all of its bodies. A sloppy one also has
// tabs among its blanks, lines that are one blank off, and wrapped headers, and may keep its `;`.
class LayoutWriter {
public:
  explicit LayoutWriter(unsigned seed, bool isSloppy = false)
      : random_(seed), isSloppy_(isSloppy), step_(random_.pick(std::array{"  ", "    ", "\t"})),
        keptBraces_(random_.pick(std::array{0U, 0U, 3U, 7U})) {
    if (isSloppy) {
      step_ = random_.pick(std::array{"  ", "    ", "    "});
      tab_ = random_.pick(std::array{0U, 0U, 0U, 2U, 4U, 8U});
      slips_ = step_.size() == 4 && random_.below(2) == 0;
      keepsSemicolons_ = random_.below(2) == 0;
    }
    both("read n");
    separate("");
    both("new(a[9])");
    separate("");
    statements("", 3, 1 + random_.below(3));
    both("\n");
  }

  std::string whole;
  std::string stripped;

private:
  void both(const std::string& text) {
    whole += text;
    stripped += text;
  }
  void separate(const std::string& margin) {
    whole += ";";
    if (keepsSemicolons_) stripped += ";";
    both(random_.pick(std::array{"", "", "", "", " // a remark", "\n", "\n// a line"}));
    both(line(margin));
  }
  std::string line(std::string margin) {
    if (slips_ && random_.below(8) == 0) margin += ' ';
    if (tab_ > 0 && random_.below(2) == 0)
      margin = std::string(margin.size() / tab_, '\t') + std::string(margin.size() % tab_, ' ');
    return "\n" + margin;
  }
  std::string header(const std::string& first, const std::string& last, const std::string& margin) {
    std::string text = first + " " + condition();
    if (isSloppy_ && random_.below(6) == 0) text += line(margin + "      ") + "&& n < 7";
    return text + (isSloppy_ && random_.below(6) == 0 ? line(margin) : " ") + last;
  }
  std::string number() {
    return random_.pick(std::array{"n", "1", "n - 1", "a[n]", "(n + 2) * 3", "-n", "a[a[0]] % 2"});
  }
  std::string condition() {
    return random_.pick(
        std::array{"n > 0", "(n != 3)", "true", "!(n < a[1])", "0 < n && n < 9", "1 < n"});
  }

  void statements(const std::string& margin, int depth, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) separate(margin);
      statement(margin, depth);
    }
  }

  void statement(const std::string& margin, int depth) {
    switch (random_.below(depth > 0 ? 12 : 6)) {
    case 0: return both("write " + number());
    case 1:
      return both(
          random_.pick(std::array{"write \"text\"", "skip", "break", "read n", "new(a[n])"}));
    case 2: return both("a[" + number() + "] := " + number());
    case 3: return both("n += " + number());
    case 6: return (void)body(header("while", "do", margin), margin, depth);
    case 7: return (void)body("for n := 1 upto " + number() + " do", margin, depth);
    case 8:
    case 9:
    case 10: {
      bool hasBraces = body(header("if", "then", margin), margin, depth);
      for (bool isOver = false; !isOver && random_.below(2) == 0;) {
        both(hasBraces && random_.below(2) == 0 ? " " : line(margin));
        isOver = random_.below(3) > 0;
        hasBraces = body(isOver ? "else" : "else if " + condition() + " then", margin, depth);
      }
      return;
    }
    default: return both("n := " + number());
    }
  }

  // True if the stripped program has the braces too.
  bool body(const std::string& header, const std::string& margin, int depth) {
    const bool hasBraces = random_.below(10) < keptBraces_;
    const auto brace = [&](const std::string& text) {
      whole += text;
      if (hasBraces) stripped += text;
    };
    both(header);
    brace(" {");
    both(line(margin + step_));
    statements(margin + step_, depth - 1, 1 + random_.below(3));
    brace("\n" + margin + "}");
    return hasBraces;
  }

  regex::Random random_;
  bool isSloppy_;
  bool slips_ = false;
  bool keepsSemicolons_ = false;
  std::size_t tab_ = 0;
  std::string step_;
  std::size_t keptBraces_; // in ten
};

} // namespace whilec
