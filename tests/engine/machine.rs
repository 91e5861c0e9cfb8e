//! What the macro would emit for a grammar, as a value: leaked tables, and actions that keep a log.

use lr_core::collections::{Id, IdVec};
use lr_core::grammar::{AltId, TokenId};
use lr_core::lexer::Lexer;
use lr_core::pack::{self, CodeId, Packed, Semantics};
use lr_core::table::Construction;
use lr_runtime::__private::{
    Actions, AnyStack, Classify, Cursor, Dfa, Forks, Free, Grammar, Handle, Imagining, Indentation,
    Layout, Lex, Looks, Modes, Numbers, Pattern, Pushes, Reads, Reduction, Shape, Shelf, Shelve,
    StackId, Start, Streams, Tables, Terminal, Vocabulary, cause, parser,
};
use lr_runtime::{Parser, Span};
use std::convert::Infallible;

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Shift(TokenId),
    Text(TokenId, Span),
    Reduce(AltId, Span),
}

pub type Log = Vec<Event>;

#[derive(Clone, Copy)]
pub struct Compiled {
    tables: &'static Tables,
    /// The alternative behind each reduction that has code.
    coded: &'static [Option<AltId>],
    packed: &'static Packed,
    dfa: Option<&'static Dfa>,
    guards: fn(usize, &str) -> bool,
    /// Whether guards and `with` depend on how many actions have run.
    pub sees_actions: bool,
}

/// Its shelf only tells a text from a token.
pub struct Machine(Compiled, Log, Shelf<bool>);

fn leak(numbers: &pack::Numbers) -> Numbers {
    Numbers::new(numbers.width(), numbers.to_bytes().leak())
}

fn zeros(count: usize) -> Numbers {
    leak(&vec![0; count].into())
}

impl Compiled {
    /// Only the alternatives for which `has_code` holds are logged.
    pub fn new(
        construction: &Construction,
        dense_limit: usize,
        has_code: impl Fn(AltId) -> bool,
    ) -> Self {
        Self::with_forking_tokens(construction, dense_limit, has_code, &[])
    }

    /// The same, where the text of the `forking` tokens is also read without them.
    pub fn with_forking_tokens(
        construction: &Construction,
        dense_limit: usize,
        has_code: impl Fn(AltId) -> bool,
        forking: &[TokenId],
    ) -> Self {
        let grammar = &construction.grammar;
        let alts = grammar.alternatives().ids();
        let code: IdVec<AltId, _> = alts
            .map(|alt| {
                (has_code(alt) && !grammar.is_accepting(alt)).then(|| CodeId::new(alt.index()))
            })
            .collect();
        let packed = Packed::with_dense_limit(
            construction,
            &Semantics { code, has_forking_tokens: !forking.is_empty() },
            dense_limit,
        );
        let layout = match &packed.layout {
            pack::Layout::Dense { cells } => Layout::Dense { cells: leak(cells) },
            pack::Layout::Sparse { rows, entries, templates, goto_defaults } => Layout::Sparse {
                rows: leak(rows),
                entries: leak(entries),
                templates: leak(templates),
                goto_defaults: leak(goto_defaults),
            },
        };
        let (rows, tokens) = (packed.row_count(), grammar.tokens().len());
        let names = grammar.tokens().iter().map(|token| &*token.name.clone().leak());
        let vocabulary = Box::leak(Box::new(Vocabulary {
            names: names.collect::<Vec<_>>().leak(),
            error: None,
            separators: [None; 2],
            insertable: leak(&(1..tokens).collect()),
            valueless: tokens - 1,
            token_values: leak(&[2, 0].repeat(tokens).into()),
            row_stacks: zeros(rows),
            brackets: zeros(2 * rows),
            labels: &[],
        }));
        let (reductions, shapes) = (packed.reductions.len(), leak(&packed.shapes()));
        let coded = packed
            .reductions
            .iter()
            .map(|each| each.code.map(|code| AltId::new(code.index())))
            .collect::<Vec<_>>();
        let forks = packed.forks.as_ref().map(|forks| {
            let sources = packed.reductions.iter().map(|each| each.source.unwrap().0.index());
            let names = grammar.alternatives().ids().map(|alt| &*alt.index().to_string().leak());
            &*Box::leak(Box::new(Forks {
                bounds: leak(&forks.bounds),
                cells: leak(&forks.cells),
                ranks: leak(&forks.ranks),
                sources: leak(&sources.collect()),
                alternatives: names.collect::<Vec<_>>().leak(),
                tokens: Vec::from_iter(forking.iter().map(|token| Terminal(token.index()))).leak(),
                imagining: Imagining::ALL,
            }))
        });
        let tables = Box::leak(Box::new(Tables {
            rows,
            reductions,
            coded: coded.iter().flatten().count(),
            tokens,
            has_empty_reductions: true,
            layout,
            shapes,
            forks,
            vocabulary,
        }));
        Self {
            tables,
            coded: coded.leak(),
            packed: Box::leak(Box::new(packed)),
            dfa: None,
            guards: |_, _| true,
            sees_actions: false,
        }
    }

    /// With `guards` for what the guard of a pattern says of a text.
    pub fn with_lexer(
        self,
        lexer: &Lexer,
        construction: &Construction,
        guards: fn(usize, &str) -> bool,
    ) -> Self {
        let arrays = lexer.arrays(construction, self.packed);
        let looks = Looks {
            answer: Looks::answer,
            questions: leak(&arrays.questions),
            next: leak(&arrays.look_next),
            verdicts: leak(&arrays.look_verdicts),
        };
        let modes = Modes { rows: leak(&arrays.row_modes), tokens: leak(&arrays.mode_tokens) };
        let indentation = arrays.indentation.map(|layout| {
            let [newline, indent, dedent] = layout.tokens.map(|token| Terminal(token.index()));
            Indentation {
                newline,
                indent,
                dedent,
                roles: leak(&layout.roles),
                row_tokens: leak(&layout.row_tokens),
            }
        });
        let dfa = Dfa {
            classes: arrays.classes,
            states: arrays.states,
            ascii: leak(&arrays.ascii),
            runs: leak(&arrays.runs),
            next: leak(&arrays.next),
            matches: leak(&arrays.matches),
            candidates: leak(&arrays.candidates),
            resumptions: leak(&arrays.resumptions),
            starts: leak(&arrays.starts),
            has_anchors: arrays.has_anchors,
            needs_context: arrays.needs_context,
            looks: Some(Box::leak(Box::new(looks))),
            modes: (!lexer.modes.0.is_empty()).then(|| &*Box::leak(Box::new(modes))),
            indentation: indentation.map(|layout| &*Box::leak(Box::new(layout))),
        };
        Self { dfa: Some(Box::leak(Box::new(dfa))), guards, ..self }
    }

    /// A parser for the first start symbol.
    pub fn parser<'input, In>(self) -> Parser<'input, Machine, Log, In, Infallible, Self> {
        parser(self, 0)
    }
}

impl Machine {
    fn seen_actions(&self) -> usize {
        if self.0.sees_actions { self.1.len() } else { 0 }
    }
}

impl Grammar<'_, Compiled> for Machine {
    type Machine = Self;

    fn machine(compiled: Compiled) -> Self {
        Self(compiled, Log::new(), Shelf::empty())
    }
}

impl Free for Machine {
    fn free(&mut self) {}
}

impl Start<Log, 0> for Machine {
    fn take(&mut self) -> Log {
        std::mem::take(&mut self.1)
    }
}

impl Actions<Infallible> for Machine {
    const ASKS_LATE: bool = true;
    const HAS_MODES: bool = true;
    const HAS_LAYOUT: bool = true;
    const HAS_FORKS: bool = true;

    fn push_shelved(&mut self, nth: usize, token: Terminal, span: Span) -> Result<(), Infallible> {
        match self.2.take(nth) {
            true => self.push_text(token, "", 0, span),
            false => self.push_token(token, TokenId::new(token.0)),
        }
    }

    fn clear_shelf(&mut self) {
        self.2.clear();
    }

    fn tables(&self) -> &'static Tables {
        self.0.tables
    }

    fn cause(_: &Infallible) -> cause::Cause<'_> {
        None
    }

    fn reduce(
        &mut self,
        reduction: Reduction,
        handle: &mut Handle<'_>,
    ) -> Result<Shape, Infallible> {
        let shape = self.0.tables.shape(reduction);
        self.1.extend(
            self.0.coded[reduction.0].map(|alt| Event::Reduce(alt, handle.span(shape.length, 0))),
        );
        Ok(shape)
    }

    fn stack(&mut self, _: StackId) -> Option<&mut dyn AnyStack> {
        None
    }

    fn push_placeholder(&mut self, token: Terminal, _: Span) -> Result<(), Infallible> {
        self.push_token(token, TokenId::new(token.0))
    }
}

impl Classify<TokenId, Infallible> for Machine {
    fn terminal(token: &TokenId) -> Terminal {
        Terminal(token.index())
    }

    fn shelve_token(&mut self, _: TokenId) {
        self.2.put(false);
    }

    fn push_token(&mut self, _: Terminal, token: TokenId) -> Result<(), Infallible> {
        self.1.push(Event::Shift(token));
        Ok(())
    }
}

impl Reads for Machine {
    type Text = str;
}

impl Pushes for Machine {}
impl Streams for Machine {}

impl Shelve<'_, str> for Machine {
    fn shelve_text(&mut self, _: &str) {
        self.2.put(true);
    }
}

impl<'input> Lex<'input, Infallible> for Machine {
    fn dfa(&self) -> &'static Dfa {
        self.0.dfa.expect("the grammar has a lexer")
    }

    fn guard(&self, pattern: Pattern, matched: &str) -> bool {
        (self.0.guards)(pattern.0 + self.seen_actions(), matched)
    }

    /// A count of bytes, which may be too large, or all up to a sign.
    fn extend(&self, pattern: Pattern, matched: &str, rest: &str) -> Option<usize> {
        match (pattern.0 + self.seen_actions()) % 3 {
            0 => Some(matched.len() % 3),
            1 => rest.find(['c', ' ']),
            _ => Some(rest.find('b')? + 1),
        }
    }

    fn scan(_: &mut Cursor<'_>) -> Option<Terminal> {
        None
    }

    fn push_text(
        &mut self,
        token: Terminal,
        _: &'input str,
        _: usize,
        span: Span,
    ) -> Result<(), Infallible> {
        self.1.push(Event::Text(TokenId::new(token.0), span));
        Ok(())
    }
}
