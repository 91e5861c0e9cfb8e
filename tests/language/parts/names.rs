//! What the Rust in a part can name, also from another crate.

mod inner {
    pub fn double(value: i64) -> i64 {
        2 * value
    }

    lr_runtime::grammar! {
        pub(super) part actions;
        tokens { #[priority = 1] KNOWN = s:r"[a-z]+" if log.iter().any(|known| known == s); WORD = r"[a-z]+"; }
        Item {
            word:WORD => log.push(word.into()),
            KNOWN => log.push(format!("{unit}{}", crate::parts::names::inner::double(seen_by_parser()))),
            "$" => {
                macro_rules! add { ($($text:expr),*) => { $(log.push($text.into());)* } }
                add!("a", "b");
            }
        }
    }
}

#[test]
fn actions_and_guards_see_the_parameters_and_what_the_parser_sees() {
    fn seen_by_parser() -> i64 {
        21
    }
    lr_runtime::grammar! {
        parser Logs<T: Copy + std::fmt::Display>(log: &mut Vec<String>, unit: T);
        use inner::actions;
        pub All { Item* }
    }
    let mut log = Vec::new();
    Logs::all(&mut log, '€').parse("x x $").unwrap();
    assert_eq!(log, ["x", "€42", "a", "b"]);
}

#[test]
fn a_part_of_another_crate_has_that_crates_paths_and_features() {
    lr_runtime::grammar! { part own; Own: crate::Amount { "own" => crate::Amount(7) } }
    lr_runtime::grammar! {
        parser Sums(scale: i64);
        use library::{numbers, sums};
        use ::library::sums;
        use own;
        pub Total: i64 { Sum }
        Extra: i64 { own:Own => own.0.into(), "#" n:NUM => n.0 }
    }
    assert_eq!(Sums::total(10).parse("-1 + own + #2 + 5?").unwrap(), -1);
}

#[test]
fn macros_may_write_parts_and_their_uses() {
    macro_rules! constant {
        ($module:ident, $rule:ident, $value:expr) => {
            mod $module {
                lr_runtime::grammar! { pub part value; $rule: i32 { "." => i32::abs($value * 2) + $value * 3 } }
            }
        };
    }
    macro_rules! parser {
        ($($part:path),*) => {
            lr_runtime::grammar! { parser Pair; $(use $part;)* pub Both: (i32, i32) { (A B) } }
        };
    }
    constant!(a, A, 1 + 1);
    constant!(b, B, 1 - 2);
    parser!(a::value, b::value);
    assert_eq!(Pair::both().parse(". .").unwrap(), (10, -1));
}
