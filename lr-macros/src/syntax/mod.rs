//! Reads the macro's tokens into a [`File`]. After a mistake it skips to the end of the smallest
//! construct around it and goes on. Names mean nothing yet.

mod alternative;
mod ast;
mod attributes;
mod conditions;
mod context;
mod cursor;
mod fragments;
mod header;
mod lexical;
mod lints;
mod mend;
mod nodes;
mod prefer;
mod rule;
mod rust;
mod tokens;
mod trees;
mod uses;

pub use ast::*;
pub use conditions::Conditions;
pub use fragments::sealed;
pub use mend::mend;
pub use nodes::field_name;
pub use trees::{bound_name, flatten, is_crate_root, is_one_of, mentions};

use crate::messages::{Messages, Parsed, did_you_mean, mistake};
use attributes::Attributes;
use cursor::Cursor;
use lr_core::grammar::Associativity;
use proc_macro2::{Delimiter, Span, TokenStream};

const ASSOCIATIVITIES: [(&str, Associativity); 4] = [
    ("left", Associativity::Left),
    ("right", Associativity::Right),
    ("nonassoc", Associativity::NonAssoc),
    ("level", Associativity::Undeclared),
];

pub const AS_TEXT: &str = "after a symbol, `as` gives the text that it covers\n\
                           help: write `as &str`, or for bytes `as &[u8]`; an action can make another type of that";

struct Reader<'a> {
    conditions: &'a mut Conditions,
    messages: &'a mut Messages,
    /// The names of the header's parameters.
    parameters: Vec<String>,
    has_tree: bool,
    ignore_case: bool,
    has_gaps: bool,
    has_broken_declarations: bool,
}

/// The grammar, or `None` if it has no header or `#[cfg]` turns it off. `user` is the parser for which
/// a part is read.
pub fn parse(
    input: TokenStream,
    user: Option<&Header>,
    conditions: &mut Conditions,
    messages: &mut Messages,
) -> Option<File> {
    let mut reader = Reader {
        conditions,
        messages,
        parameters: Vec::new(),
        has_tree: false,
        ignore_case: false,
        has_gaps: false,
        has_broken_declarations: false,
    };
    let cursor = &mut Cursor::new(input, Span::call_site());
    let mut file = File::new(reader.header(cursor)?);
    let parameters = &user.unwrap_or(&file.header).parameters;
    reader.parameters = parameters.iter().map(|each| each.name.to_string()).collect();
    let mut sections = Vec::new();
    while !cursor.is_done() {
        let (beginning, rule_count) = (cursor.at, file.rules.len());
        let attributes = reader.attributes(cursor);
        let start = cursor.at;
        if !attributes.is_enabled {
            skip_item(cursor);
        } else if let Err(mistake) = reader.item(cursor, attributes, &mut file, &mut sections) {
            reader.messages.take::<()>(Err(mistake));
            (reader.has_gaps, reader.has_broken_declarations) = (true, true);
            cursor.at = start;
            skip_item(cursor);
        }
        if user.is_some()
            && let Some(first) = cursor.since(start).first()
        {
            let title = match file.rules.get(rule_count) {
                Some(rule) => format!("the rule `{}`", rule.name),
                None => format!("the `{first}` section"),
            };
            file.items.push((title, cursor.since(beginning).iter().cloned().collect()));
        }
        while cursor.eat(";") || cursor.eat(",") {}
    }
    if reader.ignore_case {
        ignore_case(&mut file);
    }
    if file.tokens.from.is_some() {
        reader.refuse_foreign_modes(&mut file.tokens);
        let header = user.unwrap_or(&file.header);
        if header.reads_bytes {
            let message = "`#[input(bytes)]` is for the built-in lexer, but this grammar has `tokens from`\nhelp: remove it: your lexer may read anything";
            reader.messages.error(header.name.span(), message);
        }
    }
    Some(File {
        has_gaps: reader.has_gaps,
        has_broken_declarations: reader.has_broken_declarations,
        ..file
    })
}

/// Marks all that `#[ignore_case]` on the `tokens` section covers, before other parts join it.
fn ignore_case(File { tokens, rules, .. }: &mut File) {
    let declared = tokens.declared.iter_mut().filter_map(|token| match &mut token.matcher {
        Matcher::Lexical(lexical) => Some(lexical),
        _ => None,
    });
    let of_modes = tokens.modes.iter_mut().flat_map(|mode| &mut mode.skips);
    let skips = tokens.skips.iter_mut().flatten().chain(of_modes);
    declared.chain(skips).for_each(|lexical| lexical.ignore_case = true);
    rules.iter_mut().for_each(|rule| rule.ignore_case = true);
}

/// Goes past the next `;` or block.
fn skip_item(cursor: &mut Cursor) {
    while !cursor.is_done() && !cursor.eat(";") && cursor.group(Delimiter::Brace).is_none() {
        cursor.at += 1;
    }
}

impl Reader<'_> {
    fn item(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
        file: &mut File,
        sections: &mut Vec<&'static str>,
    ) -> Parsed<()> {
        let has_block = cursor.group_at(1, Delimiter::Brace).is_some();
        let has_lines = |block: &proc_macro2::Group| {
            block.stream().into_iter().any(|token| is_one_of(&token, ";"))
        };
        let section = match cursor.ident_at(0).map(ToString::to_string).as_deref() {
            Some("tokens") if has_block || cursor.sees_word_at(1, "from") => "tokens",
            Some("precedence") if has_block => "precedence",
            Some("mode") if cursor.ident_at(1).is_some() => {
                cursor.at += 1;
                return self.mode(cursor, attributes, &mut file.tokens);
            }
            Some("mode") if cursor.group_at(1, Delimiter::Brace).is_some_and(has_lines) => {
                return mistake(
                    cursor.span(),
                    "a mode has a name\nhelp: write it as in `mode Quoted { … }`",
                );
            }
            Some("layout") if cursor.ident_at(1).is_some() => {
                return mistake(
                    cursor.span(),
                    "`layout` is a line of the `tokens` section\nhelp: write `tokens { layout NEWLINE INDENT DEDENT; }`",
                );
            }
            Some("type") if cursor.ident_at(1).is_some() => "type",
            Some("use") if uses::is_next(cursor) => {
                file.uses.extend(uses::line(cursor)?);
                self.finish_attributes(attributes);
                return Ok(());
            }
            Some("extern" | "match") if has_block => {
                return mistake(
                    cursor.span(),
                    "this is LALRPOP's notation\nhelp: declare tokens in `tokens { … }`, or in `tokens from MyToken { … }` for another lexer",
                );
            }
            Some(word @ ("token" | "Tokens" | "lexer" | "terminals"))
                if cursor.group_at(1, Delimiter::Brace).is_some_and(has_lines) =>
            {
                return mistake(
                    cursor.span(),
                    format!("there is no section `{word}`; did you mean `tokens`?"),
                );
            }
            None if cursor.sees("%") => {
                return mistake(
                    cursor.span(),
                    "`%` declarations are yacc's notation\nhelp: write `tokens { NUM = r\"[0-9]+\"; }` for `%token`, `precedence { left \"+\"; }` for `%left` and `pub` for `%start`, or let `lr convert` translate the file",
                );
            }
            _ => return self.rule(cursor, attributes).map(|rule| file.rules.push(rule)),
        };
        if sections.contains(&section) {
            return mistake(
                cursor.span(),
                format!("the grammar already has a `{section}` section; join the two"),
            );
        }
        sections.push(section);
        cursor.at += 1;
        match section {
            "tokens" => return self.tokens(cursor, attributes, &mut file.tokens),
            "precedence" => file.precedence = self.precedence(cursor),
            _ => file.error_type = Some(error_type(cursor)?),
        }
        self.finish_attributes(attributes);
        Ok(())
    }

    fn precedence(&mut self, cursor: &mut Cursor) -> Vec<PrecedenceLine> {
        let Some(block) = cursor.group(Delimiter::Brace) else { return Vec::new() };
        let (cursor, mut lines) = (&mut Cursor::inside(&block), Vec::new());
        while !cursor.is_done() {
            let attributes = self.attributes(cursor);
            match self.messages.take(precedence_line(cursor)) {
                Some(line) => lines.extend(attributes.is_enabled.then_some(line)),
                None => {
                    self.has_broken_declarations = true;
                    cursor.skip_past(";");
                }
            }
            self.finish_attributes(attributes);
        }
        lines
    }
}

fn error_type(cursor: &mut Cursor) -> Parsed<TokenStream> {
    if !cursor.eat_word("Error") {
        return mistake(
            cursor.span(),
            "only `type Error = …;` can stand in a grammar; other types go outside the macro",
        );
    }
    cursor.expect("=", "after `type Error`")?;
    let ty = rust::ty(cursor, cursor.count_until(|_| false))?;
    cursor.expect(";", "after the type").map(|()| ty)
}

fn precedence_line(cursor: &mut Cursor) -> Parsed<PrecedenceLine> {
    let Some(&(_, associativity)) = ASSOCIATIVITIES.iter().find(|known| cursor.eat_word(known.0))
    else {
        let typed = cursor
            .ident_at(usize::from(cursor.sees("%")))
            .map(ToString::to_string)
            .unwrap_or_default();
        let hint = did_you_mean(&typed, ASSOCIATIVITIES.map(|known| known.0));
        return mistake(
            cursor.span(),
            format!(
                "a line of `precedence` begins with `left`, `right`, `nonassoc` or `level`{hint}"
            ),
        );
    };
    if ASSOCIATIVITIES.iter().any(|known| {
        (1..cursor.count_until(|_| false)).any(|ahead| cursor.sees_word_at(ahead, known.0))
    }) {
        return mistake(cursor.span(), "each line of `precedence` ends with `;`");
    }
    Ok(PrecedenceLine { associativity, names: tokens::names(cursor)? })
}
