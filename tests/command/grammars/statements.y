/* A call or a declaration: `t (n);` is both, and `t (n, n);` and `t (n[]);` are one each. */
%glr-parser
%expect-rr 2
%%
block: %empty | block statement ;
statement
  : call ';' %dprec 1
  | 't' declarator ';' %dprec 2
  ;
call: 't' '(' arguments ')' ;
arguments: value | arguments ',' value ;
value: 'n' | call | value '[' 'n' ']' ;
declarator: 'n' | '(' declarator ')' | declarator '[' ']' ;
