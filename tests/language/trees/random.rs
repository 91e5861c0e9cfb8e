//! Seeded random texts, valid and not.

use super::support::grammars::Plain;
use super::support::{PIECES, check, try_grammar};
use crate::rng::Rng;

/// One valid text for each grammar.
const VALID: [&str; 6] = [
    "\u{feff}# c\n! let é = f(1, g(), b + 2,) !; { let a = 1; {} }\n",
    "a:\n  # c\n  b (c\n d) \"x ${y} \\\nz\"\n\n  e:\n    f \\\n g\r\nh",
    "(a, b) => (c, d) >> e; match (a): match; :a<b<c>>; /*é*/ ((a) => b);",
    "type t; #t t * u; { u * 1; #u type u; } u * v;",
    "1 + (1 + 1); (1); 1;",
    "(a, (é), ()) b ((c))",
];

#[test]
fn the_leaves_of_any_text_spell_it_and_its_spans_nest() {
    let cases = std::env::var("LR_CASES").map_or(300, |count| count.parse().unwrap());
    for (nth, (pieces, valid)) in PIECES.iter().zip(VALID).enumerate() {
        assert!(try_grammar(nth, valid, usize::MAX), "{valid}");
        let (rng, mut accepted) = (&mut Rng::new(nth as u64), 0);
        for _ in 0..cases {
            let mut text = if rng.one_in(3) { String::new() } else { valid.to_owned() };
            for _ in 0..=rng.below(if text.is_empty() { 16 } else { 3 }) {
                let places: Vec<_> =
                    (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
                let from = rng.below(places.len());
                let to = (from + rng.below(3)).min(places.len() - 1);
                let piece = if rng.one_in(4) { "" } else { rng.pick(pieces) };
                text.replace_range(places[from]..places[to], piece);
            }
            let max_depth = if rng.one_in(5) { rng.below(8) } else { usize::MAX };
            accepted += usize::from(try_grammar(nth, &text, max_depth));
        }
        assert!((cases / 100..cases / 2).contains(&accepted), "{accepted} valid in grammar {nth}");
    }
}

/// Writes a text for `Plain`, and beside it the tree that it must have.
struct Writer {
    rng: Rng,
    text: String,
    tree: String,
    /// The nodes that the next token opens, and so come after the comment before it.
    opened: String,
}

impl Writer {
    fn token(&mut self, text: &str, kind: &str) {
        let (skip, leaf) = self.rng.pick(&[(" ", ""), ("\n\t", ""), (" # c\n ", " Comment")]);
        self.text.extend([skip, text]);
        self.tree.extend([leaf, &std::mem::take(&mut self.opened), kind]);
    }

    fn node(&mut self, kind: &str, inside: impl FnOnce(&mut Self)) {
        self.opened += &format!(" ({kind}");
        inside(self);
        self.tree += ")";
    }

    fn marks(&mut self) {
        match self.rng.below(3) {
            // An empty node follows the token before it, unless it begins a node.
            0 if self.opened.is_empty() => self.tree += " (Marks)",
            0 => self.opened += " (Marks)",
            count => self.node("Marks", |this| (0..count).for_each(|_| this.token("!", ""))),
        }
    }

    fn expr(&mut self, size: usize, may_be_sum: bool) {
        match self.rng.below(if size == 0 { 1 } else { 2 + usize::from(may_be_sum) }) {
            0 => self.node("Atom", |this| this.token("1", " NUM")),
            1 => self.node("Expr", |this| {
                this.token("f", " NAME");
                this.node("Arguments", |this| {
                    this.token("(", "");
                    for _ in 0..this.rng.below(3) {
                        this.expr(size - 1, true);
                        this.token(",", "");
                    }
                    this.token(")", "");
                });
            }),
            _ => self.node("Sum", |this| {
                this.expr(size - 1, true);
                this.token("+", "");
                this.expr(size - 1, false);
            }),
        }
    }

    fn stmt(&mut self, size: usize) {
        self.node("Stmt", |this| {
            if size > 0 && this.rng.one_in(2) {
                this.token("{", "");
                (0..this.rng.below(4)).for_each(|_| this.stmt(size - 1));
                return this.token("}", "");
            }
            this.marks();
            for (text, kind) in [("let", ""), ("x", " NAME"), ("=", "")] {
                this.token(text, kind);
            }
            this.expr(size, true);
            this.marks();
            this.token(";", "");
        });
    }
}

#[test]
fn a_valid_text_has_the_tree_that_it_was_written_from() {
    for seed in 0..200 {
        let (text, opened) = Default::default();
        let mut writer = Writer { rng: Rng::new(seed), text, tree: "(File".into(), opened };
        (0..seed % 8).for_each(|_| writer.stmt(4));
        let Writer { text, tree: expected, .. } = writer;
        let (tree, errors) = Plain::file().parse_tree(&text);
        assert!(errors.is_empty(), "{text}");
        assert_eq!(tree.to_string(), expected + ")", "{text}");
        check(&tree, &text);
        // After an error at the very end, the other driver has built all of it.
        let broken = text.clone() + "?";
        assert_eq!(Plain::file().parse_tree(&broken).0.to_string(), tree.to_string());
    }
}
