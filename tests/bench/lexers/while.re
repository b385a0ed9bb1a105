// WhileRegs for re2c, on the bytes of valid UTF-8, with 0 as the sentinel.
#include "tests/bench/lexers/peers.h"

#define TOKEN(kind) *next++ = wordFor(whilec::TokenKind::kind, YYCURSOR - start); continue;

std::size_t scanWithRe2c(char* text, std::size_t, std::uint32_t* words) {
  const auto* start = reinterpret_cast<const unsigned char*>(text);
  const unsigned char* YYCURSOR = start;
  const unsigned char* YYMARKER = start;
  for (std::uint32_t* next = words;;) {
    /*!re2c
      re2c:define:YYCTYPE = "unsigned char";
      re2c:yyfill:enable = 0;

      string = ["] ([^"\\\n\r\x00] | [\\] [^\n\r\x00])*;
      comment = "/*" ([^*\x00] | [*]+ [^*/\x00])*;

      "while" | "do" | "if" | "then" | "else" | "for" | "upto" | "break" | "skip" | "read" | "write"
                                                                          { TOKEN(Keyword) }
      [a-zA-Z] [a-zA-Z0-9_]*                                              { TOKEN(Identifier) }
      [-:+*=!<>] "=" | [-+*/%<>!] | "&&" | "||"                           { TOKEN(Operator) }
      "0" | [1-9] [0-9]*                                                  { TOKEN(Number) }
      ";"                                                                 { TOKEN(Semicolon) }
      [()[\]]                                                             { TOKEN(Parenthesis) }
      [{}]                                                                { TOKEN(Brace) }
      ([ \t\f\n\r] | "\xC2\xA0" | "\xE2\x80\x87" | "\xE2\x80\xAF")+       { TOKEN(Whitespace) }
      string ["]                                                          { TOKEN(String) }
      "//" [^\n\r\x00]* | comment [*]+ "/"                                { TOKEN(Comment) }
      string [\\]? | comment [*]* | [^\x00] [\x80-\xBF]*                  { TOKEN(Error) }
      [\x00]                                                              { return next - words; }
    */
  }
}
