//! A user's library, as strict as one can be.
#![no_std]
#![forbid(unsafe_code, dead_code, unreachable_code)]
#![deny(warnings, missing_docs, rust_2018_idioms, unused_qualifications, unreachable_pub)]

extern crate alloc;

use alloc::vec::Vec;

/// The sum of a list.
pub struct Total(pub i64);

parsing::grammar! {
    /// The rule `Whole`, for a grammar with a `List`.
    pub part totals;
    pub Whole: crate::Total { all:List => crate::Total(scale * all.iter().sum::<i64>()) }
}

parsing::grammar! {
    /// Lists of sums.
    #[tree(Kind)]
    pub parser Sums(scale: i64, names: &mut Vec<&'input str>);
    use crate::totals;
    tokens { NUM: i64 = s:r"[0-9]+" => s.parse()?; NAME = r"\p{Alphabetic}+"; soft "total"; }
    precedence { left "+"; }
    pub List: Vec<i64> { "total"? "[" Sum **? "," "]" }
    #[label = "a sum"]
    Sum: i64 {
        a:Sum "+" b:Sum => a + b,
        n:NUM => n * scale,
        name:NAME+ as &str => { names.push(name); 0 }
        #[cfg(any())] "never" => 1,
    }
}

parsing::grammar! {
    pub parser Digits;
    tokens from char { DIGIT: u32 = c @ '0'..='9' => c.to_digit(10).ok_or("no digit")?; }
    pub All: Vec<u32> { DIGIT+ }
}

/// Parses with recovery, so that all of the runtime is compiled for this crate's target.
pub fn first_error(text: &str) -> Option<alloc::string::String> {
    Some(Sums::whole(1, &mut Vec::new()).parse_recovering(text).1.first()?.render("text", text))
}

/// The same for trees.
pub fn first_kind(text: &str) -> Option<Kind> {
    Sums::list(1, &mut Vec::new()).parse_tree(text).0.leaf_at(0)?.kind()
}
