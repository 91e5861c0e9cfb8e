//! A.1 Lexical grammar.

lr_runtime::grammar! {
    pub(super) part tokens;

    tokens {
        // Whitespace stops after a line end, so that a directive can begin with its indentation.
        skip r"[ \t\v\f\r]+|[ \t\v\f\r]*\\?\r?\n";
        #[node(Comment)] skip r"/\*(?s:.)*?\*/";
        #[node(Comment)] skip r"//(\\\r?\n|[^\n])*";
        #[node(Directive)]
        skip r"^([ \t\v\f]|/\*([^*]|\*+[^*/])*\*+/)*(#|%:)" with directive;

        // Without its own guard, NAME would match a typedef name wherever only NAME can stand.
        #[label = "a name"]
        NAME: &str = s:r"([a-zA-Z_$[:^ascii:]]|\\[uU])([[:word:]$[:^ascii:]]|\\[uU])*"
            if !scopes.is_typedef_name(s) => identifier(s)?;

        // The build cannot see that the two guards exclude each other, so it wants a priority.
        #[label = "a typedef name"]
        #[priority = 1]
        TYPEDEF_NAME = s:r"([a-zA-Z_$[:^ascii:]]|\\[uU])([[:word:]$[:^ascii:]]|\\[uU])*"
            if scopes.is_typedef_name(s);

        #[label = "a constant"]
        INTEGER: () = r"(?x)
            ( [1-9][0-9]* | 0[0-7]* | 0[xX][[:xdigit:]]+ )
            ( [uU] (l|L|ll|LL)? | (l|L|ll|LL) [uU]? )?
        ";

        #[label = "a constant"]
        FLOATING: () = r"(?x)
            ( ( [0-9]*\.[0-9]+ | [0-9]+\. ) ( [eE][+-]?[0-9]+ )?
            | [0-9]+ [eE][+-]?[0-9]+
            | 0[xX] ( [[:xdigit:]]*\.[[:xdigit:]]+ | [[:xdigit:]]+\.? ) [pP][+-]?[0-9]+
            ) [flFL]?
        ";

        // A preprocessing number (6.4.8). As the longest match, it keeps `0x1e+1` from being a sum.
        #[expect(unused_tokens)]
        #[label = "a malformed number"]
        #[priority = -1]
        MALFORMED_NUMBER: () = r"\.?[0-9]([eEpP][+-]|[[:word:].])*";

        #[label = "a constant"]
        CHARACTER: () = r#"(?x) [LuU]? ' (
            [^'\\\n] | \\ ( ['"?\\abfnrtv0-7] | x[[:xdigit:]] | u[[:xdigit:]]{4} | U[[:xdigit:]]{8} )
        )+ ' "#;

        #[label = "a string"]
        STRING: () = r#"(?x) (u8|[LuU])? " (
            [^"\\\n] | \\ ( ['"?\\abfnrtv0-7] | x[[:xdigit:]] | u[[:xdigit:]]{4} | U[[:xdigit:]]{8} | \r?\n )
        )* " "#;

        // These four can be spelled as digraphs.
        #[label = "`[`"] LBRACKET: () = r"\[|<:";
        #[label = "`]`"] RBRACKET: () = r"\]|:>";
        #[label = "`{`"] LBRACE: () = r"\{|<%";
        #[label = "`}`"] RBRACE: () = r"\}|%>";

        // Reserved, though no rule has it.
        #[expect(unused_tokens)]
        "_Imaginary";
    }

    // Labels, tags and members have other name spaces, and a declaration may hide a typedef name.
    #[label = "a name"]
    Identifier: &str { NAME, TYPEDEF_NAME }
}
