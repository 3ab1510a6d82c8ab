/* The language of simpl.y as an operator precedence grammar, for the prefix method. It has the small
   changes that section 7 of Meertens and van Vliet allows: an invisible operator between statements,
   and a terminal of its own for each second use of a token. */

%token Name Integer Real String Char
%invisible ";"
%written "⊖" "-"               /* monadic */
%written "⟨" "\"               /* before the constant of an arm */
%written "⟩" "\"               /* after it */
%written "¦" ","               /* between parameters */
%written "func" "FUNC"         /* as a name */
%%

program     : %empty | items | items "START" name | "START" name ;
items       : item | items ";" item ;
item        : statement | declaration | heading ;
name        : Name ;
func        : "func" ;

heading     : segment | "REC" segment ;
segment     : "PROC" signature | "INT" function | "REAL" function | "CHAR" function | "STRING" function ;
function    : "FUNC" signature | "FUNC" func_signature ;
signature   : name | name "(" ")" | name "(" params ")" ;
func_signature : func | func "(" ")" | func "(" params ")" ;
params      : param | params "¦" param ;
param       : typed | "REF" typed ;
typed       : "INT" formal | "REAL" formal | "CHAR" formal | "STRING" formal ;
formal      : name | "ARRAY" name ;

declaration : "INT" declared | "REAL" declared | "CHAR" declared | "STRING" declared ;
declared    : scalars | "ARRAY" arrays ;
scalars     : scalar | scalars "," scalar ;
scalar      : sized | sized "=" constant ;
sized       : name | name "[" integer "]" ;
arrays      : array | arrays "," array ;
array       : sized_array | sized_array "=" values ;
sized_array : bounded | bounded "[" integer "]" ;
bounded     : name "(" integer ")" ;
values      : "(" constants ")" ;
constants   : constant | constants "," constant ;
constant    : number | "⊖" number | text ;
number      : integer | Real ;
integer     : Integer ;
text        : String | Char ;

statement   : variable ":=" expr
            | "IF" expr "THEN" "END"
            | "IF" expr "THEN" block "END"
            | "IF" expr "THEN" "ELSE" "END"
            | "IF" expr "THEN" "ELSE" block "END"
            | "IF" expr "THEN" block "ELSE" "END"
            | "IF" expr "THEN" block "ELSE" block "END"
            | "WHILE" expr "DO" "END"
            | "WHILE" expr "DO" block "END"
            | "CASE" expr "OF" arms "END"
            | "CASE" expr "OF" arms "ELSE" "END"
            | "CASE" expr "OF" arms "ELSE" block "END"
            | "CALL" call
            | "RETURN" | "RETURN" enclosed
            | "EXIT" | "ABORT"
            | "READ" targets
            | "WRITE" arguments | "WRITEL" | "WRITEL" arguments
            ;
block       : statement | block ";" statement ;
arms        : label | arms ";" label | arms ";" statement ;
label       : "⟨" constant "⟩" ;
targets     : "(" variables ")" ;
variables   : variable | variables "," variable ;
variable    : element | element "[" range "]" ;
element     : name | name "(" expr ")" ;

expr        : conjunction | expr ".OR." conjunction ;
conjunction : relation | conjunction ".AND." relation ;
relation    : joined | relation "=" joined | relation "<>" joined | relation "<" joined
            | relation "<=" joined | relation ">" joined | relation ">=" joined ;
joined      : sum | joined ".CON." sum ;
sum         : product | sum "+" product | sum "-" product ;
product     : bits | product "*" bits | product "/" bits ;
bits        : mask | bits ".V." mask | bits ".X." mask ;
mask        : shift | mask ".A." shift ;
shift       : operand | shift ".LL." operand | shift ".LC." operand | shift ".RL." operand | shift ".RA." operand ;
operand     : primary | "⊖" operand | ".NOT." operand | ".C." operand ;
primary     : number | text | call | func "(" ")" | func "(" exprs ")" | enclosed | primary "[" range "]" ;
call        : name | name "(" ")" | name "(" exprs ")" ;
enclosed    : "(" expr ")" ;
arguments   : "(" ")" | "(" exprs ")" ;
exprs       : expr | exprs "," expr ;
range       : expr | expr "," expr ;
