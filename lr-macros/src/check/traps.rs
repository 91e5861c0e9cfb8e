//! Words the traps of the built-in lexer.

use super::BuiltIn;
use crate::messages::Extent;
use lr_core::explain::{Place, Trap};
use lr_core::grammar::{Symbol, TokenId};
use lr_core::lexer::{Hidden, PatternId, Swallowed};
use lr_core::table::Construction;

/// Of what comes before a place, an example shows so many symbols.
const MAX_SHOWN: usize = 8;

impl BuiltIn {
    pub(super) fn traps(&self, built: &Construction) -> Vec<Trap> {
        let line_ends =
            self.lexer.swallowed_line_ends().into_iter().map(|each| self.swallowed(&each));
        let names =
            self.lexer.hidden_names(built).into_iter().map(|each| self.hidden(built, &each));
        line_ends.chain(names).collect()
    }

    /// The name of a pattern, and its line.
    pub(super) fn cite(&self, id: PatternId) -> String {
        let origin = &self.origins[id];
        origin.name.clone() + &Extent::from(origin.lexical.pattern.span).cite(self.names_files)
    }

    pub(super) fn swallowed(&self, &Swallowed { skip, line_end, ref text }: &Swallowed) -> Trap {
        Trap {
            headline: format!(
                "{} takes a line end that touches other whitespace, so that it is no {}",
                self.cite(skip),
                self.cite(line_end)
            ),
            place: Place::Grammar,
            example: format!("all of `{text:?}` is skipped"),
            help: r#"skip no line ends, as in `skip r"[ \t\r]+";`"#.into(),
        }
    }

    fn hidden(&self, built: &Construction, hidden: &Hidden) -> Trap {
        let (grammar, keyword) = (&built.grammar, &self.origins[hidden.keyword]);
        let word = |&symbol: &Symbol| match symbol {
            Symbol::Token(token) => super::visible(grammar[token].word()),
            Symbol::Rule(_) => grammar.name(symbol).to_owned(),
        };
        let before = Trap::without_lists(grammar, &hidden.before);
        let (cut, before) = before.split_at(before.len().saturating_sub(MAX_SHOWN));
        let mut words = Vec::from_iter((!cut.is_empty()).then(|| "…".to_owned()));
        words.extend(before.iter().map(word).chain([keyword.lexical.pattern.value.clone()]));
        words.extend(
            (hidden.next != TokenId::END).then(|| word(&Symbol::Token(hidden.next)) + " …"),
        );
        let name = &grammar[hidden.name].name;
        Trap {
            headline: format!(
                "the soft keyword {} hides `{name}` where both can stand",
                self.cite(hidden.keyword)
            ),
            place: Place::Grammar,
            example: format!(
                "`{}` is refused, though any other `{name}` could stand there",
                words.join(" ")
            ),
            help: format!(
                "to take whichever parses, write `#[fork] soft {};`",
                keyword.name.trim_matches('`')
            ),
        }
    }
}
