//! All of Python 3.11, in the order of the chapters of its language reference.
//!
//! `a, (b, c)` is a list of targets if `=` follows and an expression if not, and that can be any
//! distance away. There `#[fork]` lets the parser read on until it knows. It forks only where the
//! next token leaves both open, so `a.b = c` and `f(a, b)` cost nothing extra.

mod compound_statements;
mod expressions;
mod simple_statements;
mod tokens;

// The parts' actions see the names that are in scope here.
use super::lexical::joined_lines;

lr_runtime::grammar! {
    #[tree(Kind)]
    pub parser Python;

    use tokens::tokens;
    use expressions::expressions;
    use simple_statements::simple_statements;
    use compound_statements::compound_statements;

    // 9. Top-level components

    pub Module { Statement* }
}
