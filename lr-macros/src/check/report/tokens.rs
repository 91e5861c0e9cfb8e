//! The tables about the lexer at the end of a report.

use crate::check::BuiltIn;
use crate::syntax::File;
use lr_core::collections::Id;
use lr_core::report::Appendix;
use lr_core::table::Construction;
use proc_macro2::TokenStream;

/// A mode's row names this many states.
const MAX_STATES: usize = 40;

fn table(
    title: &str,
    header: &[&str],
    rows: impl Iterator<Item = Vec<String>>,
) -> Option<Appendix> {
    let rows: Vec<_> =
        [header.iter().map(|&cell| cell.into()).collect()].into_iter().chain(rows).collect();
    (rows.len() > 1).then(|| Appendix { title: title.into(), rows })
}

pub fn appendices(
    file: &File,
    built_in: Option<&BuiltIn>,
    construction: &Construction,
) -> Vec<Appendix> {
    let code = |code: Option<&TokenStream>| code.map(ToString::to_string).unwrap_or_default();
    let Some(BuiltIn { lexer, origins, .. }) = built_in else {
        let rows = file.tokens.declared.iter().filter_map(|token| match &token.matcher {
            crate::syntax::Matcher::Foreign(pattern, guard) => Some(vec![
                token.name.to_string(),
                pattern.to_string(),
                code(guard.as_ref().map(|guard| &guard.code)),
            ]),
            _ => None,
        });
        return Vec::from_iter(table("Tokens", &["Token", "Pattern", "Guard"], rows));
    };
    let (grammar, modes) = (&construction.grammar, &file.tokens.modes);
    let patterns = lexer.patterns.iter().zip(origins.iter()).filter_map(|(pattern, origin)| {
        let (lexical, text) = (&origin.lexical, &origin.lexical.pattern);
        let name = pattern.token.map_or("skip", |token| &grammar[token].name);
        let row = vec![
            name.to_owned(),
            if text.is_raw { text.value.clone() } else { text.quoted() },
            pattern.mode.map(|mode| modes[mode].name.text.clone()).unwrap_or_default(),
            match (pattern.is_soft, pattern.is_fork) {
                (_, true) => "soft, and a fork",
                (true, false) => "soft",
                (false, false) => "",
            }
            .to_owned(),
            code(lexical.with.as_ref().map(|with| &with.code)),
            code(lexical.guard.as_ref().map(|guard| &guard.code)),
        ];
        // The grammar itself shows all there is to know of a plain literal.
        (row[0] != row[1] || row[2..].iter().any(|cell| !cell.is_empty())).then_some(row)
    });
    let places = modes.entries().map(|(id, mode)| {
        let holds = construction
            .table
            .rows
            .entries()
            .filter(|row| lexer.modes.in_state(row.1).any(|each| each.1 == id));
        let mut states: Vec<_> = holds.map(|row| row.0.index().to_string()).collect();
        if let more @ 1.. = states.len().saturating_sub(MAX_STATES) {
            states.splice(MAX_STATES.., [format!("{more} more")]);
        }
        vec![mode.name.text.clone(), states.join(", ")]
    });
    let layout = lexer.indentation.iter().map(|layout| {
        let pairs =
            layout.pairs.iter().map(|pair| pair.map(|token| &*grammar[token].name).join(" … "));
        layout
            .tokens
            .iter()
            .map(|&token| grammar[token].name.clone())
            .chain([pairs.collect::<Vec<_>>().join(", ")])
            .collect()
    });
    let tables = [
        table("Tokens", &["Token", "Pattern", "Mode", "Soft", "With", "Guard"], patterns),
        table("Modes", &["Mode", "Can hold in the states"], places),
        table(
            "Layout",
            &["Line end", "Deeper", "Shallower", "Line ends do not count inside"],
            layout,
        ),
    ];
    tables.into_iter().flatten().collect()
}
