//! Guards and `with` closures, and when they are asked.

use crate::rng::Rng;
use lr_runtime::{ErrorKind, grammar};
use std::cell::RefCell;

/// The names of types, and where each open block's begin.
#[derive(Default)]
struct Types(Vec<String>, Vec<usize>);

impl Types {
    fn has(&self, name: &str) -> bool {
        self.0.iter().any(|known| known == name)
    }
}

macro_rules! typed {
    ($parser:ident $types:ident $($tokens:tt)*) => {
        grammar! {
            parser $parser($types: &mut Types);
            $($tokens)*
            pub All: String { all:Stmt* => all.concat() }
            Stmt: &'static str {
                // Only the next token tells that these are complete.
                "type" name:NAME "!"? => { $types.0.push(name.into()); "t" }
                Open Stmt* "}" "!"? => { let len = $types.1.pop().unwrap(); $types.0.truncate(len); "b" }
                TYPE "*" NAME ";" => "p",
                NAME "*" NAME ";" => "m",
                "new" Mark TYPE => "n",
            }
            Open { "{" => $types.1.push($types.0.len()) }
            Mark { () => $types.0.push("new".into()), "!" }
        }
    };
}

typed! { OfText types tokens { TYPE: () = s:r"[a-z]+" if types.has(s); #[placeholder = "x"] NAME = r"[a-z]+"; } }
typed! { OfWords types
    tokens from &str {
        "type" = "type"; "new" = "new"; "!" = "!"; "{" = "{"; "}" = "}"; "*" = "*"; ";" = ";";
        TYPE = word if types.has(word);
        NAME: &str = word if word != "?" => word;
    }
}

#[test]
fn a_guard_is_asked_after_the_reductions_on_which_its_readings_agree() {
    let text = "type t t * a ; { type u u * a ; } u * a ; new t";
    let types = || Types::default();
    assert_eq!(OfText::all(&mut types()).parse(text).unwrap(), "tpbmn");
    assert_eq!(OfText::all(&mut types()).parse_recovering(text).0.unwrap(), "tpbmn");
    let mut state = types();
    let mut parser = OfText::all(&mut state).push();
    parser.feed(text).unwrap();
    assert_eq!(parser.finish().unwrap(), "tpbmn");
}

#[test]
fn under_tokens_from_the_first_pattern_still_wins() {
    let words = || "type t t * a ; { type u u * a ; } u * a ; new t".split(' ');
    assert_eq!(OfWords::all(&mut Types::default()).parse_tokens(words()).unwrap(), "tpbmn");
    assert_eq!(
        OfWords::all(&mut Types::default()).parse_tokens_recovering(words()).0.unwrap(),
        "tpbmn"
    );
    let mut types = Types::default();
    let mut parser = OfWords::all(&mut types).push();
    words().for_each(|word| parser.feed(word).unwrap());
    assert_eq!(parser.finish().unwrap(), "tpbmn");
    let error = OfWords::all(&mut types).parse_tokens(["a", "*", "t"]).unwrap_err();
    assert_eq!(error.to_string(), "expected NAME, found TYPE");
}

#[test]
fn after_a_refusal_the_reductions_stay_and_what_was_expected_too() {
    let mut types = Types::default();
    assert_eq!(OfText::all(&mut types).parse("new u").unwrap_err().expected(), ["TYPE", "`!`"]);
    assert!(types.has("new"));
    assert_eq!(OfText::all(&mut types).parse_recovering("new u").1[0].expected(), ["TYPE", "`!`"]);
    assert_eq!(
        OfWords::all(&mut types).parse_tokens(["new", "u"]).unwrap_err().expected(),
        ["`!`", "TYPE"]
    );
    let mut parser = OfText::all(&mut types).push();
    parser.feed("type t new").unwrap();
    assert_eq!(parser.feed(" u").unwrap_err().expected(), ["TYPE", "`!`"]);
    assert_eq!(parser.expected(), ["TYPE", "`!`"]);
    parser.feed(" t").unwrap();
    assert_eq!(parser.finish().unwrap(), "tn");
}

#[test]
fn a_refused_piece_ends_the_parse_only_if_actions_had_to_run() {
    for (piece, is_over) in
        [("a * * ", false), ("type t ;", false), ("type t t * ;", true), ("new u", true)]
    {
        let mut types = Types::default();
        let mut parser = OfText::all(&mut types).push();
        assert!(parser.feed(piece).is_err());
        let next =
            parser.feed("a * b;").map_err(|error| matches!(error.kind(), ErrorKind::Aborted));
        assert_eq!(next, if is_over { Err(true) } else { Ok(()) }, "{piece}");
    }
}

#[test]
fn recovery_ends_whatever_guards_say() {
    let mut random = Rng::new(1);
    for _ in 0..600 {
        let words = (0..random.below(16))
            .map(|_| random.pick(&["type", "new", "t", "t", "u", "*", ";", "{", "}", "!", "?"]));
        let text = words.collect::<Vec<_>>().join(" ");
        let first = OfText::all(&mut Types::default()).parse(&text).err();
        let errors = OfText::all(&mut Types::default()).parse_recovering(&text).1;
        assert_eq!(
            first.map(|error| error.expected().to_vec()),
            errors.first().map(|error| error.expected().to_vec()),
            "{text}"
        );
        let errors = OfWords::all(&mut Types::default()).parse_tokens_recovering(text.split(' ')).1;
        assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start), "{text}: {errors:?}");
    }
    grammar! {
        parser Fickle(random: &RefCell<Rng>);
        tokens { A: () = "x" if random.borrow_mut().one_in(2); B: () = "x"; }
        pub All { ("(" A B ")")* }
    }
    let errors = Fickle::all(&RefCell::new(random)).parse_recovering(&"(x x)".repeat(300)).1;
    assert!((100..1_200).contains(&errors.len()), "{}", errors.len());
}

#[test]
fn a_guard_sees_the_longest_match_and_where_it_fails_the_token_is_not_there() {
    grammar! {
        parser Lengths(asked: &RefCell<Vec<String>>, limit: usize, mut seen: usize, word: String);
        tokens {
            RUN: usize = s:r"a+" if { asked.borrow_mut().push(s.into()); s.len() <= limit } => s.len();
            KEY = "key" if *seen > 0;
            NAME = r"[b-z]+";
            skip r" +";
            skip s:r"#[a-z]*" if s.ends_with(word.as_str());
        }
        #[accepts("aaa key #x", "key key")]
        #[rejects("a ?")]
        pub All: Vec<usize> { Item* }
        Item: usize { RUN, KEY => 7, NAME => { *seen += 1; 8 }, "#" => 9 }
    }
    let asked = RefCell::default();
    let parse = |text| Lengths::all(&asked, 2, 0, "x".into()).parse(text);
    assert_eq!(parse("aa key key #box #b").unwrap(), [2, 8, 7, 9, 8]);
    assert_eq!(parse("aaa").unwrap_err().span().range(), 0..3);
    assert_eq!(asked.take(), ["aa", "aaa"]);
}

#[test]
fn with_takes_a_closure_that_sees_what_actions_did() {
    grammar! {
        parser Counted(mut size: usize, end: fn(&str, &str) -> Option<usize>);
        tokens {
            SIZE: usize = s:r"[0-9]+" => s.parse()?;
            DATA = ":" with |_, rest| (*size <= rest.len()).then_some(*size);
            NOTE = s:"<" with end if !s.contains('!');
            LESS = "<";
        }
        pub All: Vec<&str> { (Size DATA | NOTE | Sign)* }
        Size { n:SIZE "b"? => *size = n }
        Sign: &str { LESS "!" ">" => "sign" }
    }
    let parser = Counted::all(0, |_, rest| Some(rest.find('>')? + 1));
    assert_eq!(parser.parse("2:a:3b:1 2<x><!>").unwrap(), [":a:", ":1 2", "<x>", "sign"]);
}

#[test]
fn an_example_holds_if_some_answers_of_the_guards_let_it_parse() {
    grammar! {
        parser Examples(is_type: bool);
        tokens { TYPE = r"[a-z]+" if is_type; NAME = r"[a-z]+"; }
        #[accepts("a b; c; d e; f g h i j k l m n o p q r s t u v w x y z a b c d e f g h i j k!")]
        #[rejects("a b c;", "a b c d e f g h i j k l m n o p q r s t u v w x y z a b c d e f g h i j k")]
        pub All { (TYPE NAME ";" | NAME ";" | Word Word Word Word* "!")* }
        #[inline]
        Word { TYPE, NAME }
    }
    assert!(
        Examples::all(false).parse("a;").is_ok() && Examples::all(false).parse("a b;").is_err()
    );
}
