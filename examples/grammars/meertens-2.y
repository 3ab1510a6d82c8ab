/* Grammar (2) of Meertens and van Vliet: the prefix forms of the correct texts. It is LL(1). */
%token I
%%
U : ':=' T '⊥' U | T ;
T : '+' T '⊥' X | X ;
X : '×' X '⊥' Y | Y ;
Y : '⊕' Y | P ;
P : '⊙' P '⊥' '(' U ')' | '(' U ')' | I ;
