/* The lines of `whilec --dump-tokens`, as one would print them with flex. ASCII only. */
%option noyywrap nounput noinput never-interactive 8bit
%{
#include <stdio.h>
static unsigned line = 1, column = 1;
static void show(const char* name) {
  printf("%u:%u %s(%s)\n", line, column, name, yytext);
  column += yyleng;
}
static void pass(void) {
  for (int i = 0; i < yyleng; ++i, ++column)
    if (yytext[i] == '\n') ++line, column = 0;
}
%}
%%
while|do|if|then|else|for|upto|break|skip|read|write  show("KEYWORD");
[a-zA-Z][a-zA-Z0-9_]*                                 show("IDENT");
[-:+*=!<>]=|[-+*/%<>!]|&&|\|\|                        show("OP");
0|[1-9][0-9]*                                         show("NUM");
;                                                     show("SEMI");
[][()]                                                show("PAREN");
[{}]                                                  show("BRACE");
\"([^"\\\n]|\\.)*\"                                   show("STRING");
[ \t\f\n\r]+|"//".*|"/*"([^*]|\*+[^*/])*\*+"/"        pass();
.                                                     show("ERROR");
%%
int main(void) { return yylex(); }
