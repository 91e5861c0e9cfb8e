//! `X as &str`.

lr_runtime::grammar! {
    #[tree(Kind)]
    parser Notes(count: &mut usize);
    tokens {
        skip r"\s+|/\*[^*]*\*/";
        #[placeholder = "?"] WORD = r"[\p{L}?]+";
        NUM: u8 = s:r"[0-9]+" => s.parse()?;
    }
    Counted { WORD => *count += 1 }
    Spelt<X>: &str { X as &str }

    pub Words: &str { "<" Counted ** "," as &'input str ">" }
    pub Each: Vec<&str> { (Spelt<(NUM | "-" "-")> ";")* }
    pub Maybe: (Option<&str>, &str) { a:(NUM NUM) as &str? ":" b:(WORD? NUM?) as &str ";" => (a, b) }
    pub Skipped: &str { "(" error as &str ")" }
    pub Forked: (u8, &str) { text:Left as &str ":" "a" => (1, text), text:Right as &str ":" "b" => (2, text) }
    #[fork] Left { WORD WORD }
    #[fork] Right { WORD WORD }
}

#[test]
fn it_has_the_skipped_text_within_and_none_around() {
    let mut count = 0;
    let text = Notes::words(&mut count).parse("< /* a */ é /* b */ , ß /* c */ >").unwrap();
    assert_eq!((text, count), ("é /* b */ , ß", 2));
    assert_eq!(Notes::words(&mut 0).parse("<  >").unwrap(), "");
}

#[test]
fn it_goes_with_sugar_templates_and_forks() {
    assert_eq!(Notes::each(&mut 0).parse("007; - -;").unwrap(), ["007", "- -"]);
    assert!(Notes::each(&mut 0).parse("256;").is_err(), "the token's action still runs");
    assert_eq!(Notes::maybe(&mut 0).parse("1  2 : 3 ;").unwrap(), (Some("1  2"), "3"));
    assert_eq!(Notes::maybe(&mut 0).parse(" : x ;").unwrap(), (None, "x"));
    assert_eq!(Notes::forked(&mut 0).parse("x  y : b").unwrap(), (2, "x  y"));
}

#[test]
fn after_an_error_it_has_what_was_written() {
    assert_eq!(Notes::words(&mut 0).parse_recovering("< x y >").0, Some("x y"));
    assert_eq!(Notes::skipped(&mut 0).parse_recovering("( 1 € x )").0, Some("1 € x"));
    let (tree, errors) = Notes::words(&mut 0).parse_tree("<x, y>");
    assert_eq!(
        (tree.to_string().as_str(), errors.len()),
        ("(Words (Counted WORD) (Counted WORD))", 0)
    );
}

#[test]
fn the_actions_of_a_tree_have_the_text() {
    lr_runtime::grammar! {
        #[tree(Kind)]
        parser Declared(names: &mut Vec<&'input str>);
        tokens { #[priority = 1] OLD = s:r"[a-z]+" if names.contains(&s); NEW = r"[a-z]+"; }
        pub All { (Name | OLD)* }
        Name { name:NEW as &str ";" => names.push(name) }
    }
    assert_eq!(
        Declared::all(&mut Vec::new()).parse_tree("a; a").0.to_string(),
        "(All (Name NEW) OLD)"
    );
}

#[test]
fn among_bytes_it_is_a_slice() {
    lr_runtime::grammar! {
        #[input(bytes)]
        parser Frames;
        pub Frame: &[u8] { b"\x02" (b"\xfe" | b"\xff")+ as &[u8] b"\x03" }
    }
    assert_eq!(Frames::frame().parse(b"\x02\xff\xfe\x03").unwrap(), b"\xff\xfe");
}

#[test]
fn a_rule_may_be_called_as() {
    lr_runtime::grammar! {
        parser Old;
        pub Pair: u8 { "x" as &str:Number => str }
        as { "as" }
        Number: &'static u8 { "1" => &1 }
    }
    assert_eq!(Old::pair().parse("x as 1").unwrap(), 1);
}
