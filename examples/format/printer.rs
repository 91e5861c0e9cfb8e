//! Writes the leaves of a tree with new whitespace between them.
//!
//! Of the old whitespace, it asks only whether a comment begins its line and where lines are blank.
//! The output gives the same answers, so formatting it again changes nothing.

use super::grammar::Kind;
use lr_runtime::{Node, Tree};

/// The most bytes in the items of an array that stays on one line.
const SHORT: usize = 40;

/// What must come before the next text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    None,
    Space,
    Line,
}

#[derive(Default)]
struct Printer {
    output: String,
    gap: Gap,
    /// Those in the old text since the last token or comment.
    line_ends: usize,
    /// For each open array or object, whether it has a line for each item.
    open: Vec<bool>,
}

/// `tree` must have no errors.
pub fn format(tree: &Tree<'_, Kind>) -> String {
    let mut printer = Printer::default();
    for leaf in tree.leaves() {
        printer.leaf(leaf);
    }
    printer.output + "\n"
}

fn is_tall(list: Node<'_, Kind>) -> bool {
    let has_comment = list.children().any(|child| child.is_skipped() && child.kind().is_some());
    has_comment
        || list.fields("item").any(|item| item.kind() != Some(Kind::Scalar))
        || list.fields("item").map(|item| item.span().len()).sum::<usize>() > SHORT
}

impl Printer {
    fn leaf(&mut self, leaf: Node<'_, Kind>) {
        let text = leaf.text();
        match (leaf.kind(), text) {
            (Some(Kind::LineComment), _) => self.comment(text.trim_end(), Gap::Line),
            (Some(Kind::BlockComment), _) => self.comment(text, Gap::Space),
            _ if leaf.is_skipped() => self.line_ends += text.matches('\n').count(),
            (_, "[" | "{") => {
                self.write(text);
                self.open.push(leaf.parent().is_some_and(is_tall));
                self.gap = self.line_or(Gap::None);
            }
            (_, "]" | "}") => {
                (self.gap, self.line_ends) = (self.line_or(Gap::None), 0);
                self.open.pop();
                self.write(text);
            }
            (_, ",") => {
                self.write(text);
                self.gap = self.line_or(Gap::Space);
            }
            (_, ":") => {
                self.write(text);
                self.gap = Gap::Space;
            }
            _ => self.write(text),
        }
    }

    fn line_or(&self, otherwise: Gap) -> Gap {
        if self.open.last() == Some(&true) { Gap::Line } else { otherwise }
    }

    /// A comment stays on the line of what it follows, or begins one, as it did.
    fn comment(&mut self, text: &str, after: Gap) {
        let owed = self.gap;
        self.gap = if self.line_ends > 0 { Gap::Line } else { Gap::Space };
        self.write(text);
        self.gap = owed.max(after);
    }

    fn write(&mut self, text: &str) {
        match self.gap {
            _ if self.output.is_empty() => {}
            Gap::None => {}
            Gap::Space => self.output.push(' '),
            Gap::Line => {
                self.output += if self.line_ends > 1 { "\n\n" } else { "\n" };
                self.output += &"  ".repeat(self.open.len());
            }
        }
        self.output += text;
        (self.gap, self.line_ends) = (Gap::None, 0);
    }
}
