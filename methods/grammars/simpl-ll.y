/* The language of simpl.y as an LL(1) grammar, for the continuation method: lists recur on the
   right, and what two rules begin with is factored out. */

%token Name Integer Real String Char Invalid
%%

program        : item program | "START" Name | %empty ;
item           : statement | "REC" recursive | procedure | type after_type ;
after_type     : scalar scalars | "ARRAY" array arrays | function ;

recursive      : procedure | type function ;
procedure      : "PROC" Name formals ;
function       : "FUNC" function_name formals ;
function_name  : Name | "FUNC" ;
formals        : %empty | "(" maybe_params ")" ;
maybe_params   : %empty | param params ;
params         : %empty | "," param params ;
param          : maybe_ref type maybe_array Name ;
maybe_ref      : %empty | "REF" ;
maybe_array    : %empty | "ARRAY" ;
type           : "INT" | "REAL" | "CHAR" | "STRING" ;

scalars        : %empty | "," scalar scalars ;
scalar         : Name size value ;
value          : %empty | "=" constant ;
arrays         : %empty | "," array arrays ;
array          : Name "(" Integer ")" size values ;
values         : %empty | "=" "(" constant constants ")" ;
size           : %empty | "[" Integer "]" ;
constants      : %empty | "," constant constants ;
constant       : number | "-" number | String | Char ;
number         : Integer | Real ;

statement      : variable ":=" expr
               | "IF" expr "THEN" block otherwise "END"
               | "WHILE" expr "DO" block "END"
               | "CASE" expr "OF" arm arms otherwise "END"
               | "CALL" Name maybe_arguments
               | "RETURN" maybe_enclosed
               | "EXIT" | "ABORT"
               | "READ" "(" variable variables ")"
               | "WRITE" arguments | "WRITEL" maybe_arguments
               ;
block          : %empty | statement block ;
otherwise      : %empty | "ELSE" block ;
arms           : %empty | arm arms ;
arm            : "\" constant "\" block ;
variables      : %empty | "," variable variables ;
variable       : Name maybe_enclosed maybe_part ;
maybe_enclosed : %empty | "(" expr ")" ;
maybe_part     : %empty | part ;

expr           : operand operations ;
operations     : %empty | binary operand operations ;
operand        : atom parts | unary operand ;
parts          : %empty | part parts ;
atom           : Integer | Real | String | Char | Name maybe_arguments | "FUNC" arguments | "(" expr ")" ;
maybe_arguments: %empty | arguments ;
arguments      : "(" maybe_exprs ")" ;
maybe_exprs    : %empty | expr exprs ;
exprs          : %empty | "," expr exprs ;
part           : "[" expr length "]" ;
length         : %empty | "," expr ;
unary          : "-" | ".NOT." | ".C." ;
binary         : "+" | "-" | "*" | "/" | "=" | "<>" | "<" | "<=" | ">" | ">=" | ".OR." | ".AND." | ".CON."
               | ".V." | ".X." | ".A." | ".LL." | ".LC." | ".RL." | ".RA."
               ;
