/* Everything that the reader must get past. */
%require "3.2"
%{
  static const char *close = "%}"; /* %} */
  int depth(struct node *n) { n->depth++; return '}'; }
%}
%code requires { struct node { int depth; }; }
%define api.pure full
%define parse.error verbose
%name-prefix = "calc_"
%param {int *count} {char **names}
%union value { int number; char *text; }
%initial-action { *count = 0; };
%token <number> NUM 300 "number"
       <text> NAME _("name")
%left "+" '-'
%token PLUS 0x140 "+", LET
%token END 0 "end of file"
%type <number> sum.of-terms
%nterm <number> line
%destructor { free($$); } <text> <*>
%printer { fprintf(yyo, "%d}", $$); } NUM
%left '*' '\057'
%precedence NEG
%right '^'
%expect 0
%start input
%%
line: sum.of-terms[value] '\n' { $$ = $value; }
    | LET NAME <number>{ $$ = '{'; }[scope] '=' sum.of-terms '\012' { $$ = $scope; /* } */ }
    | error '\n' { $$ = 0; // }
                 }
input: %empty | input line ;;
%nonassoc '<';
sum.of-terms[result] /* the colon follows */
  : "number"
  | "name" { $$ = "\"}"[0]; }
  | sum.of-terms PLUS sum.of-terms
  | sum.of-terms '-' sum.of-terms ;
  | sum.of-terms '*' sum.of-terms
  | sum.of-terms '/' sum.of-terms { if ($3) <% $$ = $1 / $3; %> }
  | sum.of-terms '^' sum.of-terms
  | sum.of-terms '<' sum.of-terms
  | '-' sum.of-terms { $$ = -$2; } %prec NEG
%%
int main(void) { return calc_parse(0, 0); } %% {
