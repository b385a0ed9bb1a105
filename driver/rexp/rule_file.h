// Token rules as text:
//
//   syntax course            optional, and for the lines below it
//   let LETTER = [a-z]       a named part
//   ID = {LETTER}^+          a rule
#pragma once

#include "driver/rexp/context.h"

namespace whilec::driver {

struct Rules {
  std::vector<std::string> names;
  std::vector<regex::Regex> regexes;
};

// The subject is the text that will be lexed. It only decides which warnings are given.
Rules readRules(Context& context, const Source& source, std::string_view subject);

// The place where no token starts, and how far the most hopeful rule got.
Diagnostic stuckAt(regex::Pool& pool, const Rules& rules, const Source& source,
                   std::uint32_t offset);

} // namespace whilec::driver
