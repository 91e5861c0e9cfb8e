//! The macro's phases, one call each. All of them go on after an error, so that one build shows
//! every mistake, and so that the actions and the parser's type exist for rustc and for editors.

use crate::emit::editor::{self, View};
use crate::messages::Messages;
use crate::syntax::Conditions;
use crate::{check, emit, lower, syntax};
use proc_macro2::TokenStream;

pub fn expand(input: TokenStream) -> TokenStream {
    let (view, call) = View::split_off(input);
    let mut input = call.clone().into_iter();
    let Some(runtime) = input.next() else { return TokenStream::new() };
    let (mut conditions, body) = Conditions::split_off(input.collect());
    let mut messages = Messages::default();

    if let Some(view) = view {
        let file = syntax::parse(syntax::mend(body), &mut conditions, &mut messages);
        return file.map(|file| view.emit(&runtime, &file)).unwrap_or_default();
    }
    let file = syntax::parse(body.clone(), &mut conditions, &mut messages);
    if let Some(question) = conditions.ask(&runtime, &body) {
        return question;
    }
    if editor::is_asking() {
        let interface = file.as_ref().map(|file| {
            let program = lower::lower(file, &mut messages);
            check::check(file, &program, &mut messages);
            editor::interface(&runtime, file, program)
        });
        let (views, errors) = (View::calls(&runtime, &call), messages.into_editor_tokens());
        return quote::quote!(#views #interface #errors);
    }
    let Some(file) = file else { return messages.into_tokens() };
    let program = lower::lower(&file, &mut messages);
    let checked = check::check(&file, &program, &mut messages);
    let mut output = emit::emit(&runtime, &file, &program, checked.as_ref());
    output.extend(messages.into_tokens());
    output
}
