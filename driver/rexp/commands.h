// rexp's subcommands. Each prints its answer, and returns whether that answer is "yes".
#pragma once

#include <string>

#include "driver/core/text/token_printer.h"
#include "driver/rexp/context.h"
#include "lexer/regex/automata/dfa.h"
#include "lexer/regex/simplify.h"

namespace whilec::driver {

enum class Form : std::uint8_t { Text, Dot, Latex, Csv, Svg };

struct DfaOptions {
  bool minimise = false;
  Form form = Form::Text;
};

struct GrowthOptions {
  std::string subject = "a{n}";
  std::uint32_t largest = 30;
  std::uint32_t step = 1;
  Form form = Form::Csv;
};

bool match(Context& context, const std::string& pattern, std::u32string_view subject);
// Lists no more than `most` values.
bool matchAll(Context& context, const std::string& pattern, std::u32string_view subject,
              std::size_t most);
bool search(Context& context, const std::string& pattern, std::u32string_view subject,
            bool ignoreCase);
bool match(Context& context, const Source& automaton, std::u32string_view subject);
bool equiv(Context& context, const std::string& first, const std::string& second);
// The same for automata, or for one automaton and one pattern.
bool equiv(Context& context, const std::vector<Source>& automata,
           const std::vector<std::string>& patterns);
bool trace(Context& context, const std::string& pattern, std::u32string_view subject,
           regex::Simp level, Form form);
bool traceBits(Context& context, const std::string& pattern, std::u32string_view subject);
bool der(Context& context, const std::string& pattern, std::u32string_view subject,
         regex::Simp level);
bool simp(Context& context, const std::string& pattern, regex::Simp level);
bool growth(Context& context, const std::string& pattern, const GrowthOptions& options);
bool lex(Context& context, const Source& ruleFile, const Source& source, TokenFormat format,
         const std::vector<std::string>& skipped);
regex::StateMachine automatonOf(Context& context, const std::string& pattern,
                                const DfaOptions& options);
// The same by subsets, from an automaton's file.
regex::StateMachine automatonOf(Context& context, const Source& file, const DfaOptions& options);
bool dfa(const Context& context, const regex::StateMachine& machine, Form form);
bool draw(Context& context, const Source& file);
bool arden(Context& context, const Source& file);

} // namespace whilec::driver
