/* The grammar of SIMPL, for an LR(1) generator. It says which token strings are programs and
   leaves out the precedence of operators, which changes only the tree. Every list recurs on the
   left, so only nesting makes the parser's stack deep. */

%start program
%token Name Integer Real String Char
/* No rule takes this one. It stands for `$`, an unclosed string and the like. */
%token Invalid
%%

program     : items | items "START" Name ;
items       : %empty | items heading | items declaration | items statement ;

heading     : title | title "(" ")" | title "(" params ")" ;
title       : segment | "REC" segment ;
segment     : "PROC" Name | type "FUNC" Name | type "FUNC" "FUNC" ;
params      : param | params "," param ;
param       : typed | "REF" typed ;
typed       : type Name | type "ARRAY" Name ;
type        : "INT" | "REAL" | "CHAR" | "STRING" ;

declaration : type scalars | type "ARRAY" arrays ;
scalars     : scalar | scalars "," scalar ;
scalar      : Name size | Name size "=" constant ;
arrays      : array | arrays "," array ;
array       : Name "(" Integer ")" size | Name "(" Integer ")" size "=" "(" constants ")" ;
size        : %empty | "[" Integer "]" ;
constants   : constant | constants "," constant ;
constant    : Integer | Real | "-" Integer | "-" Real | String | Char ;

statement   : variable ":=" expr
            | "IF" expr "THEN" block otherwise "END"
            | "WHILE" expr "DO" block "END"
            | "CASE" expr "OF" arms otherwise "END"
            | "CALL" Name | "CALL" Name arguments
            | "RETURN" | "RETURN" "(" expr ")"
            | "EXIT" | "ABORT"
            | "READ" "(" variables ")"
            | "WRITE" arguments | "WRITEL" | "WRITEL" arguments
            ;
block       : %empty | block statement ;
otherwise   : %empty | "ELSE" block ;
arms        : arm | arms arm ;
arm         : "\" constant "\" block ;
variables   : variable | variables "," variable ;
variable    : element | element part ;
element     : Name | Name "(" expr ")" ;

expr        : operand | expr binary operand ;
operand     : primary | unaries primary ;
unaries     : unary | unaries unary ;
primary     : atom | primary part ;
atom        : Integer | Real | String | Char | Name | Name arguments | "FUNC" arguments | "(" expr ")" ;
arguments   : "(" ")" | "(" exprs ")" ;
exprs       : expr | exprs "," expr ;
part        : "[" expr "]" | "[" expr "," expr "]" ;
unary       : "-" | ".NOT." | ".C." ;
binary      : "+" | "-" | "*" | "/" | "=" | "<>" | "<" | "<=" | ">" | ">=" | ".OR." | ".AND." | ".CON."
            | ".V." | ".X." | ".A." | ".LL." | ".LC." | ".RL." | ".RA."
            ;
