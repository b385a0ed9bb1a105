/* WhileRegs for flex, on the bytes of valid UTF-8. */
%option noyywrap nounput noinput 8bit never-interactive
%{
#include "tests/bench/lexers/peers.h"

#define YY_DECL static std::uint32_t* scanAll(const char* start, std::uint32_t* next)
#define yyterminate() return next
#define TOKEN(kind) *next++ = wordFor(whilec::TokenKind::kind, yytext + yyleng - start);
%}

STRING  \"([^"\\\n\r]|\\[^\n\r])*
COMMENT "/*"([^*]|"*"+[^*/])*

%%
while|do|if|then|else|for|upto|break|skip|read|write  TOKEN(Keyword)
[a-zA-Z][a-zA-Z0-9_]*                                 TOKEN(Identifier)
[-:+*=!<>]=|[-+*/%<>!]|&&|"||"                        TOKEN(Operator)
0|[1-9][0-9]*                                         TOKEN(Number)
;                                                     TOKEN(Semicolon)
[][()]                                                TOKEN(Parenthesis)
[{}]                                                  TOKEN(Brace)
([ \t\f\n\r]|\xC2\xA0|\xE2\x80\x87|\xE2\x80\xAF)+     TOKEN(Whitespace)
{STRING}\"                                            TOKEN(String)
"//"[^\n\r]*|{COMMENT}"*"+"/"                         TOKEN(Comment)
{STRING}\\?|{COMMENT}"*"*|.[\x80-\xBF]*               TOKEN(Error)
%%

std::size_t scanWithFlex(char* text, std::size_t size, std::uint32_t* words) {
  YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
  const std::uint32_t* end = scanAll(text, words);
  yy_delete_buffer(buffer);
  return end - words;
}
