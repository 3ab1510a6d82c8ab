/* The grammar of Obluková. Rules 1 to 9 are the paper's, with its numbers. It does not list the other
   six: these use the rest of its symbols, and leave its continuation grammar as it is.

     simplc lab examples/grammars/oblukova.y --recovery continuation --parse 'begin a == b; end' */
%token begin end read write id int string
%%
PROGRAM    : begin BODY end ;
BODY       : %empty | STATEMENT ';' BODY ;
TERM       : int | id ;
STATEMENT  : id '=' EXPRESSION ;
EXPRESSION : TERM EXP ;
EXP        : '-' EXPRESSION | %empty ;

EXP        : '+' EXPRESSION ;
TERM       : '(' EXPRESSION ')' ;
STATEMENT  : read EXPRESSION | write TYPE EXPRESSION ;
TYPE       : int | string ;
