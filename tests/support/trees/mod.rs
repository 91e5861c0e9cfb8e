//! What holds for every tree, and grammars with each feature to try it on.

pub mod grammars;
mod laws;

use grammars::{Blocks, Foreign, Plain, Script, Sums, Typed};
pub use laws::check;
use lr_runtime::{Error, ErrorKind, NodeKind, Tree};

/// Texts for these grammars are made of these pieces.
pub const PIECES: [&[&str]; 6] = [
    &[
        "let a = ", "f(", "1", "b", ", ", " + ", ")", ";", "{", "}", "# c\n", " ", "é", "?",
        "\u{feff}",
    ],
    &[
        "a", " ", "\n", "  ", ":\n  ", "\r\n", "(", ")", "\"", "${", "}", "\\\n", "# c", "\t", "!",
        "x y", "?", ";",
    ],
    &["(", ")", "a", ",", "=>", ";", "match ", "<", ">", ">>", ":", " ", "/*é*/", "/*", "$"],
    &["type ", "t", "u", " ", ";", "*", "{", "}", "1", "999", "fail", "#t\n", "#u\n", "?"],
    &["1", "+", "+1", "1+1+1", "(", ")", ";", " ", "?"],
    &["(", ")", "a", "é", ",", " ", "?", ";"],
];

/// Checks the tree of `text` in the `nth` grammar, and says whether it had no error.
pub fn try_grammar(nth: usize, text: &str, max_depth: usize) -> bool {
    macro_rules! of {
        ($parser:expr) => {{
            let verdict = $parser.max_depth(max_depth).parse(text).map(drop);
            agree(text, $parser.max_depth(max_depth).parse_tree(text), verdict)
        }};
    }
    match nth {
        0 => of!(Plain::file()),
        1 => of!(Blocks::file()),
        2 => of!(Script::file()),
        3 => {
            // With actions, the errors are those of `parse_recovering`.
            let said =
                |errors: Vec<Error>| errors.iter().map(|each| each.span()).collect::<Vec<_>>();
            let ours = Typed::file(&mut Vec::new()).max_depth(max_depth).parse_tree(text).1;
            let theirs = Typed::file(&mut Vec::new()).max_depth(max_depth).parse_recovering(text).1;
            assert_eq!(said(ours), said(theirs), "{text:?}");
            of!(Typed::file(&mut Vec::new()))
        }
        4 => of!(Sums::file()),
        _ => {
            let parser = Foreign::file().max_depth(max_depth);
            // Ranges that are wrong in every way must not break a tree either.
            let wild = text
                .chars()
                .zip(text.bytes().rev())
                .map(|(c, byte)| (c, usize::from(byte) * 7 % 23..usize::from(byte) % 29));
            laws::spelling(&parser.parse_tokens_tree(text, wild).0, text);
            let verdict = parser.parse_tokens(grammars::lex(text));
            agree(text, parser.parse_tokens_tree(text, grammars::lex(text)), verdict)
        }
    }
}

/// The first error of a tree is that of `parse`.
fn agree<K: NodeKind>(
    text: &str,
    (tree, errors): (Tree<'_, K>, Vec<Error>),
    verdict: Result<(), Error>,
) -> bool {
    check(&tree, text);
    let is_deep = |error: &Error| matches!(error.kind(), ErrorKind::TooDeep(_));
    // Before a bad token, `parse` makes reductions that recovery does not, and they may be too many.
    if !verdict.as_ref().is_err_and(|error| is_deep(error) || error.action_error().is_some()) {
        let place = |error: &Error| (error.span(), error.expected().to_vec());
        assert_eq!(errors.first().map(place), verdict.as_ref().err().map(place), "{text:?}");
    }
    assert_eq!(errors.is_empty(), verdict.is_ok(), "{text:?}");
    assert!(
        !errors.is_empty() || !tree.root().descendants().any(|node| node.is_error()),
        "{text:?}"
    );
    errors.is_empty()
}
