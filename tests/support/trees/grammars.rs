//! Between them, these have every feature that a tree must work with.

use std::ops::Range;

lr_runtime::grammar! {
    /// Sugar, an inline node, empty rules and `error`.
    #[tree(PlainKind)]
    pub parser Plain;
    tokens { NUM = r"[0-9]+"; NAME = r"\p{L}+"; skip r"\s+"; #[node(Comment)] skip r"#[^\n]*"; }
    precedence { left "+"; }

    pub File { Stmt* }
    Stmt { Marks "let" name:NAME "=" value:Expr Marks ";", "{" Stmt* "}", "{" error "}" }
    Marks { "!"* }
    Expr { #[node(Sum)] Expr "+" Expr, Atom, callee:NAME Arguments }
    Atom { NUM, NAME }
    #[inline]
    Arguments { #[node(Arguments)] "(" argument:Expr **? "," ")" }
}

lr_runtime::grammar! {
    /// `layout`, and a mode with a skip of its own.
    #[tree(BlocksKind)]
    pub parser Blocks;
    tokens {
        NAME = r"[a-z]+";
        skip r"[ \t]+";
        #[node(Comment)] skip r"#[^\r\n]*";
        #[node(Join)] skip "\\\n";
        layout NEWLINE INDENT DEDENT outside "(" ")";
    }
    mode Quoted { CHARS = r#"[^"$\\\n]+"#; #[node(Break)] skip "\\\n"; }

    pub File { Stmt* }
    Stmt { Word+ NEWLINE, NAME ":" NEWLINE INDENT body:Stmt+ DEDENT, "!" error NEWLINE, "?" error ";" }
    Word { NAME, "(" Word* ")", #[node(Quote)] "\"" (CHARS | "${" Word "}")* "\"" }
}

lr_runtime::grammar! {
    /// Forks, in the grammar and between tokens, and a skip that a function extends.
    #[tree(ScriptKind)]
    pub parser Script;
    tokens {
        NAME = r"[a-z]+";
        #[fork] soft "match" ">>";
        #[node(Space)] skip r"\s+";
        #[node(Comment)] skip "/*" with |_, rest| Some(rest.find("*/")? + 2);
    }

    pub File { Stmt* }
    Stmt { Expr ";", #[node(Match)] "match" Expr ":", ":" Type ";", error ";" }
    Expr { Shift, #[node(Arrow)] parameters:Parameters "=>" body:Expr }
    Shift { Atom, Shift ">>" Atom }
    Parameters { "(" NAME ** "," ")" }
    Atom { #[fork] NAME, "(" Expr ++ "," ")" }
    Type { NAME, NAME "<" Type ">" }
}

lr_runtime::grammar! {
    /// Guards that read a parameter, so actions run, and they can fail.
    #[tree(TypedKind)]
    pub parser Typed(types: &mut Vec<&'input str>);
    tokens {
        TYPE = s:r"[a-z]+" if types.contains(&s);
        NAME = r"[a-z]+";
        #[placeholder = "0"]
        NUM: u8 = s:r"[0-9]+" => s.parse()?;
        skip r"\s+";
        #[node(OfType)] skip s:r"#[a-z]" if types.contains(&&s[1..]);
        #[node(Remark)] skip r"#[a-z]";
    }

    pub File { Stmt* }
    Stmt {
        #[node(Typedef)] "type" name:NAME ";" => types.push(name),
        #[node(Pointer)] TYPE "*" NAME ";",
        NAME "*" (NAME | NUM) ";",
        "{" Stmt* "}",
        "fail" ";" => return Err("it failed".into()),
    }
}

lr_runtime::grammar! {
    /// Ambiguous.
    #[tree(SumsKind)]
    #[method(glr)]
    #[allow(ambiguity)]
    pub parser Sums;
    pub File { (Sum ";")* }
    Sum { "1", "(" Sum ")", Sum "+" Sum }
}

lr_runtime::grammar! {
    #[tree(ForeignKind)]
    pub parser Foreign;
    tokens from char { "(" = '('; ")" = ')'; "," = ','; ";" = ';'; LETTER = c if c.is_alphabetic(); }
    pub File { Item* }
    Item { LETTER, "(" item:Item ** "," ")", ";" error ";" }
}

pub fn lex(text: &str) -> impl Iterator<Item = (Result<char, ()>, Range<usize>)> {
    let visible = text.char_indices().filter(|(_, c)| !c.is_whitespace());
    visible.map(|(at, c)| (if c == '?' { Err(()) } else { Ok(c) }, at..at + c.len_utf8()))
}
