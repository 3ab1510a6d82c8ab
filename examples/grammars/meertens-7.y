/* Grammar (7) of Meertens and van Vliet: the prefix forms of all texts of grammar (3). It is LL(1). */
%token I
%%
U  : ':=' T '⊥' U | T ;
T  : '+' Tn '⊥' X | X ;
X  : '×' X '⊥' Y | Y ;
Y  : '⊕' Y | P ;
P  : '⊙' Pn '⊥' '(' U ')' Z | '(' U ')' Z | I Z | %empty ;
Z  : I Z | %empty ;
Tn : '+' Tn '⊥' Xn | Xn ;
Xn : '×' X '⊥' Yn | Yn ;
Yn : '⊕' Yn | Pn ;
Pn : '⊙' Pn '⊥' '(' U ')' Z | '(' U ')' Z | I Z ;
