/* A calculator as people write one for yacc. The lab reads the grammar and leaves the C alone.

     simplc lab examples/grammars/calculator.y --parse 'x = 2 * (3 + ; x' */
%{
#include <stdio.h>
static double memory[26];
%}

%union { double value; int slot; }

%token <value> NUMBER
%token <slot> NAME
%type <value> expr

%right '='
%nonassoc '<'
%left '+' '-'
%left '*' '/'
%right NEGATE

%%

session : /* nothing */
        | session { printf("> "); } expr ';'  { printf("%g\n", $3); }
        | session error ';'                   { yyerrok; /* skip to the '}' or ';' */ }

expr    : NUMBER
        | NAME                    { $$ = memory[$1]; }
        | NAME '=' expr           { $$ = memory[$1] = $3; }
        | expr '<' expr           { $$ = $1 < $3; }
        | expr '+' expr           { $$ = $1 + $3; }
        | expr '-' expr           { $$ = $1 - $3; }
        | expr '*' expr           { $$ = $1 * $3; }
        | expr '/' expr           { if ($3 == 0) { yyerror("division by zero {"); YYERROR; } $$ = $1 / $3; }
        | '-' expr %prec NEGATE   { $$ = -$2; }
        | '(' expr ')'            { $$ = $2; }
        ;

%%

int main(void) { return yyparse(); }
