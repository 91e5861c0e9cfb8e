//! Makes an action of `grammar!` of LALRPOP's, which is the body of a function.

use super::layout::new_line;
use super::{Release, Writer};
use crate::cli::read::lalrpop::ast::Action;
use crate::cli::read::rust::{self, Kind};

impl Writer<'_, '_> {
    /// Names for `count` values that have none, in an alternative with this `code`.
    pub(super) fn unnamed(&self, code: &str, count: usize) -> Vec<String> {
        let name = |nth| self.local(code, &if count == 1 { "v".into() } else { format!("v{nth}") });
        (0..count).map(name).collect()
    }

    /// A name that hides nothing from `code`.
    pub(super) fn local(&self, code: &str, wish: &str) -> String {
        let mut name = wish.to_owned();
        let parameters = self.syntax.header.parameters.iter().map(|each| each.0);
        while rust::words(code).chain(parameters.clone()).any(|word| word == name) {
            name.push('_');
        }
        name
    }

    /// The expression for `action`, whose `<>` are filled in, after the statements of a `prelude`.
    pub(super) fn action(
        &self,
        action: &Action<'_>,
        mut prelude: Vec<String>,
        ty: Option<&str>,
    ) -> String {
        let code = if action.code.is_empty() { "()" } else { action.code };
        // Only a type with a lifetime can be an alias of `&mut`.
        let doubtful = self.syntax.header.parameters.iter().filter(|(name, ty)| {
            ty.contains('\'') && !ty.starts_with('&') && rust::words(code).any(|word| word == *name)
        });
        let doubtful: Vec<_> = doubtful.map(|each| each.0).collect();
        if !doubtful.is_empty() {
            prelude.push(format!("lr_runtime::lalrpop::reborrow!({});", doubtful.join(", ")));
        }
        let outline = outline(code);
        let is_block = outline == ["{"];
        let body = match (prelude.is_empty(), is_block) {
            (true, _) if !is_several(&outline) => code.to_owned(),
            (true, _) => format!("{{ {code} }}"),
            (false, true) if code.contains('\n') => {
                let lines: String = prelude.iter().map(|line| new_line(3) + line).collect();
                format!("{{{lines}{}", &code[1..])
            }
            (false, _) => {
                let lines: String = prelude.iter().map(|line| new_line(3) + line).collect();
                format!("{{{lines}{}{code}{}}}", new_line(3), new_line(2))
            }
        };
        if action.is_fallible {
            format!("return {body}")
        } else if may_return(code, ty) {
            let block = if body.starts_with('{') { body } else { format!("{{ {body} }}") };
            format!("lr_runtime::lalrpop::call(move || -> {} {block})", ty.unwrap_or("()"))
        } else {
            body
        }
    }
}

/// `code` with these `values` for its `<>`, which LALRPOP replaces in strings too.
pub(super) fn filled(code: &str, values: &[String], are_named: bool, release: Release) -> String {
    let pieces: Vec<_> = code.split("<>").collect();
    if release.spreads_values() && !are_named && pieces.len() == values.len() + 1 {
        let values = values.iter().map(String::as_str).chain([""]);
        return pieces.into_iter().zip(values).flat_map(|(piece, value)| [piece, value]).collect();
    }
    pieces.join(&values.join(", "))
}

/// The lexemes of `code` outside all brackets, with the opening ones.
fn outline(code: &str) -> Vec<&str> {
    let (mut all, mut depth) = (Vec::new(), 0usize);
    for lexeme in rust::lexemes(code).filter(|each| each.kind != Kind::Comment) {
        all.extend((depth == 0).then(|| &code[lexeme.span]));
        match lexeme.kind {
            Kind::Sign('(' | '[' | '{') => depth += 1,
            Kind::Sign(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    all
}

/// Whether code with this `outline` may begin with a statement.
fn is_several(outline: &[&str]) -> bool {
    let goes_on = || outline.windows(2).any(|pair| pair[0] == "{" && pair[1] != "else");
    match outline {
        ["#", ..] => true,
        ["{" | "if" | "match" | "for" | "while" | "loop" | "unsafe", ..] | [_, "!", "{", ..] => {
            goes_on()
        }
        _ => false,
    }
}

/// Whether `code` may return a value early, where an action of `grammar!` would return a `Result`.
fn may_return(code: &str, ty: Option<&str>) -> bool {
    let may_fail = ty.is_some_and(|ty| rust::words(ty).any(|word| word.ends_with("Result")));
    rust::lexemes(code).any(|each| match &code[each.span] {
        "return" | "?" => true,
        "!" => may_fail,
        _ => false,
    })
}
