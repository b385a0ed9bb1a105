// rexp's subcommands. Each prints its answer, and returns whether that answer is "yes".
#pragma once

#include <string>

#include "driver/common/report.h"
#include "lexer/regex/simplify.h"

namespace whilec::driver {

// What every subcommand works with.
struct Context {
  regex::Pool pool;
  Reporter reporter;
};

enum class MachineFormat : std::uint8_t { Text, Dot };

bool match(Context& context, const std::string& pattern, std::u32string_view subject);
bool search(Context& context, const std::string& pattern, std::u32string_view subject,
            bool ignoreCase);
bool equiv(Context& context, const std::string& first, const std::string& second);
bool trace(Context& context, const std::string& pattern, std::u32string_view subject,
           regex::Simp level);
bool lex(Context& context, const std::string& rulesPath, const std::string& path);
bool dfa(Context& context, const std::string& pattern, MachineFormat format);
bool arden(Context& context, const std::string& path);

} // namespace whilec::driver
