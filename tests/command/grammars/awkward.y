/* Names and shapes that Rust or the macro cannot take as they are. */
%token self Self type fn tokens_rule a.b a-b a_b A_B _ __ Token Some None from_name left UNUSED
%token IF "if" QUOTE "\"" END 0
%left '+' error UNUSED
%right '^' "if"
%%
Type: tokens END
tokens: %empty | tokens precedence ';' | tokens error ';' { /* */ "*/"; // \
  }
}
precedence: parser | skip | Parser
parser: self Self type fn { one(); } { two(); } tokens_rule a.b a-b a_b A_B _ __
skip: Token Some None from_name left '\n' '\\' '\'' '"' QUOTE "+" "" "two words" 'a' 'A' '\1' '_'
Parser: 'x' | Parser '+' Parser | Parser '^' Parser %prec NO_LEVEL | IF Parser
unreachable: self
endless: endless self
