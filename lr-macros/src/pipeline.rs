//! The macro's phases, one call each. All of them go on after an error, so that one build shows
//! every mistake, and so that the actions and the parser's type exist for rustc and for editors.

use crate::messages::Messages;
use crate::syntax::Conditions;
use crate::{check, emit, lower, syntax};
use proc_macro2::TokenStream;

pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(runtime) = input.next() else { return TokenStream::new() };
    let (mut conditions, body) = Conditions::split_off(input.collect());
    let mut messages = Messages::default();

    let file = syntax::parse(body.clone(), &mut conditions, &mut messages);
    if let Some(question) = conditions.ask(&runtime, &body) {
        return question;
    }
    let Some(file) = file else { return messages.into_tokens() };
    let program = lower::lower(&file, &mut messages);
    let checked = check::check(&file, &program, &mut messages);
    let mut output = emit::emit(&runtime, &file, &program, checked.as_ref());
    output.extend(messages.into_tokens());
    output
}
