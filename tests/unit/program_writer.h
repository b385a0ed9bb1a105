#pragma once

#include <array>

#include "tests/unit/support.h"

namespace whilec {

// Valid programs, made at random in several styles of layout.
class ProgramWriter {
public:
  explicit ProgramWriter(unsigned seed)
      : random_(seed), step_(random_.pick(std::array{"  ", "    ", "\t"})),
        bracesOnOwnLine_(random_.below(4) == 0) {}

  std::string program() {
    return "read n;\ntotal := 0;\ncount := 1;\nx := n;\nnew(cells[n + 1]);\n" + statements("", 3) +
           "\n";
  }

private:
  std::string name() { return random_.pick(std::array{"n", "total", "count", "x"}); }
  std::string place() { return random_.below(4) == 0 ? "cells[" + number(1) + "]" : name(); }
  std::string operand(int depth) {
    const std::size_t choice = random_.below(10);
    if (choice < 3) return std::to_string(random_.below(20));
    if (choice == 3 && depth > 0) return "(" + operand(0) + " + " + number(depth - 1) + ")";
    return depth > 0 ? place() : name();
  }
  std::string number(int depth = 2) {
    std::string text = operand(depth - 1);
    while (random_.below(5) < 2)
      text += random_.pick(std::array{" + ", " - ", " * ", " / ", " % "}) + operand(depth - 1);
    return text;
  }
  std::string condition() {
    const std::string first =
        number() + random_.pick(std::array{" < ", " == ", " != ", " >= "}) + number(1);
    return random_.below(5) == 0 ? first + random_.pick(std::array{" && ", " || "}) + condition()
                                 : first;
  }
  std::string body(const std::string& margin, int depth) {
    const std::size_t choice = random_.below(8);
    if (choice == 0) return " " + statement(margin, 0);
    if (choice == 1) return "\n" + margin + step_ + statement(margin, 0);
    if (choice == 2) return " { " + statement(margin, 0) + "; " + statement(margin, 0) + " }";
    return (bracesOnOwnLine_ ? "\n" + margin : " ") + "{\n" +
           statements(margin + step_, depth - 1) + "\n" + margin + "}";
  }
  std::string statement(const std::string& margin, int depth) {
    switch (random_.below(depth > 0 ? 11 : 6)) {
    case 0: return "write " + (random_.below(2) == 0 ? number() : "\"some text\"");
    case 1: return "read " + place();
    case 2: return place() + " += " + number();
    case 6: return "if " + condition() + " then" + body(margin, depth);
    case 7: {
      const std::string first = "if " + condition() + " then" + body(margin, depth);
      return first + (first.ends_with("}") ? " " : "\n" + margin) + "else" + body(margin, depth);
    }
    case 8: return "while " + condition() + " do" + body(margin, depth);
    case 9: return "for x := " + number(1) + " upto " + number() + " do" + body(margin, depth);
    default: return place() + " := " + number();
    }
  }
  std::string statements(const std::string& margin, int depth) {
    std::string text = margin + statement(margin, depth);
    for (std::size_t more = 1 + random_.below(3); more > 0; --more)
      text += ";\n" + margin + statement(margin, depth);
    return text;
  }

  regex::Random random_;
  std::string step_;
  bool bracesOnOwnLine_;
};

} // namespace whilec
