//! Collects errors and warnings, and turns them into tokens that make rustc show them.

mod origins;

pub use origins::Origin;

use lr_core::collections::{IndexSet, Order};
use lr_core::explain::Lint;
use lr_core::lexer::with_byte_escapes;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

const MAX_HINTS: usize = 30;

/// From one token to another. Stable Rust cannot join spans, but an error can cover two.
#[derive(Clone, Copy)]
pub struct Extent {
    pub first: Span,
    pub last: Span,
}

impl Extent {
    pub fn of(tokens: &[TokenTree]) -> Option<Self> {
        Some(Self { first: tokens.first()?.span(), last: tokens.last()?.span() })
    }

    pub fn line(self) -> Option<usize> {
        proc_macro::is_available().then(|| self.first.unwrap().line())
    }

    pub fn file(self) -> Option<String> {
        proc_macro::is_available().then(|| self.first.unwrap().file())
    }

    /// ` (line 7)`, with its file if wanted, or nothing.
    pub fn cite(self, names_file: bool) -> String {
        lr_core::explain::citation(self.line(), self.file().filter(|_| names_file))
    }
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

/// The empty span at the start of `span`.
pub fn before(span: Span) -> Span {
    if proc_macro::is_available() { span.unwrap().start().into() } else { span }
}

/// An error that has yet to be reported.
pub struct Mistake(pub Extent, pub String);

pub type Parsed<T> = Result<T, Mistake>;

pub fn mistake<T>(at: impl Into<Extent>, message: impl Into<String>) -> Parsed<T> {
    Err(Mistake(at.into(), message.into()))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Allow,
    Expect,
    Warn,
    Deny,
}

/// The level that an attribute gives to one of our lints.
#[derive(Clone, Copy)]
pub struct Setting {
    pub lint: Lint,
    pub level: Level,
    /// Its place among the expectations, if it is one.
    nth: usize,
}

#[derive(Default)]
pub struct Messages {
    /// What the header sets.
    pub settings: Vec<Setting>,
    /// Files whose change makes cargo build again.
    pub tracked: Vec<String>,
    pub origins: origins::Origins,
    /// The errors that come now have been shown by another expansion, and are only counted.
    pub is_muted: bool,
    muted_count: usize,
    /// Those that are not met so far.
    expectations: Vec<Option<(Lint, Span)>>,
    /// Denied warnings, which wait for the other errors as warnings do.
    denied: Vec<Mistake>,
    errors: Vec<Mistake>,
    warnings: Vec<(Lint, Span, String)>,
    /// Warnings that are not about the grammar, and so show beside errors too.
    notices: TokenStream,
    /// A template's mistakes come up once per instance.
    seen: IndexSet<String>,
}

impl Messages {
    pub fn error(&mut self, at: impl Into<Extent>, message: impl Into<String>) {
        let (at, message) = self.present(at.into(), with_byte_escapes(&message.into()));
        if self.is_muted {
            self.muted_count += 1;
        } else if self.seen.insert(format!("{:?}{message}", at.first)) {
            self.errors.push(Mistake(at, message));
        }
    }

    fn present(&mut self, at: Extent, message: String) -> (Extent, String) {
        match self.origins.of(at.first) {
            Some(origin) => origin.present(at, &message),
            None => (at, message),
        }
    }

    /// The value, or else `None` and the error is reported.
    pub fn take<T>(&mut self, parsed: Parsed<T>) -> Option<T> {
        parsed.map_err(|Mistake(at, message)| self.error(at, message)).ok()
    }

    pub fn setting(&mut self, lint: Lint, level: Level, at: Span) -> Setting {
        let nth = self.expectations.len();
        self.expectations.extend((level == Level::Expect).then_some(Some((lint, at))));
        Setting { lint, level, nth }
    }

    /// Reports `lint` at the level that the settings of its `place` or the header give it, and says
    /// whether it shows.
    pub fn warn(&mut self, lint: Lint, place: &[Setting], at: Span, message: String) -> bool {
        match self.settings.iter().chain(place).rfind(|setting| setting.lint == lint) {
            Some(Setting { level: Level::Allow, .. }) => return false,
            Some(&Setting { level: Level::Expect, nth, .. }) => {
                self.expectations[nth] = None;
                return false;
            }
            // What one user of a part leaves unused, another may need.
            _ if lint != Lint::UnreachableAlternatives && self.origins.of(at).is_some() => {
                return false;
            }
            setting => {
                let is_denied = setting.is_some_and(|setting| setting.level == Level::Deny);
                let (at, message) = self.present(at.into(), message);
                match is_denied {
                    true => self.denied.push(Mistake(at, message)),
                    false => self.warnings.push((lint, at.first, message)),
                }
            }
        }
        true
    }

    pub fn notice(&mut self, at: Span, message: String) {
        let (at, message) = self.present(at.into(), message);
        self.notices.extend(warning("notice", at.first, &message));
    }

    /// [`did_you_mean`], for the first errors only: each hint costs a look at all names.
    pub fn hint<'a>(&self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
        if self.errors.len() < MAX_HINTS { did_you_mean(name, candidates) } else { String::new() }
    }

    pub fn error_count(&self) -> usize {
        self.errors.len() + self.muted_count
    }

    /// For a part, whose expectations only its users can meet.
    pub fn forget_expectations(&mut self) {
        self.expectations.clear();
    }

    /// The errors for rust-analyzer. Each lies just before its place: on a name, it would count as
    /// another meaning of that name.
    pub fn into_editor_tokens(self) -> TokenStream {
        let errors = if self.errors.is_empty() { self.denied } else { self.errors };
        let error = |Mistake(at, message): Mistake| quote_spanned!(before(at.first)=> compile_error! { #message });
        errors.into_iter().map(error).collect()
    }

    /// The errors in the order of their lines. Warnings wait until there is none: most would
    /// only echo an error.
    pub fn into_tokens(mut self) -> TokenStream {
        if self.error_count() == 0 {
            for (lint, at) in std::mem::take(&mut self.expectations).into_iter().flatten() {
                self.notice(
                    at,
                    format!("`{}` is expected, but nothing here draws it", lint.name()),
                );
            }
            self.errors = self.denied;
            self.notices.extend(
                self.warnings.iter().map(|(lint, at, message)| warning(lint.name(), *at, message)),
            );
        }
        self.errors.order_by(|error| error.0.line());
        let error = |Mistake(at, message): &Mistake| {
            // In edition 2015, `::core` would mean a module of the user's crate.
            let name = quote_spanned!(at.first=> compile_error!);
            quote_spanned!(at.last=> #name { #message })
        };
        let (errors, notices, tracked) =
            (self.errors.iter().map(error), &self.notices, &self.tracked);
        quote!(#(#errors)* #notices #(const _: () = { _ = ::core::include_bytes!(#tracked) };)*)
    }
}

/// Stable Rust has no warnings for macros, but the use of a deprecated item gives one.
fn warning(name: &str, at: Span, message: &str) -> TokenStream {
    let (declared, used) = (Ident::new(name, Span::call_site()), Ident::new(name, at));
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            struct #declared;
            let _ = #used;
        };
    }
}

/// `; did you mean …?` with the candidate nearest to `name`, if any is near.
pub fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let letters = |text: &str| text.to_lowercase().chars().take(64).collect::<Vec<_>>();
    let typed = letters(name);
    let scored =
        candidates.into_iter().map(|candidate| (distance(&typed, &letters(candidate)), candidate));
    match scored.min() {
        Some((distance, nearest))
            if distance <= typed.len().div_ceil(3) && distance < typed.len() =>
        {
            format!("; did you mean `{nearest}`?")
        }
        _ => String::new(),
    }
}

/// The insertions, deletions, replacements and swaps of neighbours between `a` and `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i; b.len() + 1];
        for j in 1..=b.len() {
            row[j] = (rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]))
                .min(rows[i - 1][j].min(row[j - 1]) + 1);
            if i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]) {
                row[j] = row[j].min(rows[i - 2][j - 2] + 1);
            }
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
