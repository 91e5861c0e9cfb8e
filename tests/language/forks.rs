//! Forks together with the other features.

use lr_runtime::{ErrorKind, Repair, Span};

lr_runtime::grammar! {
    parser Arrows(log: &mut Vec<String>);
    tokens { NAME = r"[a-z]+"; #[placeholder = "0"] NUM: u8 = s:r"[0-9]+" => s.parse()?; }

    #[accepts("(a, b) => c;", "(a, (b));")]
    #[rejects("(a, (b)) => c;")]
    pub All: Vec<String> { (Expr ";")* }
    #[label = "an expression"]
    Expr: String { Atom, names:Params "=>" body:Expr => format!("fn {} {body}", names.join(" ")) }
    Params: Vec<String> { "(" Param ** "," ")" }
    Param: String { name:NAME ("=" NUM)? => { log.push(format!("param {name}")); name.to_owned() } }
    Atom: String {
        #[fork] name:NAME ("=" NUM)? => { log.push(format!("use {name}")); name.to_owned() }
        "(" all:Expr ++ "," ")" => format!("[{}]", all.join(" ")),
    }
}

fn recovered(text: &str) -> (String, Vec<String>) {
    let (value, errors) = Arrows::all(&mut Vec::new()).parse_recovering(text);
    (value.unwrap().join("; "), errors.iter().map(ToString::to_string).collect())
}

#[test]
fn an_error_within_a_fork_has_its_labels_and_its_bracket() {
    let mut log = Vec::new();
    let error = Arrows::all(&mut log).parse("x; (a, b, ").unwrap_err();
    assert_eq!(error.to_string(), "expected an expression, found end of input");
    assert_eq!(
        (error.expected(), error.unclosed()),
        (&["NAME", "`(`"][..], Some(Span::from(3..4)))
    );
    assert_eq!(log, ["use x"]);
}

#[test]
fn repair_may_take_either_reading() {
    assert_eq!(recovered("(a, , b) => c;").0, "fn a b c");
    assert_eq!(recovered("(a, , b);").0, "[a b]");
    assert_eq!(recovered("((a b), c);").1, ["expected `,`, `)` or `=`, found `b`; inserted `,`"]);
    assert_eq!(recovered("(a b) => c; (d) => e;").0, "fn a b c; fn d e");
    assert_eq!(recovered("(a, b").0, "[a b]");
}

#[test]
fn a_token_action_that_fails_in_a_fork_is_repaired_in_its_place() {
    let text = "(a = 300, b = 1 c = 400) => d;";
    let mut log = Vec::new();
    let (value, errors) = Arrows::all(&mut log).parse_recovering(text);
    let places: Vec<_> = errors.iter().map(|error| &text[error.span()]).collect();
    assert_eq!((value.unwrap(), places), (vec!["fn a b c d".to_owned()], vec!["300", "c", "400"]));
    assert_eq!(log, ["param a", "param b", "param c", "use d"]);
    assert!(Arrows::all(&mut log).parse("(a = 300) => d;").unwrap_err().action_error().is_some());
}

#[test]
fn a_fork_stays_open_from_one_piece_to_the_next() {
    let mut log = Vec::new();
    let mut parser = Arrows::all(&mut log).push();
    ["x; (a = 1", ", b", ")"].into_iter().try_for_each(|piece| parser.feed(piece)).unwrap();
    assert_eq!(parser.expected(), ["`;`", "`=>`"]);
    assert_eq!(parser.feed("=> c; (d) d").unwrap_err().span().start, 23);
    assert!(!parser.is_complete());
    parser.feed("; (e) => f;").unwrap();
    assert_eq!(parser.finish().unwrap(), ["x", "[a b]", "fn e f"]);
    assert_eq!(log, ["use x", "use a", "use b", "param e", "use f"]);
}

#[test]
fn a_long_or_nested_fork_is_within_the_budget() {
    let long = format!("({}) => x;", vec!["a"; 20_000].join(","));
    assert!(Arrows::all(&mut Vec::new()).parse(&long).is_ok());
    let error = Arrows::all(&mut Vec::new()).max_depth(3).parse(&long).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep(3)));

    lr_runtime::grammar! {
        parser Nested;
        pub Depth: usize { "x" => 0, Left depth:Depth ")" "l" => depth + 1, Right Depth ")" "r" }
        Left { #[fork] "(" }
        Right { "(" }
    }
    let nested = format!("{}x{}", "(".repeat(10_000), ")l)r".repeat(5_000));
    assert_eq!(Nested::depth().parse(&nested).unwrap(), 5_000);
}

#[test]
fn a_reading_that_ends_a_deep_recursion_at_each_token_costs_no_depth() {
    lr_runtime::grammar! {
        parser Rules;
        pub All: Vec<usize> { Rule*, One Rule* "1", Other Rule* "2" }
        Rule: usize { "n" ":" Names }
        #[fork]
        Names: usize { "n" => 1, "n" count:Names => count + 1 }
        One { #[fork] "<" }
        Other { "<" }
    }
    let rules = format!("n:{}", " n".repeat(5_000)).repeat(2);
    for text in [format!("< {rules} 2"), rules] {
        assert_eq!(Rules::all().parse(&text).unwrap(), [5_000; 2]);
    }
}

lr_runtime::grammar! {
    #[method(glr)]
    #[allow(ambiguity)]
    parser Sums(added: &mut usize);
    tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; }
    pub All: Vec<i64> { (Sum ";")* }
    Sum: i64 {
        NUM,
        #[priority = 1] a:Sum "+" b:Sum => { *added += 1; a + b }
        a:Sum "*" b:Sum => a * b,
        "(" Same ")" => 0,
    }
    Same { Word, Keyword }
    Word { "w" }
    Keyword { "w" }
}

#[test]
fn an_ambiguity_is_reported_only_if_all_else_parses_and_no_action_runs_past_it() {
    assert_eq!(Sums::all(&mut 0).parse("2 * 3 + 4 * 5;").unwrap(), [26]);
    let mut added = 0;
    let error = Sums::all(&mut added).parse("1 + 1; 1 + 2 + 3; 1 + 1;").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Ambiguous));
    assert_eq!((error.span().range(), added), (7..16, 1));
    assert_eq!(
        error.to_string(),
        r#"this is ambiguous: `Sum { Sum "+" Sum }` can be split in two ways"#
    );

    let error = Sums::all(&mut 0).parse("(w);").unwrap_err();
    assert_eq!(error.alternatives(), [r#"`Word { "w" }`"#, r#"`Keyword { "w" }`"#]);
    assert_eq!(error.span().range(), 1..2);

    let broken = "1 + 2 + 3; 4 5;";
    assert_eq!(Sums::all(&mut 0).parse(broken).unwrap_err().span().start, 13);
    let (value, errors) = Sums::all(&mut 0).parse_recovering(broken);
    assert_eq!((value.unwrap()[0], errors.len()), (6, 1));
}

#[test]
fn too_many_readings_end_in_an_error() {
    let text = format!("{};", vec!["1"; 100_000].join("+"));
    let error = Sums::all(&mut 0).parse(&text).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooManyReadings));
    assert!((200..2_000).contains(&error.span().start), "{error:?}");
}

#[test]
fn priorities_hold_in_inline_rules_and_a_list_forks_with_its_alternative() {
    lr_runtime::grammar! {
        parser Lines;
        pub Line: &str { Kind ";" }
        #[inline]
        Kind: &str { #[fork] ("a" "b")+ => "pairs", #[priority = -1] "a" "b" Rest => "other" }
        Rest { "a" "b", "a" "c" }
    }
    assert_eq!(
        ["abab;", "abac;"].map(|text| Lines::line().parse(text).unwrap()),
        ["pairs", "other"]
    );
}

#[test]
fn an_error_rule_applies_in_whichever_reading_has_it() {
    lr_runtime::grammar! {
        parser Calls;
        pub All: Vec<&str> { Item* }
        Item: &str {
            Type "(" "x"+ ")" "{" "}" => "function",
            Name "(" "x"+ ")" ";" => "call",
            Name "(" error ")" ";" => "broken call",
        }
        Type { #[fork] "f" }
        Name { "f" }
    }
    let (value, errors) = Calls::all().parse_recovering("f(x x ; ; x); f(x) {}");
    assert_eq!(value.unwrap(), ["broken call", "function"]);
    assert_eq!(errors[0].repairs(), [Repair::Skipped(Span::from(2..11))]);
}

#[test]
fn guards_see_the_parameters_as_they_stood_when_the_fork_began() {
    lr_runtime::grammar! {
        parser Types(types: &mut Vec<&'input str>);
        tokens { TYPE = s:r"[a-z]+" if types.contains(&s); NAME = r"[a-z]+"; }
        pub All: Vec<&str> { all:Group* => all.concat() }
        Group: Vec<&str> { One Word* "1", Other Word* "2" }
        One { #[fork] "<" }
        Other { "<" }
        Word: &str { TYPE => "type", name:NAME => { types.push(name); "name" } }
    }
    let (text, read) = ("< a a 1 < a b 2 < b 1", ["name", "name", "type", "name", "type"]);
    assert_eq!(Types::all(&mut Vec::new()).parse(text).unwrap(), read);
    assert_eq!(Types::all(&mut Vec::new()).parse_recovering(text).0.unwrap(), read);
    for cut in text.match_indices(' ').map(|found| found.0) {
        let mut types = Vec::new();
        let mut parser = Types::all(&mut types).push();
        parser.feed(&text[..cut]).and_then(|()| parser.feed(&text[cut..])).unwrap();
        assert_eq!(parser.finish().unwrap(), read);
    }
}

#[test]
fn a_fork_reaches_across_lines_blocks_and_modes() {
    lr_runtime::grammar! {
        parser Script;
        tokens {
            NAME: String = s:r"[a-z]+" => s.to_owned();
            #[fork] soft "do";
            skip " ";
            layout NEWLINE INDENT DEDENT outside "(" ")";
        }
        mode Raw { TEXT: String = s:r"[^)]+" => s.to_owned(); }
        #[accepts("do (a b):\n  do\n", "do (a.b)\n")]
        #[rejects("do (a.b):\n  do\n")]
        pub Block: String { all:Line+ => all.join(";") }
        Line: String {
            NAME NEWLINE,
            name:NAME "(" text:TEXT ")" NEWLINE => format!("{name} '{text}'"),
            "do" "(" all:NAME* ")" ":" NEWLINE INDENT body:Block DEDENT => format!("{all:?} {{{body}}}"),
            "do" ":" NEWLINE INDENT body:Block DEDENT "end" NEWLINE => format!("do {{{body}}}"),
            name:NAME ":" NEWLINE INDENT body:Block DEDENT => format!("{name}: {{{body}}}"),
        }
    }
    let text = "do:\n  do (a\n b)\n  do:\n    do (c d):\n      do\nend\ndo:\n  x";
    let read = "do {do 'a\n b';do: {[\"c\", \"d\"] {do}}};do: {x}";
    assert_eq!(Script::block().parse(text).unwrap(), read);
    assert_eq!(Script::block().parse_recovering(text).0.unwrap(), read);
    let mut parser = Script::block().push();
    for line in text.replace("a\n b", "a b").split_inclusive('\n') {
        parser.feed(&String::from(line)).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), read.replace("a\n b", "a b"));
}

#[test]
fn the_tokens_of_another_lexer_wait_in_a_fork_without_being_cloned() {
    enum Tok {
        Name(Box<str>),
        Colon,
    }
    lr_runtime::grammar! {
        parser Rules;
        tokens from Tok { NAME: Box<str> = Tok::Name(name) => name; ":" = Tok::Colon; }
        pub All: String { all:Rule* => all.join(";") }
        Rule: String { #[fork] name:NAME ":" body:NAME* => format!("{name}={}", body.concat()) }
    }
    let tokens = |text: &'static str| {
        text.chars().map(|c| if c == ':' { Tok::Colon } else { Tok::Name(c.to_string().into()) })
    };
    assert_eq!(Rules::all().parse_tokens(tokens("a:bcd:e:f")).unwrap(), "a=bc;d=;e=f");
    assert_eq!(Rules::all().parse_tokens(tokens("a:b::")).unwrap_err().span().range(), 4..5);
    assert_eq!(Rules::all().parse_tokens_recovering(tokens("a:b::c")).0.unwrap(), "a=;b=c");
    let mut parser = Rules::all().push();
    tokens("a:bcd:e:f").try_for_each(|token| parser.feed(token)).unwrap();
    assert_eq!(parser.finish().unwrap(), "a=bc;d=;e=f");
}
