/* Grammar (3) of Meertens and van Vliet: every text, correct or not, whose parentheses nest. */
%token I
%%
V : V B | %empty ;
B : ':=' | '+' | '×' | I | '(' V ')' ;
