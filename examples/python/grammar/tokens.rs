//! 2. Lexical analysis.

lr_runtime::grammar! {
    pub(super) part tokens;

    tokens {
        skip r"[ \t\f]+";
        #[node(Comment)] skip r"#[^\r\n\x00]*";
        skip r"\\$" with joined_lines;

        // A backslash in the first column leaves its line blank, so the next one's indentation counts.
        #[priority = 1]
        skip r"^\\(?=\r?\n(?s:.))";

        layout
            #[label = "the end of the line"] NEWLINE
            #[label = "an indented block"] INDENT
            #[label = "the end of the block"] DEDENT
            outside "(" ")" "[" "]" "{" "}";

        // Python 3.11 has Unicode 14, where four older characters could not yet continue a name.
        // Its value borrows nothing, so the grammar can parse a stream.
        #[label = "a name"]
        NAME: bool = text:r"(?x)
            [_\p{XID_Start} && \p{Age=14.0}]
            [\p{XID_Continue} && \p{Age=14.0} -- [\u200C\u200D\u30FB\uFF65]]*
        " => text == "_";

        // Only `match` can stand where a name could mean something else: `match (x)` is a call
        // unless a colon and a block follow.
        #[fork] soft "match";
        soft "case" "_";

        // A backslash hides the next character, in a raw string too.
        #[label = "a string"]
        STRING = r#"(?x) ( [uU] | [rR][fF]? | [fF][rR]? )?
            ( '   ( [^'\\\r\n\x00] | \\ (\r\n|[^\x00]) )* '
            | "   ( [^"\\\r\n\x00] | \\ (\r\n|[^\x00]) )* "
            | ''' ( '{0,2} ([^'\\\x00] | \\[^\x00]) )* '''
            | """ ( "{0,2} ([^"\\\x00] | \\[^\x00]) )* """
            )"#;

        #[label = "a bytes literal"]
        BYTES = r#"(?x) ( [bB][rR]? | [rR][bB] )
            ( '   ( [^'\\\r\n\x00] | \\ (\r\n|[^\x00]) )* '
            | "   ( [^"\\\r\n\x00] | \\ (\r\n|[^\x00]) )* "
            | ''' ( '{0,2} ([^'\\\x00] | \\[^\x00]) )* '''
            | """ ( "{0,2} ([^"\\\x00] | \\[^\x00]) )* """
            )"#;

        // Without it, triple quotes that nothing closes would be an empty string and another quote.
        #[expect(unused_tokens)]
        #[label = "a string with no end"]
        UNCLOSED_STRING: () = r#"([uU]|[rR][fFbB]?|[fFbB][rR]?)?('''|""")"#;

        #[label = "a number"]
        INTEGER = r"[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[[:xdigit:]])+";

        #[label = "a number"]
        FLOAT = r"(?x)
            ( [0-9](_?[0-9])* \. ([0-9](_?[0-9])*)? | \. [0-9](_?[0-9])* ) ( [eE][+-]?[0-9](_?[0-9])* )?
            | [0-9](_?[0-9])* [eE][+-]?[0-9](_?[0-9])*
        ";

        #[label = "an imaginary number"]
        IMAGINARY = r"(?x)
            ( [0-9](_?[0-9])* ( \. ([0-9](_?[0-9])*)? )? | \. [0-9](_?[0-9])* )
            ( [eE][+-]?[0-9](_?[0-9])* )? [jJ]
        ";

        // A keyword may touch the number before it, as in `1if x else y`. As the longest match,
        // this makes the exceptions, `0or`, `1as` and `1from`, and keeps `0_7` in one piece.
        #[expect(unused_tokens)]
        #[label = "a malformed number"]
        #[priority = -1]
        MALFORMED_NUMBER: () = r"(?x)
            0[bBoOxX] | [0-9][0-9_]*
            | ( (0[bBoO]_?|\.)? [0-9][0-9_]* | [0-9][0-9_]* \. [0-9_]* ) ( [eE][+-]?[0-9_]+ )? [jJ]? (as|from)
        ";
    }
}
