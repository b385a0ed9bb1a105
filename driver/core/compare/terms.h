// Tokens, trees and maps as Scala prints them, found among whatever else a program has printed.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "parser/ast.h"

namespace whilec::driver {

// `Aop(+,Var(x),Num(1))` has three parts, of which the first has none of its own.
struct Term {
  std::string head;
  std::vector<Term> parts = {};
  // These two are known only of ours.
  Range place = {};
  bool isEnclosed = false; // in parentheses, or as good as
};

// As Scala prints it, cut if it is long.
std::string shown(const Term& term);

struct Printed {
  std::vector<Term> tokens;
  std::optional<std::vector<Term>> trees; // a `Set` may have any number
  std::optional<std::map<std::string, std::string>> variables;
};

// Scala prints a string with nothing to show where it ends. So the program's own strings, in order,
// are looked for. Each that is found, with or without its quotes, is given as the source has it.
// Throws a SourceError if a tree is cut short or nests too deeply.
Printed readPrinted(std::string_view text, const std::vector<std::string>& strings);

} // namespace whilec::driver
