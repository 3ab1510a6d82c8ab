/* Grammar (9) of Meertens and van Vliet: grammar (7), contracted. The errors are U → ε and Z → I Z.

     simplc lab examples/grammars/meertens-9.y --recovery continuation --parse ':= ⊕ I ⊥ + I I ⊥' */
%token I
%%
U : ':=' U '⊥' U | '+' U '⊥' U | '×' U '⊥' U | '⊕' U | Q Z | %empty ;
Q : '⊙' U '⊥' '(' U ')' | '(' U ')' | I ;
Z : I Z | %empty ;
