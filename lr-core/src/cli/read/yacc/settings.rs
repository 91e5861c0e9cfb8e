//! What `%define` and `%require` mean to `lr`.

use crate::automaton::Method;
use crate::cli::read::{Message, Span};
use crate::collections::IndexMap;

/// Variables that only shape the generated code or Bison's own reports, old names included.
/// `parse.lac` is among them because every parser here finds errors as if it were `full`.
const PASSED_OVER: &str = "abstract annotations extends filename-type final implements \
    init-throws lex-symbol lex-throws location-type locations namespace package parser-class-name \
    position-type posix public strictfp stype throws variant";
const PASSED_OVER_GROUPS: [&str; 4] = ["api.", "parse.", "cex.", "tool."];

/// The last version of Bison whose rules the reader follows.
const VERSION: [u32; 2] = [3, 8];

#[derive(Default)]
pub(super) struct Settings<'t> {
    pub lr_type: Option<Method>,
    pub keeps_unreachable_states: bool,
    pub warnings: Vec<Message>,
    values: IndexMap<String, &'t str>,
}

impl<'t> Settings<'t> {
    /// `value` has no quotes or braces, and is empty if there is none.
    pub fn define(&mut self, written: &str, value: &'t str, span: Span) -> Result<(), Message> {
        let name = match written.replace('_', "-") {
            old if old == "lr.default-reductions" || old == "lr.keep-unreachable-states" => {
                old.trim_end_matches('s').to_owned()
            }
            name => name,
        };
        let earlier = self.values.insert(name.clone(), value);
        if name.starts_with("lr.") && earlier.is_some_and(|earlier| earlier != value) {
            return Err(Message::at(span, format!("`{name}` already has another value")));
        }
        let invalid = |values| Err(Message::at(span.clone(), format!("`{name}` takes {values}")));
        match (name.as_str(), value) {
            ("lr.type", "lalr") => self.lr_type = Some(Method::Lalr),
            ("lr.type", "ielr") => self.lr_type = Some(Method::Ielr),
            ("lr.type", "canonical-lr") => self.lr_type = Some(Method::Lr1),
            ("lr.type", "lr(0)") => self.lr_type = Some(Method::Lr0),
            ("lr.type", _) => return invalid("`lalr`, `ielr` or `canonical-lr`"),
            ("lr.keep-unreachable-state", "" | "true") => self.keeps_unreachable_states = true,
            ("lr.keep-unreachable-state", "false") => {}
            ("lr.keep-unreachable-state", _) => return invalid("`true` or `false`"),
            ("lr.default-reduction", "most" | "consistent" | "accepting") => self.warn(
                span,
                "`lr.default-reduction` is ignored: the sentences are the same, but other actions may run before an error is found",
            ),
            ("lr.default-reduction", _) => return invalid("`most`, `consistent` or `accepting`"),
            _ if PASSED_OVER.split(' ').any(|known| known == name) => {}
            _ if PASSED_OVER_GROUPS.iter().any(|group| name.starts_with(group)) => {}
            _ => self.warn(span, format!("Bison has no variable `{written}`, so it is ignored")),
        }
        Ok(())
    }

    pub fn require(&mut self, version: &str, span: Span) {
        let numbers = version.split('.').take(2).map_while(|number| number.parse::<u32>().ok());
        if numbers.gt(VERSION) {
            let [major, minor] = VERSION;
            let text = format!(
                "the file needs Bison {version}, but is read by the rules of {major}.{minor}"
            );
            self.warn(span, text);
        }
    }

    pub fn warn(&mut self, span: Span, text: impl Into<String>) {
        self.warnings.push(Message::at(span, text));
    }
}
