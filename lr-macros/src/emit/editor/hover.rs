//! What the editor shows for a name: its type, its definition without actions, and its comments.

use crate::syntax::{File, Form, Matcher, Rule, RuleType, Symbol, Token, sealed};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;

/// How many alternatives of a rule are shown.
const MAX_ALTERNATIVES: usize = 12;

pub struct Hover {
    pub ty: TokenStream,
    pub docs: TokenStream,
}

pub fn rule(rule: &Rule) -> Hover {
    let mut text = rule.name.to_string();
    if !rule.parameters.is_empty() {
        let names: Vec<_> = rule.parameters.iter().map(ToString::to_string).collect();
        text += &format!("<{}>", names.join(", "));
    }
    text += " {\n";
    for alternative in rule.alternatives.iter().take(MAX_ALTERNATIVES) {
        let symbols = alternative.elements.iter().map(|element| &element.symbol);
        text += &format!("    {},\n", list(symbols, " "));
    }
    text += if rule.alternatives.len() > MAX_ALTERNATIVES { "    …\n}" } else { "}" };
    let ty = match &rule.ty {
        RuleType::Unit => quote!(()),
        RuleType::Written(ty) => detached(ty.clone()),
        RuleType::Unknown => quote!(_),
    };
    let (comments, code) = (&rule.docs, code(&text));
    Hover { ty, docs: quote!(#code #comments) }
}

pub fn token(file: &File, token: &Token) -> Hover {
    let text = if file.header.reads_bytes { quote!(&[u8]) } else { quote!(&str) };
    let (ty, docs) = match &token.matcher {
        Matcher::Lexical(lexical) => {
            let pattern = &lexical.pattern;
            let bytes = if pattern.is_bytes { "b" } else { "" };
            let hashes = if pattern.value.contains('"') { "#" } else { "" };
            let written = match pattern.is_raw {
                true => format!("r{hashes}\"{}\"{hashes}", pattern.word()),
                false => pattern.quoted(),
            };
            (text, code(&format!("{} = {bytes}{written};", token.name)))
        }
        Matcher::Foreign(pattern, _) => {
            let pattern = pattern.to_string().replace(" :: ", "::").replace(" (", "(");
            (quote!(()), code(&format!("{} = {pattern};", token.name)))
        }
        Matcher::Layout => (quote!(()), quote!(#[doc = "A token of `layout`."])),
        Matcher::Broken => (quote!(_), quote!()),
    };
    Hover { ty: token.ty.clone().map_or(ty, detached), docs }
}

pub fn level() -> Hover {
    Hover { ty: quote!(()), docs: quote!(#[doc = "A level of precedence, for `#[prec]`."]) }
}

fn code(text: &str) -> TokenStream {
    let docs = format!("```rust\n{text}\n```");
    quote!(#[doc = #docs])
}

/// A type with spans of its own, since it is only shown here, where its names mean nothing.
fn detached(ty: TokenStream) -> TokenStream {
    let detach = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), detached(group.stream())).into();
        }
        token.set_span(Span::call_site());
        token
    };
    sealed(&Vec::from_iter(ty)).into_iter().map(detach).collect()
}

fn list<'a>(symbols: impl IntoIterator<Item = &'a Symbol>, separator: &str) -> String {
    symbols.into_iter().map(spelling).collect::<Vec<_>>().join(separator)
}

fn spelling(symbol: &Symbol) -> String {
    match &symbol.form {
        Form::Name(name, arguments) if arguments.is_empty() => name.to_string(),
        Form::Name(name, arguments) => format!("{name}<{}>", list(arguments, ", ")),
        Form::Group(choices) => {
            if let [sequence] = &choices[..]
                && let [only @ Symbol { form: Form::Name(..), .. }] = &sequence[..]
            {
                return spelling(only);
            }
            let choices: Vec<_> = choices.iter().map(|choice| list(choice, " ")).collect();
            format!("({})", choices.join(" | "))
        }
        Form::Option(item) => format!("{}?", spelling(item)),
        Form::Text(item, false) => format!("{} as &str", spelling(item)),
        Form::Text(item, true) => format!("{} as &[u8]", spelling(item)),
        Form::Repeat(repeat) => {
            let (item, sign) =
                (spelling(&repeat.item), if repeat.may_be_empty { '*' } else { '+' });
            let trail = if repeat.may_trail { "?" } else { "" };
            match &repeat.separator {
                Some(separator) => format!("{item} {sign}{sign}{trail} {}", spelling(separator)),
                None => format!("{item}{sign}"),
            }
        }
    }
}
