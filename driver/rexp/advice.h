// Advice that names a way to change something. The command has an option for that, and the page a
// control, so a message asks here for the words that suit where it is shown.
#pragma once

#include <cstdint>
#include <string>

namespace whilec::driver {

enum class Surface : std::uint8_t {
  Command,
  Page,
  PageRules, // the page's Token rules, which heed neither its Notation nor its Alphabet
};

enum class Advice : std::uint8_t { UseCourse, UsePosix, DigitsAsLetters, SimplifyFully };

inline std::string wordsFor(Advice advice, Surface surface) {
  const auto choose = [&](const char* command, const char* page, const char* rules) {
    switch (surface) {
    case Surface::Command: return command;
    case Surface::Page: return page;
    case Surface::PageRules: break;
    }
    return rules;
  };
  switch (advice) {
  case Advice::UseCourse:
    return choose("add --syntax=course, or set REXP_SYNTAX=course", "change the Notation",
                  "start with the line `syntax course`");
  case Advice::UsePosix:
    return choose("use --syntax=posix", "change the Notation",
                  "leave out the line `syntax course`");
  case Advice::DigitsAsLetters:
    return choose("add --alphabet 01", "type 01 under Alphabet", "put them in quotes");
  case Advice::SimplifyFully: break;
  }
  return choose("try --simp=full", "choose Full simplification", "");
}

} // namespace whilec::driver
