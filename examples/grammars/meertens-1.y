/* Grammar (1) of Meertens and van Vliet, with the two changes of their section 4: the monadic + is ⊕,
   and the invisible operator ⊙ stands between a primary and its parameters.

     simplc lab examples/grammars/meertens-1.y --recovery prefix --parse '+I:=II+' */
%token I
%written '⊕' '+'
%invisible '⊙'
%%
U    : T ':=' U | T ;
T    : T '+' X | X ;
X    : X '×' Y | Y ;
Y    : '⊕' Y | P ;
P    : P '⊙' Pack | Pack | I ;
Pack : '(' U ')' ;
