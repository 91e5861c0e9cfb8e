//! Which identifiers are typedef names at the place that the parser has reached (6.2.1).
//!
//! One set holds the visible typedef names. A scope logs its changes to the set, and undoes them
//! when it ends, so each declaration costs the same at any depth.

use super::lexical::spelled_out;
use std::borrow::Cow;
use std::collections::HashSet;

type Name<'a> = Cow<'a, str>;

#[derive(Default)]
pub struct Scopes<'a> {
    typedef_names: HashSet<Name<'a>>,
    /// The names that joined or left the set, oldest first.
    changes: Vec<Name<'a>>,
    /// For each open scope, where its changes begin.
    starts: Vec<usize>,
    /// One flag will do: declarations nest only as members and parameters, which do not ask it.
    in_typedef: bool,
}

impl<'a> Scopes<'a> {
    pub fn is_typedef_name(&self, name: &str) -> bool {
        self.typedef_names.contains(&*spelled_out(name))
    }

    pub fn begin_typedef(&mut self) {
        self.in_typedef = true;
    }

    pub fn end_declaration(&mut self) {
        self.in_typedef = false;
    }

    /// Declares `name` as the specifiers of the current declaration say.
    pub fn declare(&mut self, name: &'a str) {
        self.set(spelled_out(name), self.in_typedef);
    }

    /// Declares `name` as something other than a type.
    pub fn hide(&mut self, name: &'a str) {
        self.set(spelled_out(name), false);
    }

    pub fn enter(&mut self) {
        self.starts.push(self.changes.len());
    }

    /// Ends the innermost scope. If it was a prototype's, a function's body may need the result.
    pub fn leave(&mut self) -> Parameters<'a> {
        let start = self.starts.pop().expect("the grammar leaves only scopes that it has entered");
        let changes = self.changes.split_off(start);
        for name in &changes {
            if !self.typedef_names.remove(name) {
                self.typedef_names.insert(name.clone());
            }
        }
        Parameters(changes)
    }

    /// Declares a function, and enters the scope of its body, where its parameters count again.
    pub fn enter_function(&mut self, declarator: Declarator<'a>) -> Result<(), String> {
        let Declarator { name, shape: Shape::Function(parameters) } = declarator else {
            return Err(format!("expected `;`, `,` or `=`: `{}` is no function", declarator.name));
        };
        self.end_declaration();
        self.hide(name);
        self.enter();
        for name in parameters.0 {
            self.set(name, false);
        }
        Ok(())
    }

    fn set(&mut self, name: Name<'a>, is_typedef_name: bool) {
        let changed = if is_typedef_name {
            self.typedef_names.insert(name.clone())
        } else {
            self.typedef_names.remove(&name)
        };
        if changed {
            self.changes.push(name);
        }
    }
}

/// The typedef names that a parameter list hides, by its parameters or by enumerators in it.
#[derive(Default)]
pub struct Parameters<'a>(Vec<Name<'a>>);

/// What scopes need to know of a declarator.
pub struct Declarator<'a> {
    pub name: &'a str,
    shape: Shape<'a>,
}

/// The derivation nearest to the name: in `(*f(int a))(int b)`, `f` is a function of `a`.
enum Shape<'a> {
    Bare,
    Function(Parameters<'a>),
    PointerOrArray,
}

impl<'a> Declarator<'a> {
    pub fn new(name: &'a str) -> Self {
        Self { name, shape: Shape::Bare }
    }

    pub fn function(self, parameters: Parameters<'a>) -> Self {
        self.derive(Shape::Function(parameters))
    }

    pub fn pointer_or_array(self) -> Self {
        self.derive(Shape::PointerOrArray)
    }

    fn derive(self, shape: Shape<'a>) -> Self {
        if matches!(self.shape, Shape::Bare) { Self { shape, ..self } } else { self }
    }
}
