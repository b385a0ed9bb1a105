// A step of the build: computes the tables of WhileRegs, and writes them as C++ to the given path.
#include <exception>
#include <fstream>
#include <iostream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "lexer/cached/tables.h"
#include "lexer/textbook.h"

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: write_tables OUTPUT");
  whilec::regex::Pool pool;
  const auto tables = whilec::cached::computeTables(pool, whilec::tokenRegexes(pool));

  std::ofstream out;
  out.exceptions(std::ios::failbit | std::ios::badbit);
  out.open(argv[1]);
  out << fmt::format(R"(// Computed from lexer/while_regs.h by lexer/cached/write_tables.cpp.
#include "lexer/cached/tables.h"

whilec::cached::Tables whilec::cached::whileTables() {{
  static constexpr std::uint32_t columnStarts[] = {{{}}};
  static constexpr std::uint32_t nextStates[] = {{{}}};
  static constexpr std::uint32_t tokenKinds[] = {{{}}};
  alignas(64) static constexpr std::uint32_t byteSteps[] = {{{}}};
  return {{columnStarts, nextStates, tokenKinds, byteSteps}};
}}
)",
                     fmt::join(tables.columnStarts, ","), fmt::join(tables.nextStates, ","),
                     fmt::join(tables.tokenKinds, ","), fmt::join(tables.byteSteps, ","));
  out.close();
  return 0;
} catch (const std::exception& error) {
  std::cerr << "write_tables: " << error.what() << '\n';
  return 1;
}
