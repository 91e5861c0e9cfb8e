//! Any text for a grammar that has modes, guards, `with`, look-aheads and `layout` together.
#![no_main]

mod parsing;

lr_runtime::grammar! {
    parser Script(types: &mut Vec<&'input str>);
    tokens {
        TYPE = s:r"[a-z]+" if types.contains(&s);
        NAME = r"[a-z]+";
        NUMBER = r"[0-9]+(?![a-z])";
        RAW = r"r#+" with |opener, rest| Some(rest.find(&opener[1..])? + opener.len() - 1);
        #[soft] REGEX = r"/[^/\n]+/";
        skip r"[ \t]+|#[^\r\n]*";
        layout NEWLINE INDENT DEDENT outside "(" ")";
    }
    mode Quoted { CHARS = r"[^`$]+|\$(?!\{)"; }

    pub Block { Statement+ }
    Statement {
        Declared NEWLINE,
        TYPE "*" NAME NEWLINE,
        Expr NEWLINE,
        "if" Expr ":" NEWLINE INDENT Block DEDENT,
    }
    Declared { "type" name:NAME => types.push(name) }
    Expr { Term ++ ("*" | "/") }
    Term { NAME, NUMBER, RAW, REGEX, "(" Expr ")", "`" Part* "`" }
    Part { CHARS, "${" Expr "}" }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let plain = Script::block(&mut Vec::new()).parse(text);
    parsing::agree(text, plain, Script::block(&mut Vec::new()).parse_recovering(text));
});
