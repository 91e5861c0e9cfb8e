//! Parts of grammars, for the tests of parts from another crate.
#![deny(missing_docs)]

/// Its users have a type of the same name at their root.
#[derive(Debug, PartialEq)]
pub struct Amount(pub i64);

lr_runtime::grammar! {
    pub part numbers;
    tokens { NUM: crate::Amount = s:r"[0-9]+" => crate::Amount(s.parse()?); }
}

lr_runtime::grammar! {
    /// Needs the rule `Extra` and the parameter `scale`.
    pub part sums;
    use crate::numbers;
    precedence { left "+"; #[cfg(feature = "negation")] level "-"; }
    Sum: i64 {
        ignored:NUM "?" => 0,
        n:NUM => n.0 * scale,
        Extra,
        a:Sum "+" b:Sum => a + b,
        #[cfg(feature = "negation")] "-" n:Sum => -n,
    }
}
