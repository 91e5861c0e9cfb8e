//! The macro's phases when rust-analyzer calls it. The expansion is then one further call for each
//! [`View`], which is named in the state.
//!
//! To complete, the server expands the macro again with a word put in at the cursor, and looks at that
//! word's offset in the real expansion. So nothing before the word may depend on it. That is why each
//! view is a call of its own, and why it follows the order of the grammar.

use crate::emit::editor::{actions, interface, names};
use crate::messages::Messages;
use crate::parts::{self, Delivery};
use crate::syntax::{self, Conditions, File, Use};
use crate::{check, lower};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// A `cfg` could tell too, but then rustc would have to read the editor's items to drop them.
pub fn is_asking() -> bool {
    std::env::current_exe().is_ok_and(|program| {
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        name.contains("analyzer") || name.contains("proc-macro-srv")
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Names,
    Actions,
    Interface,
    Errors,
}

/// Where a token stands in several, the server completes it in the first.
const VIEWS: [(&str, View); 4] = [
    ("names", View::Names),
    ("actions", View::Actions),
    ("interface", View::Interface),
    ("errors", View::Errors),
];

/// The word that the server puts in. If that changes, completion is only slower.
const CURSOR: &str = "raCompletionMarker";

pub fn calls(runtime: &TokenTree, state: &[TokenTree], body: &TokenStream) -> TokenStream {
    let call =
        |(word, _)| quote!(#runtime::__private::expand! { #runtime [#(#state)* #word] #body });
    VIEWS.into_iter().map(call).collect()
}

impl View {
    pub fn of(state: &[TokenTree]) -> Option<Self> {
        let word = state.iter().find(|token| matches!(token, TokenTree::Literal(_)))?.to_string();
        VIEWS.into_iter().find(|view| word.trim_matches('"') == view.0).map(|view| view.1)
    }

    pub fn expand(
        self,
        runtime: &TokenTree,
        state: &[TokenTree],
        body: &TokenStream,
    ) -> TokenStream {
        let text = match self {
            Self::Errors if body.to_string().contains(CURSOR) => return TokenStream::new(),
            Self::Errors => body.clone(),
            _ => syntax::mend(body.clone()),
        };
        let read = |messages: &mut _| {
            syntax::parse(text.clone(), None, &mut Conditions::new(state), messages)
        };
        let mut messages = Messages::default();
        let Some(mut file) = read(&mut messages) else { return self.only_errors(messages) };
        let is_part = file.header.is_part;
        file.uses.retain(|line| !is_part || is_from_root(line));
        match self {
            Self::Names => return names(&file),
            Self::Interface | Self::Errors if is_part => return self.only_errors(messages),
            _ => {}
        }
        let mut whole = match parts::gather(file, Delivery::all(state), &mut messages) {
            Ok(whole) => whole,
            Err(missing) if !is_part || missing.iter().all(is_from_root) => {
                return parts::request(&missing, runtime, state, body);
            }
            Err(_) => read(&mut messages).expect("it was read before"),
        };
        match self {
            Self::Actions => {
                whole.header.reads_bytes |= is_part && has_bytes(&whole);
                actions(runtime, &read(&mut messages).expect("it was read before"), &whole)
            }
            Self::Interface => interface(runtime, &whole),
            _ => {
                check::check(&whole, &lower::lower(&whole, &mut messages), &mut messages);
                messages.into_editor_tokens()
            }
        }
    }

    fn only_errors(self, messages: Messages) -> TokenStream {
        if self == Self::Errors { messages.into_editor_tokens() } else { TokenStream::new() }
    }
}

/// The other paths in a part are looked up where its parser stands, which the part does not know.
fn is_from_root(line: &Use) -> bool {
    let first = line.path.clone().into_iter().next();
    first.is_some_and(|first| matches!(first.to_string().as_str(), "crate" | "$crate" | ":"))
}

fn has_bytes(file: &File) -> bool {
    file.tokens.declared.iter().any(
        |token| matches!(&token.matcher, syntax::Matcher::Lexical(lexical) if lexical.pattern.is_bytes),
    )
}
