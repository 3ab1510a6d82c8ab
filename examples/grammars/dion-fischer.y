/* Grammar G1 of Dion and Fischer, with S → E $ left to the lab.

     simplc lab examples/grammars/dion-fischer.y --parse 'a++a'
     simplc lab examples/grammars/dion-fischer.y --parse 'aa' --costs examples/grammars/dion-fischer.costs */
%%
E : E '+' T | T ;
T : 'a' | '(' E ')' ;
