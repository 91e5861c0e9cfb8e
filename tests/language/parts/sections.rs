//! How the sections of parts are joined.

lr_runtime::grammar! {
    part names;
    tokens { skip r"\s+"; NAME = r"[a-z]+"; UNUSED = "~"; }
    Name: String { n:NAME => n.into() }
}

#[test]
fn a_part_binds_tighter_than_its_users_and_than_earlier_parts() {
    lr_runtime::grammar! { part shared; use names; precedence { left "d"; } }
    lr_runtime::grammar! { part first; use shared; precedence { left "b"; } }
    lr_runtime::grammar! { part second; use shared; use names; precedence { left "c"; } }
    lr_runtime::grammar! {
        parser Levels;
        use first;
        use second;
        use first;
        precedence { left "a"; }
        pub E: String { Name, l:E ("a" | "b" | "c" | "d") r:E => format!("({l} {r})") }
    }
    let parse = |text| Levels::e().parse(text).unwrap();
    assert_eq!(parse("v a w d x c y"), "(v ((w x) y))");
    assert_eq!(parse("v d w c x a y"), "(((v w) x) y)");
    // `first` is used again after `second`.
    assert_eq!(parse("v a w c x b y d z"), "(v (w (x (y z))))");
}

#[test]
fn parts_may_use_each_other_and_have_pub_rules() {
    lr_runtime::grammar! { part even; use odd; #[accepts("a b")] pub Even: u8 { () => 0, "a" n:Odd => n + 1 } }
    lr_runtime::grammar! { part odd; use even; Odd: u8 { "b" n:Even => n + 1 } }
    lr_runtime::grammar! { parser Both; use odd; }
    assert_eq!(Both::even().parse("a b a b").unwrap(), 4);
}

#[test]
fn skips_add_up() {
    lr_runtime::grammar! { part comments; tokens { skip r"#.*"; skip " "; skip r"[\t\n]+"; } }
    lr_runtime::grammar! {
        parser Spaced;
        use names;
        use comments;
        tokens { skip r"\s+"; skip ";"; }
        pub All: Vec<String> { Name* }
    }
    assert_eq!(Spaced::all().parse("a; # b\n c").unwrap(), ["a", "c"]);
}

#[test]
fn ignore_case_covers_its_own_part() {
    lr_runtime::grammar! { part sql; #[ignore_case] tokens { ALL = "all"; } Query { "select" ALL } }
    lr_runtime::grammar! { part exact; Exact { "exact" } }
    lr_runtime::grammar! { parser Host; use sql; pub Line { "run" Query } }
    lr_runtime::grammar! { parser Loose; use exact; #[ignore_case] tokens {} pub Line { "run" Exact } }
    assert_eq!(
        ["run SELECT All", "RUN select all"].map(|text| Host::line().parse(text).is_ok()),
        [true, false]
    );
    assert_eq!(
        ["RUN exact", "run EXACT"].map(|text| Loose::line().parse(text).is_ok()),
        [true, false]
    );
}

#[test]
fn modes_layout_and_the_error_type_come_from_parts() {
    lr_runtime::grammar! {
        part quotes;
        type Error = &'static str;
        mode Quoted { skip "_"; CHARS = r"[^'_]+"; }
        Quote: &str { "'" text:CHARS "'" => if text == "no" { Err("refused")? } else { text } }
    }
    lr_runtime::grammar! { part lines; tokens { layout END IN OUT; } }
    lr_runtime::grammar! {
        parser Mixed;
        use quotes;
        use lines;
        type Error = &'static str;
        mode Angled { INSIDE = r"[^>]+"; }
        pub Block: (&str, &str) { a:Quote END IN "<" b:INSIDE ">" END OUT => (a, b) }
    }
    assert_eq!(Mixed::block().parse("'_ a'\n  <_b >\n").unwrap(), (" a", "_b "));
    assert_eq!(Mixed::block().parse("'no'\n  <b>\n").unwrap_err().to_string(), "refused");
}

#[test]
fn tokens_of_another_lexer_come_from_several_parts() {
    lr_runtime::grammar! { part digits; tokens from char { DIGIT: u32 = c @ '0'..='9' => c as u32 - 48; } }
    lr_runtime::grammar! { part lists; List<X>: Vec<X> { X ++ "," } }
    lr_runtime::grammar! {
        parser Digits;
        use digits;
        use lists;
        tokens from char { "," = ','; }
        pub All: Vec<u32> { List<DIGIT> }
    }
    assert_eq!(Digits::all().parse_tokens("4,2".chars()).unwrap(), [4, 2]);
}

#[test]
fn one_part_serves_trees_and_streams() {
    lr_runtime::grammar! {
        part calls;
        use names;
        precedence { left "+"; }
        Call { #[node(Bare)] NAME, NAME "(" ")" }
        Unused: &str { Call as &str }
        Ambiguous { "x", Ambiguous Ambiguous }
    }
    lr_runtime::grammar! { #[tree(Kind)] parser Trees; use calls; pub All { Call* } }
    lr_runtime::grammar! { #[deny(unused)] parser Plain; use calls; pub All { Call* } }
    assert_eq!(Trees::all().parse_tree("f g()").0.to_string(), "(All (Bare NAME) (Call NAME))");
    let mut parser = Plain::all().push();
    assert!(["fu", "n(", ")"].iter().all(|chunk| parser.feed_chunk(chunk).is_ok()));
    assert!(parser.finish().is_ok());
}
