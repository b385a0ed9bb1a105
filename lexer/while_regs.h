// WhileRegs: the tokens of the While language. All three engines are computed from this file.
//
// The longest match wins, and then the earlier record. `err` matches any one character, so every
// text has tokens, and mistakes are left for the parser to explain.
#pragma once

#include <array>
#include <string_view>

#include "lexer/token.h"

namespace whilec {

struct TokenRule {
  std::string_view record;
  std::string_view dumpName;
  std::string_view pattern;
};

// clang-format off
inline constexpr std::array<TokenRule, 11> tokenRules = {{
  {"k",   "KEYWORD",    R"(while|do|if|then|else|for|upto|break|skip|read|write)"},
  {"i",   "IDENT",      R"([a-zA-Z][a-zA-Z0-9_]*)"},
  {"o",   "OP",         R"(:=|\+=|-=|\*=|\+|-|\*|/|%|==|!=|<|<=|>|>=|&&|\|\||!)"},
  {"n",   "NUM",        R"(0|[1-9][0-9]*)"},
  {"s",   "SEMI",       R"(;)"},
  {"p",   "PAREN",      R"([][()])"},
  {"b",   "BRACE",      R"([{}])"},
  {"w",   "WHITESPACE", R"([ \t\f\n\r\u{a0}\u{2007}\u{202f}]+)"},
  {"str", "STRING",     R"("([^"\\\n\r]|\\[^\n\r])*")"},
  {"c",   "COMMENT",    R"(//[^\n\r]*|/\*~(.*\*/.*)\*/)"},
  {"err", "ERROR",      R"("([^"\\\n\r]|\\[^\n\r])*\\?|/\*~(.*\*/.*)|.)"},
}};
// clang-format on

constexpr const TokenRule& ruleOf(TokenKind kind) {
  return tokenRules[static_cast<std::size_t>(kind)];
}

static_assert(ruleOf(TokenKind::Error).record == "err");

} // namespace whilec
