// Runs Chris Kuklewicz's POSIX submatch cases through search. Each line of each .txt file in the
// given folder is `id pattern subject expected`; a negative id marks a forbidden answer.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "lexer/regex/automata/search.h"
#include "lexer/regex/support/unicode.h"

using namespace whilec::regex;

int main(int argc, char** argv) try {
  constexpr int skipped = 77;
  if (argc < 2 || *argv[1] == '\0') {
    std::cout << "no data: set WHILEC_POSIX_DATA to the folder of the cases\n";
    return skipped;
  }
  int right = 0;
  int avoided = 0;
  int wrong = 0;
  for (const auto& entry : std::filesystem::directory_iterator(argv[1])) {
    if (entry.path().extension() != ".txt") continue;
    std::ifstream file(entry.path());
    std::string pattern;
    int lineNumber = 0;
    for (std::string line; std::getline(file, line);) {
      ++lineNumber;
      std::string id, written, subject, expected;
      if (!(std::istringstream(line) >> id >> written >> subject >> expected)) continue;
      if (written != "SAME") pattern = written;
      for (std::size_t at = 0; (at = expected.find("-1")) != std::string::npos;)
        expected.replace(at, 2, "?");

      // The files have no column for flags, and this one case is meant to ignore case.
      const bool ignoreCase = entry.path().filename() == "basic3.txt" && id == "34";
      Pool pool;
      const std::string found = show(search(pool, parsePattern(pool, pattern, {ignoreCase, true}),
                                            toCharacters(subject == "NULL" ? "" : subject)));
      const bool forbidden = id[0] == '-';
      if ((found == expected) != forbidden) {
        ++(forbidden ? avoided : right);
      } else {
        ++wrong;
        std::cout << entry.path().filename().string() << ':' << lineNumber << ": " << line
                  << " gave " << found << '\n';
      }
    }
  }
  std::cout << right << " right answers, " << avoided << " forbidden answers avoided, " << wrong
            << " wrong\n";
  return wrong == 0 && right > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cout << error.what() << '\n';
  return 1;
}
