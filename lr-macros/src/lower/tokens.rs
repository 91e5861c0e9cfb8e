//! The table of tokens: declared ones, literals declared by their use, and precedence.

use super::{Action, ActionId, TokenInfo, Ty};
use crate::messages::Messages;
use crate::syntax::{self, File, Form, Matcher, Name, Symbol, bound_name, mentions};
use lr_core::collections::{IdVec, IndexMap};
use lr_core::grammar::{Level, Precedence, Token, TokenId};
use lr_core::lexer::Indentation;
use proc_macro2::Span;
use quote::quote;

pub struct TokenTable<'f> {
    pub tokens: IdVec<TokenId, Token>,
    pub infos: IdVec<TokenId, TokenInfo<'f>>,
    pub error: Option<TokenId>,
    pub indentation: Option<Indentation>,
    /// By name as written, so a literal is in quotes.
    ids: IndexMap<String, TokenId>,
}

impl<'f> TokenTable<'f> {
    pub fn new(
        file: &'f File,
        actions: &mut IdVec<ActionId, Action>,
        messages: &mut Messages,
    ) -> Self {
        let mut table = Self {
            tokens: IdVec::default(),
            infos: IdVec::default(),
            error: None,
            indentation: None,
            ids: IndexMap::default(),
        };
        table.add_unlexed("$", file.header.name.span());
        for token in &file.tokens.declared {
            table.declare(file, token, actions, messages);
        }
        for rule in &file.rules {
            for element in rule.alternatives.iter().flat_map(|alt| &alt.elements) {
                table.declare_by_use(file, rule, &element.symbol, messages);
            }
        }
        for (name, is_fork) in &file.tokens.soft {
            if let Some(id) = table.require(file, name, messages) {
                table.infos[id].is_soft = true;
                table.infos[id].is_fork |= is_fork;
            }
        }
        for (info, token) in table.infos.iter().zip(table.tokens.iter()) {
            if info.is_fork && !info.is_soft {
                messages.error(info.span, format!("`{}` is a `#[fork]` but not soft, so its text can be no other token\nhelp: write `#[soft]` on it too", token.name));
            }
        }
        table.indentation =
            file.tokens.layout.as_ref().and_then(|layout| table.layout(file, layout, messages));
        table.set_precedence(file, messages);
        table
    }

    pub fn find(&self, name: &Name) -> Option<TokenId> {
        self.ids.get(&name.to_string()).copied()
    }

    fn require(&self, file: &File, name: &Name, messages: &mut Messages) -> Option<TokenId> {
        let found = self.find(name);
        if found.is_none() && !file.has_gaps && file.rules.iter().all(|rule| !rule.is_broken) {
            let hint = self.nearest(name, messages);
            messages.error(name.span, format!("`{name}` is no token of this grammar{hint}"));
        }
        found
    }

    fn layout(
        &self,
        file: &File,
        layout: &syntax::Layout,
        messages: &mut Messages,
    ) -> Option<Indentation> {
        let own: Vec<_> = layout.tokens.iter().filter_map(|name| self.find(name)).collect();
        let mut pairs: Vec<[TokenId; 2]> = Vec::new();
        for names in layout.brackets.chunks_exact(2) {
            let [Some(opener), Some(closer)] =
                [0, 1].map(|side| self.require(file, &names[side], messages))
            else {
                continue;
            };
            pairs.push([opener, closer]);
            for (side, (name, token)) in names.iter().zip([opener, closer]).enumerate().rev() {
                let reason = if own.contains(&token) {
                    "is made by `layout` itself"
                } else if pairs.iter().any(|pair| pair[1 - side] == token) {
                    "would both open and close"
                } else {
                    continue;
                };
                messages.error(name.span, format!("`{name}` {reason}, so it cannot be one of a pair\nhelp: list openers and closers in turn, as in `outside \"(\" \")\" \"[\" \"]\"`"));
                break;
            }
        }
        Some(Indentation { tokens: own.try_into().ok()?, pairs })
    }

    /// The names of the tokens that input can hold.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.infos
            .entries()
            .filter(|(_, info)| info.is_lexed)
            .map(|(id, _)| self.tokens[id].name.as_str())
    }

    fn nearest(&self, name: &Name, messages: &Messages) -> String {
        messages.hint(
            &name.to_string(),
            self.names()
                .filter(|known| name.text.len() > 2 && known.starts_with('"') == name.is_literal),
        )
    }

    /// A token that no name finds and no input holds.
    pub fn add_unlexed(&mut self, name: &str, span: Span) -> TokenId {
        self.tokens.push(Token::named(name));
        self.infos.push(TokenInfo {
            declaration: None,
            literal: None,
            span,
            precedence_span: None,
            is_lexed: false,
            ignore_case: false,
            is_soft: false,
            is_fork: false,
            ty: Ty::Unit,
            action: None,
            stack: None,
        })
    }

    fn add(&mut self, name: &Name, is_lexed: bool) -> TokenId {
        let id = self.add_unlexed(&name.to_string(), name.span);
        self.tokens[id].literal = name.literal().map(|text| text.word());
        self.infos[id].literal = name.literal();
        self.infos[id].is_lexed = is_lexed;
        self.ids.insert(name.to_string(), id);
        id
    }

    fn declare(
        &mut self,
        file: &File,
        token: &'f syntax::Token,
        actions: &mut IdVec<ActionId, Action>,
        messages: &mut Messages,
    ) {
        let name = &token.name;
        if name.to_string() == "error" {
            return messages.error(
                name.span,
                "`error` is the symbol where recovery resumes; give this token another name",
            );
        } else if self.find(name).is_some() {
            return messages.error(
                name.span,
                format!(
                    "the token `{name}` is declared twice\nhelp: join the two patterns with `|`"
                ),
            );
        }
        let id = self.add(name, true);
        if let Matcher::Lexical(lexical) = &token.matcher
            && !lexical.pattern.is_raw
        {
            self.tokens[id].literal = Some(lexical.pattern.word());
            // The literal is now another way to write this token, unless that belongs to a mode:
            // the quote that opens a string is not the one that closes it.
            if lexical.mode.is_none() {
                self.ids.entry(lexical.pattern.quoted()).or_insert(id);
            }
        }
        let (ty, action) = value(file, token, messages);
        let action = action.map(|action| actions.push(action));
        let info = &mut self.infos[id];
        (info.declaration, info.is_soft, info.ty, info.action) =
            (Some(token), token.is_soft, ty, action);
        info.is_fork = token.is_fork;
    }

    fn declare_by_use(
        &mut self,
        file: &File,
        rule: &syntax::Rule,
        symbol: &Symbol,
        messages: &mut Messages,
    ) {
        let inner: Vec<&Symbol> = match &symbol.form {
            Form::Name(name, arguments) => {
                if name.is_literal && self.find(name).is_none() {
                    if file.tokens.from.is_some() && !file.has_gaps {
                        let (hint, cure) = (
                            self.nearest(name, messages),
                            "help: say which of your tokens it is, as in",
                        );
                        messages.error(name.span, format!("`{name}` is not in the `tokens from` section{hint}\n{cure} `{name} = Tok::Variant;`"));
                    }
                    self.add(name, true);
                } else if name.to_string() == "error" && self.error.is_none() {
                    let id = self.add(name, false);
                    self.infos[id].ty = Ty::span();
                    self.error = Some(id);
                }
                if rule.ignore_case
                    && let Some(id) = self.find(name)
                {
                    self.infos[id].ignore_case = true;
                }
                arguments.iter().collect()
            }
            Form::Group(choices) => choices.iter().flatten().collect(),
            Form::Option(item) | Form::Text(item, _) => vec![item],
            Form::Repeat(repeat) => {
                std::iter::once(&repeat.item).chain(&repeat.separator).collect()
            }
        };
        inner.into_iter().for_each(|symbol| self.declare_by_use(file, rule, symbol, messages));
    }

    fn set_precedence(&mut self, file: &File, messages: &mut Messages) {
        for (level, line) in (1..).map(Level).zip(&file.precedence) {
            for name in &line.names {
                if !name.is_literal && file.rules.iter().any(|rule| rule.name.text == name.text) {
                    let cure = "help: list its tokens here, and mark the rule `#[inline]` so that they count where it is used";
                    messages.error(
                        name.span,
                        format!("`{name}` is a rule, and only tokens have a precedence\n{cure}"),
                    );
                    continue;
                }
                let id = self.find(name).unwrap_or_else(|| self.add(name, false));
                if self.infos[id].precedence_span.replace(name.span).is_some() {
                    messages.error(name.span, format!("`{name}` already has a precedence\nhelp: for a second use of it, add a name such as `NEG` here, and write `#[prec(NEG)]` on that alternative"));
                }
                self.tokens[id]
                    .precedence
                    .get_or_insert(Precedence { level, associativity: line.associativity });
            }
        }
    }
}

/// The type of a declared token, and the action that makes its value.
fn value(file: &File, token: &syntax::Token, messages: &mut Messages) -> (Ty, Option<Action>) {
    let (name, written) = (&token.name, token.ty.clone().map(Ty::written));
    let mut fail = |message: String| {
        messages.error(name.span, message);
        (written.clone().unwrap_or(Ty::Unknown), None)
    };
    let mut lints = token.lints.of_actions.clone();
    let (inputs, arm, binding) = match &token.matcher {
        Matcher::Broken => return (written.unwrap_or(Ty::Unknown), None),
        Matcher::Layout => return (Ty::Unit, None),
        Matcher::Lexical(lexical) => {
            // A name that only the guard uses is not unused in the action.
            let is_the_guards =
                |binding: &&_| match (&lexical.guard, &token.action, bound_name(binding)) {
                    (Some(guard), Some(action), Some(name)) => {
                        mentions(&guard.code, &name.to_string())
                            && !mentions(action, &name.to_string())
                    }
                    (guard, action, _) => guard.is_some() && action.is_none(),
                };
            let binding = lexical.binding.as_ref().filter(|binding| !is_the_guards(binding));
            let pattern = |binding: Option<&proc_macro2::TokenStream>| {
                binding.cloned().unwrap_or_else(|| quote!(_))
            };
            let inputs = vec![
                (pattern(binding), Ty::text(&file.header)),
                (pattern(token.span_binding.as_ref()), Ty::span()),
            ];
            (inputs, None, binding.or(token.span_binding.as_ref()))
        }
        Matcher::Foreign(pattern, guard) => {
            let from = file.tokens.from.clone().map_or(Ty::Unknown, Ty::written);
            // By the time of the action, a guard that reads parameters may say something else.
            let again =
                guard.iter().filter(|guard| !guard.reads_parameters).map(|guard| &guard.code);
            if guard.as_ref().is_some_and(|guard| guard.reads_parameters) {
                lints.extend(quote!(#[allow(unused_variables)]));
            }
            (vec![(quote!(__lr_token), from)], Some(quote!(#pattern #(if #again)*)), None)
        }
    };
    let example = match arm {
        Some(_) => format!("`{name}: i64 = Tok::Num(n) => n;`"),
        None if file.header.reads_bytes => {
            format!("`{name}: Vec<u8> = s:br\"[a-z]+\" => s.to_vec();`")
        }
        None => format!("`{name}: u32 = s:r\"[0-9]+\" => s.parse()?;`"),
    };
    let text_key = if file.header.reads_bytes { "&'input[u8]" } else { "&'inputstr" };
    let is_text = |ty: &Ty| arm.is_none() && ty.key() == Some(text_key);
    match (&written, &token.action) {
        (Some(ty), Some(body)) => (
            ty.clone(),
            Some(Action {
                inputs,
                arm,
                linted_rule: None,
                lints,
                body: body.clone(),
                ty: ty.clone(),
            }),
        ),
        (None, Some(_)) => fail(format!(
            "the token `{name}` has an action, so it needs a type\nhelp: write it as in {example}"
        )),
        (_, None) if binding.is_some() => fail(format!(
            "the token `{name}` binds a name but has no action\nhelp: write it as in {example}"
        )),
        (None, None) if arm.is_some() || name.is_literal => (Ty::Unit, None),
        (None, None) if matches!(&token.matcher, Matcher::Lexical(lexical) if !lexical.pattern.is_raw && lexical.with.is_none()) => {
            (Ty::fixed_text(&file.header), None)
        }
        (None, None) => (Ty::text(&file.header), None),
        (Some(ty), None) if ty.is_unit() || is_text(ty) => (ty.clone(), None),
        (Some(_), None) => fail(format!(
            "the token `{name}` has a type, so it needs an action\nhelp: write it as in {example}"
        )),
    }
}
