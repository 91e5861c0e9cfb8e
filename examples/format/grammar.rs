//! JSON with comments. A tree needs neither types nor actions.

lr_runtime::grammar! {
    #[tree(Kind)]
    pub parser Jsonc;

    tokens {
        skip r"[ \t\r\n]+";
        #[node(LineComment)] skip r"//[^\n]*";
        #[node(BlockComment)] skip r"/\*(?s:.)*?\*/";
        #[label = "a number"]
        NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        #[label = "a string"]
        STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    }

    pub Document { Value }

    #[label = "a value"]
    Value {
        #[node(Scalar)] ("null" | "true" | "false" | NUMBER | STRING),
        #[node(Array)] "[" item:Value **? "," "]",
        #[node(Object)] "{" item:Member **? "," "}",
    }

    Member { STRING ":" Value }
}
