// rexp's subcommands. Each prints its answer, and returns whether that answer is "yes".
#pragma once

#include <string>

#include "driver/common/report.h"
#include "lexer/regex/simplify.h"

namespace whilec::driver {

// What every subcommand works with.
struct Session {
  regex::Pool pool;
  Reporter reporter;
};

enum class MachineFormat : std::uint8_t { Text, Dot };

bool match(Session& session, const std::string& pattern, std::u32string_view subject);
bool search(Session& session, const std::string& pattern, std::u32string_view subject,
            bool ignoreCase);
bool equiv(Session& session, const std::string& first, const std::string& second);
bool trace(Session& session, const std::string& pattern, std::u32string_view subject,
           regex::Simp level);
bool lex(Session& session, const std::string& rulesPath, const std::string& path);
bool dfa(Session& session, const std::string& pattern, MachineFormat format);
bool arden(Session& session, const std::string& path);

} // namespace whilec::driver
