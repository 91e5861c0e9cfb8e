//! The macro's phases, one call each. All of them go on after an error, so that one build shows
//! every mistake, and so that the actions and the parser's type exist for rustc and for editors.

use crate::messages::Messages;
use crate::syntax::Conditions;
use crate::{check, editor, emit, lower, parts, syntax};
use proc_macro2::{TokenStream, TokenTree};

/// Takes `runtime [state] grammar`. The state is what earlier rounds have learnt: the answers to
/// `#[cfg]`, and the parts that the grammar uses.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (Some(runtime), Some(TokenTree::Group(state))) = (input.next(), input.next()) else {
        return TokenStream::new();
    };
    let (state, body) = (Vec::from_iter(state.stream()), TokenStream::from_iter(input));
    if let Some(view) = editor::View::of(&state) {
        return view.expand(&runtime, &state, &body);
    }
    let (mut conditions, mut messages) = (Conditions::new(&state), Messages::default());

    let file = syntax::parse(body.clone(), None, &mut conditions, &mut messages);
    if let Some(question) = conditions.ask(&runtime, &body) {
        return question;
    }
    if editor::is_asking() {
        let has_errors = messages.error_count() > 0;
        let mut output = editor::calls(&runtime, &state, &body);
        let part = file.filter(|file| file.header.is_part);
        output.extend(part.map(|part| parts::define(&part.header, body, &conditions, has_errors)));
        return output;
    }
    let Some(file) = file else { return messages.into_tokens() };
    if file.header.is_part {
        let mut output = parts::define(&file.header, body, &conditions, messages.error_count() > 0);
        messages.forget_expectations();
        output.extend(messages.into_tokens());
        return output;
    }
    let file = match parts::gather(file, parts::Delivery::all(&state), &mut messages) {
        Ok(file) => file,
        Err(missing) => return parts::request(&missing, &runtime, &state, &body),
    };
    let program = lower::lower(&file, &mut messages);
    let checked = check::check(&file, &program, &mut messages);
    let mut output = emit::emit(&runtime, &file, &program, checked.as_ref());
    output.extend(messages.into_tokens());
    output
}
