//! JSON and Lua for trees, with about the nodes and fields that tree-sitter's grammars have.

use crate::lua::lexical::{comment, long_bracket};

lr_runtime::grammar! {
    #[tree(JsonKind)]
    pub parser Json;
    tokens {
        skip r"[ \t\r\n]+";
        NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    }
    pub Document { Value }
    #[inline]
    Value { "null", "true", "false", NUMBER, STRING, Array, Object }
    Array { "[" Value ** "," "]" }
    Object { "{" Pair ** "," "}" }
    Pair { key:STRING ":" value:Value }
}

lr_runtime::grammar! {
    #[tree(LuaKind)]
    pub parser Lua;
    tokens {
        skip r"[ \t\r\n\v\f]+";
        #[node(Comment)] skip "--" with comment;
        NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
        NUMBER = r"(0[xX]([pP][+-]?|[[:xdigit:].])*|\.?[0-9]([eE][+-]|[[:xdigit:].])*)[a-zA-Z_]?";
        STRING = r#""([^"\\\r\n]|\\(z[ \t\r\n]*|[^z]))*"|'([^'\\\r\n]|\\(z[ \t\r\n]*|[^z]))*'"#;
        LONG_STRING = r"\[=*\[" with long_bracket;
    }
    precedence {
        left "or"; left "and"; left "<" ">" "<=" ">=" "~=" "=="; left "|"; left "~"; left "&";
        left "<<" ">>"; right ".."; left "+" "-"; left "*" "/" "//" "%"; right UNARY; right "^";
    }

    pub Block { Stat* Return? }
    Stat {
        ";",
        #[node(Assignment)] target:Var ++ "," "=" value:Expr ++ ",",
        Call,
        "::" NAME "::",
        "break",
        "goto" NAME,
        "do" body:Block "end",
        #[node(While)] "while" condition:Expr "do" body:Block "end",
        #[node(Repeat)] "repeat" body:Block "until" condition:Expr,
        #[node(If)] "if" Branch ++ "elseif" otherwise:("else" Block)? "end",
        #[node(For)] "for" name:NAME "=" Expr "," Expr ("," Expr)? "do" body:Block "end",
        #[node(ForIn)] "for" name:NAME ++ "," "in" Expr ++ "," "do" body:Block "end",
        "function" name:NAME ++ "." method:(":" NAME)? Function,
        "local" "function" name:NAME Function,
        #[node(Local)] "local" (NAME ("<" NAME ">")?) ++ "," value:("=" Expr ++ ",")?,
    }
    Branch { condition:Expr "then" body:Block }
    Return { "return" Expr ** "," ";"? }
    Function { Parameters body:Block "end" }
    Parameters { "(" NAME ** "," ")", "(" (NAME ++ "," ",")? "..." ")" }

    Expr {
        #[node(Binary)] left:Expr Operator right:Expr,
        #[node(Unary)] #[prec(UNARY)] ("not" | "#" | "-" | "~") operand:Expr,
        "nil", "true", "false", "...", NUMBER, "function" Function, String, Table,
        #[prefer(shift)] Prefix,
    }
    #[inline]
    Operator {
        "or", "and", "<", ">", "<=", ">=", "~=", "==", "|", "~", "&", "<<", ">>", "..", "+", "-",
        "*", "/", "//", "%", "^",
    }
    String { STRING, LONG_STRING }
    Table { "{" Field **? ("," | ";") "}" }
    Field { "[" name:Expr "]" "=" value:Expr, name:NAME "=" value:Expr, Expr }
    Prefix { Var, #[prefer(reduce)] Call, "(" Expr ")" }
    Var { NAME, table:Prefix "[" field:Expr "]", table:Prefix "." field:NAME }
    Call { callee:Prefix method:(":" NAME)? arguments:Arguments }
    Arguments { "(" Expr ** "," ")", String, Table }
}
