//! All of C11 after preprocessing, in the order and with the names of the standard's Annex A.
//!
//! `T * x;` declares a pointer if `T` is a typedef name, and multiplies if it is not. So actions
//! keep [`Scopes`] up to date, and guards ask it which token an identifier is.

mod declarations;
mod expressions;
mod statements;
mod tokens;

// The parts' actions see the names that are in scope here.
use super::lexical::{directive, identifier};
use super::scopes::{Declarator, Parameters, Scopes};

lr_runtime::grammar! {
    #[tree(Kind)]
    pub parser C(scopes: &mut Scopes<'input>);

    use tokens::tokens;
    use expressions::expressions;
    use declarations::declarations;
    use statements::statements;

    // A.2.4 External definitions

    #[accepts("typedef int T; T main(void) { T * p; return (T) + 1; }")]
    #[rejects("", "int x = 08;", "int f(void) { int g(void) {} }")]
    pub TranslationUnit { (FunctionDefinition | Declaration)+ }

    #[label = "a declaration"]
    FunctionDefinition { FunctionHead Declaration* CompoundStatement => { scopes.leave(); } }

    FunctionHead { DeclarationSpecifiers declarator:Declarator => scopes.enter_function(declarator)? }
}
