//! Any tokens as the body of `grammar!`. A proc-macro crate cannot be linked, so its modules are
//! compiled in.
#![no_main]

extern crate alloc;
extern crate proc_macro;

#[path = "../../lr-macros/src/check/mod.rs"]
mod check;
#[path = "../../lr-macros/src/editor.rs"]
mod editor;
#[path = "../../lr-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../lr-macros/src/lower/mod.rs"]
mod lower;
#[path = "../../lr-macros/src/messages/mod.rs"]
mod messages;
#[path = "../../lr-macros/src/parts/mod.rs"]
mod parts;
#[path = "../../lr-macros/src/pipeline.rs"]
mod pipeline;
#[path = "../../lr-macros/src/syntax/mod.rs"]
mod syntax;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(body) = text.parse::<proc_macro2::TokenStream>() {
        pipeline::expand(quote::quote!(lr_runtime [] #body));
        for view in ["names", "actions", "interface"] {
            pipeline::expand(quote::quote!(lr_runtime [#view] #body));
        }
    }
});
