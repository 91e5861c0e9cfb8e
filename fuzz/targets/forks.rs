//! Any text for a grammar whose forks lex differently, are ambiguous, and meet modes, guards,
//! `layout`, `error` rules and actions that fail.
#![no_main]

mod parsing;

lr_runtime::grammar! {
    #[method(glr)]
    #[allow(ambiguity)]
    parser Script(types: &mut Vec<&'input str>);
    tokens {
        TYPE = s:r"[a-z]+" if types.contains(&s);
        NAME = r"[a-z]+";
        #[placeholder = "0"] NUMBER: u8 = s:r"[0-9]+" => s.parse()?;
        #[fork] soft "do" "t";
        soft ">>";
        skip " ";
        layout NEWLINE INDENT DEDENT outside "(" ")";
    }
    mode Raw { TEXT = r"[^)]+"; }

    pub Block: usize { all:Statement+ => all.len() }
    Statement {
        "t" name:NAME NEWLINE => types.push(name),
        #[priority = 1] Type "*" NAME NEWLINE,
        Expr NEWLINE,
        "do" Expr ":" NEWLINE INDENT Block DEDENT,
        "do" error NEWLINE,
        Marks Statement "!",
    }
    Marks { (), "@" }
    Type { TYPE, NAME, NAME "<" Type ">" }
    Expr {
        NAME,
        NUMBER,
        Expr ("*" | "<" | ">>") Expr,
        NAME "(" TEXT ")",
        NAME "<" Type ">" "(" ")",
        "(" Expr ++ "," ")",
        "(" NAME ** "," ")" "=>" Expr,
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let plain = Script::block(&mut Vec::new()).parse(text);
    let mut types = Vec::new();
    let mut parser = Script::block(&mut types).push();
    let pushed = parser.feed(text).and_then(|()| parser.finish());
    assert_eq!(pushed.ok().as_ref(), plain.as_ref().ok());
    let recovered = Script::block(&mut Vec::new()).parse_recovering(text);
    // A token's action fails only once its fork is decided, and a repair may decide it.
    match recovered.1.first() {
        Some(first) if first.action_error().is_some() => assert!(plain.is_err()),
        _ => parsing::agree(text, plain, recovered),
    }
});
