/* The Lua example's grammar, for lrpar. It takes the shift, and the earlier of two reductions. */
%start block
%avoid_insert "NAME" "NUMBER" "STRING"
%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%right "not"
%right "^"
%%
block: stats | stats return;
stats: | stats stat;
prefix: var | call | "(" expr ")";
stat: ";" | vars "=" exprs | call | "::" "NAME" "::" | "break" | "goto" "NAME"
    | "do" block "end" | "while" expr "do" block "end" | "repeat" block "until" expr
    | "if" branches "end" | "if" branches "else" block "end"
    | "for" "NAME" "=" expr "," expr step "do" block "end"
    | "for" names "in" exprs "do" block "end"
    | "function" path function | "function" path ":" "NAME" function
    | "local" "function" "NAME" function | "local" locals | "local" locals "=" exprs;
branches: expr "then" block | branches "elseif" expr "then" block;
step: | "," expr;
path: "NAME" | path "." "NAME";
locals: local | locals "," local;
local: "NAME" | "NAME" "<" "NAME" ">";
return: "return" | "return" ";" | "return" exprs | "return" exprs ";";
vars: var | vars "," var;
names: "NAME" | names "," "NAME";
exprs: expr | exprs "," expr;
function: "(" parameters ")" block "end";
parameters: | names | "..." | names "," "...";
expr: "nil" | "true" | "false" | "..." | "NUMBER" | "STRING" | "function" function | table | prefix
    | unary expr %prec "not"
    | expr "or" expr | expr "and" expr | expr "<" expr | expr ">" expr | expr "<=" expr
    | expr ">=" expr | expr "~=" expr | expr "==" expr | expr "|" expr | expr "~" expr
    | expr "&" expr | expr "<<" expr | expr ">>" expr | expr ".." expr | expr "+" expr
    | expr "-" expr | expr "*" expr | expr "/" expr | expr "//" expr | expr "%" expr | expr "^" expr;
unary: "not" | "#" | "-" | "~";
table: "{" "}" | "{" fields "}" | "{" fields separator "}";
fields: field | fields separator field;
separator: "," | ";";
field: "[" expr "]" "=" expr | "NAME" "=" expr | expr;
var: "NAME" | prefix "[" expr "]" | prefix "." "NAME";
call: prefix arguments | prefix ":" "NAME" arguments;
arguments: "(" ")" | "(" exprs ")" | "STRING" | table;
