//! What `macro_rules!` passes in means what it would in plain Rust, wherever it stands.

use lr_runtime::grammar;
use std::fmt::Display;

struct Holder<T> {
    held: T,
}

macro_rules! in_actions {
    ($sum:expr, $minus:literal, $rank:literal, $closure:expr, $ty:ty, $path:path, $choice:pat, $binding:pat, $statement:stmt, $bounds:ty) => {
        grammar! {
            parser Actions;
            tokens { #[priority = $rank] NAME = r"[a-z]+"; }
            Times<T>: T { value:T => { let product: T = $sum * value; product } }
            Two: i32 { "2" => 2 }
            Held: Holder<i32> { "3" => Holder { held: 3 } }
            pub Value: i32 {
                "template" Times<Two>,
                "method" => $minus.pow(2) + 0 * $minus,
                "call" => $closure(5),
                "cast" => $sum as u8 as i32 * 2,
                "type" => $ty::with_capacity(9).len() as i32,
                "path" => $path { held: 6 }.held,
                "choice" n:Times<Two> => match n { $minus..=0 => 0, whole @ $choice => whole, _ => -1 },
                "binding" $binding:Held => 8,
                "statement" => { $statement 1 }
                "length" => [0; $sum].len() as i32 + std::array::from_fn::<u8, $sum, _>(|_| 0).len() as i32,
                NAME => 0,
            }
            pub Shown: &'static $bounds { "x" => &1 }
        }
    };
}

in_actions!(3 + 4, -3i32, -1, |n| n + 1, Vec<u8>, Holder<i32>, 13 | 14, Holder { .. }, let _unused = 1, dyn Display + Sync);

#[test]
fn a_fragment_stays_in_one_piece() {
    let values = [
        ("template 2", 14),
        ("method", 9),
        ("call", 6),
        ("cast", 14),
        ("type", 0),
        ("path", 6),
        ("choice 2", 14),
        ("binding 3", 8),
        ("statement", 1),
        ("length", 14),
    ];
    assert_eq!(values.map(|(text, _)| (text, Actions::value().parse(text).unwrap())), values);
    assert_eq!(Actions::shown().parse("x").unwrap().to_string(), "1");
}

macro_rules! in_tokens {
    ($either:expr, $choice:pat, $sum:expr) => {
        grammar! {
            parser Tokens;
            tokens from u8 {
                "never" = _ if $either && false;
                SMALL: u8 = n @ $choice => n;
                #[placeholder = $sum * 2]
                LARGE: u8 = n @ 10.. => n;
            }
            pub Pair: (u8, u8) { "never"? a:SMALL b:LARGE => (a, b) }
        }
    };
}

in_tokens!(std::hint::black_box(true) || std::hint::black_box(false), 1 | 2, 3 + 4);

#[test]
fn so_does_one_in_a_pattern_a_guard_or_a_placeholder() {
    assert_eq!(Tokens::pair().parse_tokens_recovering([2]).0, Some((2, 14)));
}

#[test]
fn no_trait_in_scope_takes_over_a_call() {
    macro_rules! greedy {
        ($($name:ident)*) => {
            trait Greedy: Sized { $(fn $name(self) -> ! { panic!() })* }
            impl<T> Greedy for T {}
            _ = || { $(Greedy::$name(());)* };
        };
    }
    #[allow(unreachable_code)]
    {
        greedy!(push pop append free peek advance eat run restart run_by_table span range shape blame);
        grammar! {
            parser Lists;
            tokens { NAME = r"[a-z]+"; }
            pub All: (Vec<&str>, usize) { "#begin" names:Name+ @ at => (names, at.end) }
            #[inline]
            Name: &str { name:NAME => name.strip_prefix('x').ok_or("no x")? }
        }
        assert_eq!(Lists::all().parse("#begin xa xb").unwrap(), (vec!["a", "b"], 12));
    }
}
