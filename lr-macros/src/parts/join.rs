//! Joins the sections of a parser and its parts, and refuses what two of them define.

use crate::messages::{Extent, Messages};
use crate::syntax::{File, Header, Lexical, Matcher, Name, PrecedenceLine, Rule, Tokens};
use lr_core::collections::{Id, IndexMap};
use lr_core::lexer::ModeId;
use proc_macro2::{Span, TokenStream};
use std::mem::take;

/// What a grammar can have only once.
#[derive(PartialEq, Eq, Hash)]
enum Claim {
    Symbol(String),
    Precedence(String),
    Mode(String),
    Layout,
    ErrorType,
    /// `tokens from`, against the built-in lexer.
    Lexer,
}

/// Those of the parser, or of one part.
struct Sections {
    title: String,
    header: Span,
    error_type: Option<TokenStream>,
    tokens: Tokens,
    precedence: Vec<PrecedenceLine>,
    rules: Vec<Rule>,
}

impl Sections {
    fn take(File { header, error_type, tokens, precedence, rules, .. }: &mut File) -> Self {
        let kind = if header.is_part { "part" } else { "parser" };
        Self {
            title: format!("the {kind} `{}`", header.name),
            header: header.name.span(),
            error_type: error_type.take(),
            tokens: take(tokens),
            precedence: take(precedence),
            rules: take(rules),
        }
    }
}

struct Joiner<'m> {
    messages: &'m mut Messages,
    names_files: bool,
    /// How messages name the units so far. The last is being added.
    units: Vec<String>,
    /// Each with its unit's position and its place.
    claims: IndexMap<Claim, (usize, Span)>,
    has_clash: bool,
}

/// `parts` are in the order of their precedence lines.
pub fn join(mut parser: File, parts: Vec<File>, messages: &mut Messages) -> File {
    let source = |header: &Header| Extent::from(header.name.span()).file();
    let names_files = parts.iter().any(|part| source(&part.header) != source(&parser.header));
    let mut joiner = Joiner {
        messages,
        names_files,
        units: Vec::new(),
        claims: IndexMap::default(),
        has_clash: false,
    };
    let own = Sections::take(&mut parser);
    joiner.add(&mut parser, own);
    for mut part in parts {
        joiner.add(&mut parser, Sections::take(&mut part));
        parser.has_gaps |= part.has_gaps;
        parser.has_broken_declarations |= part.has_broken_declarations;
    }
    parser.has_broken_declarations |= joiner.has_clash;
    File { names_files, ..parser }
}

impl Joiner<'_> {
    fn add(&mut self, whole: &mut File, unit: Sections) {
        let Sections { title, header, error_type, tokens, precedence, rules } = unit;
        self.units.push(title);
        let spelling = |ty: &Option<TokenStream>| ty.as_ref().map(ToString::to_string);
        if let Some(ty) =
            error_type.clone().filter(|_| spelling(&error_type) != spelling(&whole.error_type))
            && self.claim(Claim::ErrorType, start(&ty))
        {
            whole.error_type = Some(ty);
        }
        if self.agrees_on_lexer(&whole.tokens, &tokens, header) {
            self.add_tokens(&mut whole.tokens, tokens);
        } else {
            whole.has_gaps = true;
        }
        for mut line in precedence {
            line.names.retain(|name| self.claim(Claim::Precedence(name.to_string()), name.span));
            whole.precedence.push(line);
        }
        whole.rules.extend(rules.into_iter().filter(|rule| self.claim_symbol(&rule.name)));
    }

    /// One with no tokens goes with either lexer. Whether two types after `from` are one, rustc sees.
    fn agrees_on_lexer(&mut self, whole: &Tokens, own: &Tokens, header: Span) -> bool {
        let at = match (&own.from, own.declared.first()) {
            (Some(ty), _) => start(ty),
            (None, Some(first)) => first.name.span,
            (None, None) if own.skips.is_some() || !own.soft.is_empty() => header,
            (None, None) => return true,
        };
        (self.claims.contains_key(&Claim::Lexer) && whole.from.is_some() == own.from.is_some())
            || self.claim(Claim::Lexer, at)
    }

    fn add_tokens(&mut self, whole: &mut Tokens, mut own: Tokens) {
        let first_mode = whole.modes.len();
        let renumber = |lexical: &mut Lexical| {
            lexical.mode = lexical.mode.map(|mode| ModeId::new(first_mode + mode.index()));
        };
        for mut mode in own.modes {
            self.claim(Claim::Mode(mode.name.text.clone()), mode.name.span);
            mode.skips.iter_mut().for_each(renumber);
            whole.modes.push(mode);
        }
        if let Some(layout) = own.layout {
            if self.claim(Claim::Layout, layout.tokens[0].span) {
                whole.layout = Some(layout);
            } else {
                let is_known =
                    |name: &Name| self.claims.contains_key(&Claim::Symbol(name.to_string()));
                own.declared.retain(|token| {
                    !(matches!(token.matcher, Matcher::Layout) && is_known(&token.name))
                });
            }
        }
        for mut token in own.declared.into_iter().filter(|token| self.claim_symbol(&token.name)) {
            if let Matcher::Lexical(lexical) = &mut token.matcher {
                renumber(lexical);
            }
            whole.declared.push(token);
        }
        if let Some(skips) = own.skips {
            whole.skips.get_or_insert_default().extend(skips);
        }
        whole.soft.extend(own.soft);
        whole.from = whole.from.take().or(own.from);
    }

    fn claim_symbol(&mut self, name: &Name) -> bool {
        self.claim(Claim::Symbol(name.to_string()), name.span)
    }

    /// Whether no earlier unit has it. Twice within one is for later stages to report.
    fn claim(&mut self, claim: Claim, at: Span) -> bool {
        let unit = self.units.len() - 1;
        let Some(&(other, first)) = self.claims.get(&claim).filter(|known| known.0 != unit) else {
            self.claims.entry(claim).or_insert((unit, at));
            return true;
        };
        let (what, cure) = match claim {
            Claim::Symbol(name) => (
                format!("`{name}` is defined twice"),
                "rename one; if they are the same, keep it in one part that both use",
            ),
            Claim::Precedence(name) => {
                (format!("`{name}` is given a precedence twice"), "keep one")
            }
            Claim::Mode(name) => (format!("the mode `{name}` is defined twice"), "rename one"),
            Claim::Layout => ("`layout` is defined twice".into(), "keep one"),
            Claim::ErrorType => {
                ("`type Error` is defined twice".into(), "keep one, or write both alike")
            }
            Claim::Lexer => (
                "`tokens from` and the built-in lexer are both used".into(),
                "a grammar has one lexer; a part without a `tokens` section goes with either",
            ),
        };
        let places = [(other, first), (unit, at)];
        let [one, two] = places.map(|(unit, at)| {
            format!("{}{}", self.units[unit], Extent::from(at).cite(self.names_files))
        });
        // A macro's error has one place, so showing both takes two.
        let message = format!("{what}: in {one}, and in {two}\nhelp: {cure}");
        places.into_iter().for_each(|(_, at)| self.messages.error(at, &message));
        self.has_clash = true;
        false
    }
}

fn start(code: &TokenStream) -> Span {
    code.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}
