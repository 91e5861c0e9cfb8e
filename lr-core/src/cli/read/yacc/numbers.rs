//! Checks token numbers. Only 0 means anything to `lr`, but two tokens with one number are one
//! token to the file's lexer.

use super::{Mention, Name, Outline, Part};
use crate::cli::read::Message;
use crate::collections::IndexMap;

const MAX_NUMBER: usize = i32::MAX as usize - 1;

/// `meaning` takes an alias to its token.
pub(super) fn check<'t>(
    text: &str,
    outline: &Outline<'t>,
    meaning: impl Fn(&Mention<'t>) -> Name<'t>,
) -> Result<(), Message> {
    let declared = outline.tokens.iter().map(|entry| (&entry.token, entry.number));
    let used = outline.productions.iter().flat_map(|production| {
        let symbols = production.parts.iter().filter_map(|part| match part {
            Part::Symbol(mention) => Some(mention),
            Part::MidRuleAction(..) => None,
        });
        symbols.chain(&production.prec).map(|mention| (mention, None))
    });
    let (mut numbers, mut owners) = (IndexMap::default(), IndexMap::default());
    let written = |mention: &Mention<'_>| &text[mention.span.clone()];
    for (mention, given) in declared.chain(used) {
        let name = meaning(mention);
        let code = if let Name::Character(code) = name { Some(code as usize) } else { None };
        for number in code.into_iter().chain(given) {
            let earlier = *numbers.entry(name).or_insert(number);
            let owner = *owners.entry(number).or_insert(mention);
            let fault = if number > MAX_NUMBER {
                format!("has a number above {MAX_NUMBER}")
            } else if earlier != number {
                format!("already has the number {earlier}")
            } else if meaning(owner) != name {
                format!("has the number {number}, which `{}` has already", written(owner))
            } else {
                continue;
            };
            let text = format!("`{}` {fault}", written(mention));
            return Err(Message::at(mention.span.clone(), text));
        }
    }
    Ok(())
}
