//! The relation table and the precedence functions, or why a grammar has none.

use super::{Names, counted};
use crate::input::Input;
use crate::outcome::Failure;
use crate::terminal;
use lr_core::cli::operator::{
    Comparison, Cycle, Functions, MAX_RELATIONS, Node, Parser, Relation, Relations, Unfit,
};
use lr_core::cli::read::Message;
use lr_core::grammar::{AltId, Grammar, TokenId};

/// What a parser runs on.
pub struct Tables {
    pub relations: Relations,
    functions: Option<Functions>,
}

impl Tables {
    pub fn new(input: &Input, with_functions: bool) -> Result<Self, Failure> {
        let (names, relations) = (Names(&input.file.grammar), relations(input)?);
        let functions = with_functions.then(|| Functions::new(names.0, &relations)).transpose();
        let functions =
            functions.map_err(|found| Failure::new(no_functions(&cycle(names, &found))))?;
        if let cells @ [_, ..] = relations.conflicts() {
            let cells = counted(cells.len(), "cell");
            terminal::note(&format!(
                "the table has {cells} with several relations, where the parser shifts"
            ));
        }
        Ok(Self { relations, functions })
    }

    pub fn parser<'a>(&'a self, grammar: &'a Grammar) -> Parser<'a> {
        let functions = self.functions.as_ref().map(Comparison::Functions);
        Parser::new(grammar, functions.unwrap_or(Comparison::Relations(&self.relations)))
    }
}

pub fn no_functions(cycle: &str) -> String {
    format!("there are no precedence functions, because the relations have a cycle: {cycle}")
}

/// The relations, or an error at the alternative that is at fault.
pub fn relations(input: &Input) -> Result<Relations, Failure> {
    let (grammar, places) = (&input.file.grammar, &input.file.places);
    let relations = Relations::new(grammar).map_err(|unfit| {
        let (text, alt) = fault(grammar, unfit);
        let source = alt.and_then(|alt| grammar[alt].source);
        Failure::about(
            &input.source,
            &Message { text, span: source.map(|at| places.sources[at].span.clone()) },
        )
    })?;
    let text = "`%prec` has no effect on relations, which are between tokens; give this operator a token of its own";
    let precs = places.sources.iter().filter_map(|source| source.prec.clone());
    input.warn(&Vec::from_iter(
        precs.map(|span| Message { text: text.to_owned(), span: Some(span) }),
    ));
    Ok(relations)
}

pub fn fault(grammar: &Grammar, unfit: Unfit) -> (String, Option<AltId>) {
    let (alt, cause) = match unfit {
        Unfit::Empty(alt) => (alt, "is empty".to_owned()),
        Unfit::NamesEnd(alt) => (alt, "names the end of the input".to_owned()),
        Unfit::Adjacent(alt, first, second) => (
            alt,
            format!(
                "has the rules `{}` and `{}` side by side",
                grammar[first].name, grammar[second].name
            ),
        ),
        Unfit::TooLarge => {
            return (format!("the table grows past the limit of {MAX_RELATIONS} relations"), None);
        }
    };
    (format!("not an operator grammar: `{}` {cause}", Names(grammar).alternative(alt)), Some(alt))
}

/// The signs in one cell; `$` meets `$` when the parser accepts.
pub fn signs(relations: &Relations, left: TokenId, right: TokenId) -> Vec<&'static str> {
    if (left, right) == (TokenId::END, TokenId::END) {
        return vec!["acc"];
    }
    relations.between(left, right).map(|relation| relation.sign()).collect()
}

/// The rows of the relation table, each with its token first.
pub fn rows<'a>(
    names: Names<'a>,
    relations: &'a Relations,
    tokens: &'a [TokenId],
) -> impl Iterator<Item = Vec<String>> + Clone {
    tokens.iter().map(move |&left| {
        let cells = tokens.iter().map(|&right| signs(relations, left, right).join("/"));
        std::iter::once(names.token(left).to_owned()).chain(cells).collect()
    })
}

/// The rows `f` and `g`.
pub fn function_rows(functions: &Functions, tokens: &[TokenId]) -> [Vec<String>; 2] {
    let row = |name: &str, function: fn(&Functions, TokenId) -> usize| {
        let numbers = tokens.iter().map(|&token| function(functions, token).to_string());
        std::iter::once(name.to_owned()).chain(numbers).collect()
    };
    [row("f", Functions::f), row("g", Functions::g)]
}

/// `f(a) > g(b) = f(c) > g(d) > f(a)`.
pub fn cycle(names: Names<'_>, Cycle(steps): &Cycle) -> String {
    let node = |node: Node| {
        format!("{}({})", if node.is_left() { 'f' } else { 'g' }, names.token(node.token()))
    };
    let step = |&(from, exceeds): &(Node, bool)| node(from) + if exceeds { " > " } else { " = " };
    steps.iter().map(step).collect::<String>() + &node(steps[0].0)
}

/// `+ ⋖ + and + ⋗ +`.
pub fn conflict(
    names: Names<'_>,
    relations: &Relations,
    (left, right): (TokenId, TokenId),
) -> String {
    let claim = |sign| format!("{} {sign} {}", names.token(left), names.token(right));
    signs(relations, left, right).into_iter().map(claim).collect::<Vec<_>>().join(" and ")
}

/// Whether a conflict has ⋗. One between ⋖ and ≐ alone leaves two handles open instead.
pub fn is_shift_reduce(relations: &Relations, (left, right): (TokenId, TokenId)) -> bool {
    relations.between(left, right).any(|relation| relation == Relation::Takes)
}
