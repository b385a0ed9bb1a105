#pragma once

#include <array>

#include "tests/unit/support.h"

namespace whilec {

// A nested and well indented program, written twice: whole, and as a beginner would, with none
// of its `;`, and without the braces of some or all of its bodies.
class LayoutWriter {
public:
  explicit LayoutWriter(unsigned seed)
      : random_(seed), step_(random_.pick(std::array{"  ", "    ", "\t"})),
        keptBraces_(random_.pick(std::array{0U, 0U, 3U, 7U})) {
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
    both(random_.pick(std::array{"", "", "", "", " // a remark", "\n", "\n// a line"}));
    both("\n" + margin);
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
    case 6: return (void)body("while " + condition() + " do", margin, depth);
    case 7: return (void)body("for n := 1 upto " + number() + " do", margin, depth);
    case 8:
    case 9:
    case 10: {
      bool hasBraces = body("if " + condition() + " then", margin, depth);
      for (bool isOver = false; !isOver && random_.below(2) == 0;) {
        both(hasBraces && random_.below(2) == 0 ? " " : "\n" + margin);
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
    both("\n" + margin + step_);
    statements(margin + step_, depth - 1, 1 + random_.below(3));
    brace("\n" + margin + "}");
    return hasBraces;
  }

  regex::Random random_;
  std::string step_;
  std::size_t keptBraces_; // in ten
};

} // namespace whilec
