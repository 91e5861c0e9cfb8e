//! Alternatives and their symbols.

use super::ast::{Action, Alternative, Edge, Form, Mark, Symbol, Terminal, Test};
use super::attributes::Attributes;
use super::cursor::{Cursor, Read};
use crate::cli::read::Message;
use crate::cli::read::rust::{self, Kind};

const LOCATIONS: [(&str, Edge); 2] = [("@L", Edge::Start), ("@R", Edge::End)];

impl<'t> Cursor<'t> {
    /// An alternative, and what `ends` it.
    pub fn alternative(&mut self, ends: fn(&mut Self) -> Read<()>) -> Read<Alternative<'t>> {
        let outset = self.start();
        let Attributes { conditions, level, side, .. } =
            self.attributes()?.only(self.text, &["precedence", "assoc", "cfg"])?;
        let start = self.start();
        let mut symbols = Vec::new();
        while !(self.sees("if") || self.sees("=>"))
            && (symbols.is_empty() || ![",", ";", "}"].iter().any(|sign| self.sees(sign)))
        {
            symbols.push(self.symbol()?);
        }
        let span = if symbols.is_empty() { self.next.span.clone() } else { start..self.end };
        let test = if self.eat("if")? { Some(self.test()?) } else { None };
        let mut action = None;
        if let Some((_, edge)) = LOCATIONS.iter().find(|it| self.sees(&format!("=>{}", it.0))) {
            let span = self.start()..self.start() + 4;
            if !symbols.is_empty() {
                return Err(Message::at(span, "this action stands only in an empty alternative"));
            }
            self.go_to(span.end)?;
            symbols.push(Symbol::plain(span, Form::Location(*edge)));
        } else if self.sees("=>") {
            let is_fallible = self.eat("=>?")? || !self.eat("=>")?;
            action = Some(Action { code: &self.text[self.code()?], is_fallible });
        }
        let named = symbols.iter().find(|symbol| matches!(symbol.mark, Mark::Named(_)));
        let chosen = symbols.iter().find(|symbol| symbol.mark == Mark::Chosen);
        if let (Some(_), Some(chosen)) = (named, chosen) {
            let text = "beside symbols with names, this needs a name too, or no `<` and `>`";
            return Err(Message::at(chosen.span.clone(), text));
        } else if let (Some(named), None) = (named, &action) {
            return Err(Message::at(named.span.clone(), "a symbol with a name needs an action"));
        }
        let extent = start..self.end;
        ends(self)?;
        let notes = self.notes(outset);
        Ok(Alternative { notes, conditions, level, side, span, extent, symbols, test, action })
    }

    fn test(&mut self) -> Read<Test<'t>> {
        let (start, parameter) = (self.start(), self.name("a parameter of the macro")?);
        let Some(sign) = ["==", "!=", "~~", "!~"].into_iter().find(|sign| self.sees(sign)) else {
            return self.unexpected("`==`, `!=`, `~~` or `!~`");
        };
        self.expect(sign)?;
        let (is_negated, is_regex) = (sign.starts_with('!'), sign.ends_with('~'));
        Ok(Test { parameter, is_negated, is_regex, text: self.string()?, span: start..self.end })
    }

    pub fn symbol(&mut self) -> Read<Symbol<'t>> {
        let start = self.start();
        if !self.eat("<")? {
            return self.repeated();
        }
        let mut mark = Mark::Chosen;
        if self.sees_binding() {
            mark = Mark::Named(self.pattern()?);
            self.expect(":")?;
        }
        let form = self.repeated()?.form;
        self.expect(">")?;
        Ok(Symbol { span: start..self.end, mark, form })
    }

    /// Whether a `:` comes after what could be a pattern.
    fn sees_binding(&self) -> bool {
        let mut ahead = rust::lexemes(&self.text[self.start()..]).map(|each| each.kind);
        let in_pattern =
            |kind: &Kind| matches!(kind, Kind::Word | Kind::Comment | Kind::Sign('(' | ')' | ','));
        ahead.find(|kind| !in_pattern(kind)) == Some(Kind::Sign(':'))
    }

    fn pattern(&mut self) -> Read<String> {
        if self.eat("(")? {
            let parts = self.list(")", Self::pattern)?;
            return Ok(format!(
                "({}{})",
                parts.join(", "),
                if parts.len() == 1 { "," } else { "" }
            ));
        }
        let mutable = if self.eat("mut")? { "mut " } else { "" };
        Ok(format!("{mutable}{}", self.name("a name")?))
    }

    fn repeated(&mut self) -> Read<Symbol<'t>> {
        let (start, form) = (self.start(), self.form()?);
        let mut symbol = Symbol::plain(start..self.end, form);
        for depth in 1.. {
            let Kind::Sign(sign @ ('?' | '*' | '+')) = self.next.kind else { break };
            self.check_depth(depth)?;
            self.advance()?;
            symbol = Symbol::plain(start..self.end, Form::Repeat(Box::new(symbol), sign));
        }
        Ok(symbol)
    }

    fn form(&mut self) -> Read<Form<'t>> {
        if let Some(terminal) = self.literal()? {
            Ok(Form::Literal(terminal))
        } else if let Some((sign, edge)) = LOCATIONS.into_iter().find(|it| self.sees(it.0)) {
            self.expect(sign).map(|()| Form::Location(edge))
        } else if self.eat("!")? {
            Ok(Form::Error)
        } else if self.eat("(")? {
            let mut symbols = Vec::new();
            while !self.eat(")")? {
                symbols.push(self.nested(Self::symbol)?);
            }
            Ok(Form::Group(symbols))
        } else if self.next.kind == Kind::Backticked {
            Ok(Form::Name(self.advance()?.trim_matches('`').to_owned(), Vec::new()))
        } else {
            let name = self.name("a symbol")?.to_owned();
            // After a gap, the `<` belongs to the next symbol.
            let is_macro = self.end == self.start() && self.eat("<")?;
            Ok(Form::Name(name, if is_macro { self.list(">", Self::symbol)? } else { Vec::new() }))
        }
    }

    /// A string or a regular expression, if one is next.
    pub fn literal(&mut self) -> Read<Option<Terminal<'t>>> {
        Ok(match self.next.kind {
            Kind::String => Some(Terminal::Quoted(self.string()?)),
            Kind::RawString if self.peek().starts_with('r') => {
                let quoted = self.advance()?[1..].trim_matches('#');
                Some(Terminal::Regex(&quoted[1..quoted.len() - 1]))
            }
            _ => None,
        })
    }
}
