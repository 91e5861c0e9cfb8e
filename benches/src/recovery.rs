//! Recovery on real Lua files with one token deleted, inserted or replaced, beside lrpar.

use crate::lua::{self, Token};
use crate::measure::time;
use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use logos::Logos;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{Lexeme, RTParserBuilder};
use std::time::Duration;

const TRIALS: usize = 2_000;

#[derive(Default)]
struct Tally {
    trees: usize,
    errors: usize,
    time: Duration,
}

impl Tally {
    fn add(&mut self, parse: impl FnOnce() -> (bool, usize)) {
        let ((has_tree, errors), time) = time(parse);
        self.trees += usize::from(has_tree);
        self.errors += errors;
        self.time += time;
    }
}

pub fn run() {
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = YaccGrammar::new(kind, include_str!("../grammars/lua.y")).unwrap();
    let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).unwrap();
    let (mut ours, mut theirs) = (Tally::default(), Tally::default());
    for text in lua::broken_copies().take(TRIALS) {
        ours.add(|| {
            let (block, errors) =
                lua::Lua::block(&mut lua::Exprs::default()).parse_recovering(&text);
            (block.is_some(), errors.len())
        });
        // lrpar gets its tokens ready, and builds no tree.
        let lexemes = Token::lexer(&text).spanned().map(|(token, span)| {
            let name = match token.expect("the edits keep tokens whole") {
                Token::Name => "NAME",
                Token::Number => "NUMBER",
                Token::String => "STRING",
                Token::Fixed => &text[span.clone()],
            };
            Ok(DefaultLexeme::new(
                grammar.token_idx(name).unwrap().as_storaget(),
                span.start,
                span.len(),
            ))
        });
        let lexer = LRNonStreamingLexer::<DefaultLexerTypes>::new(
            &text,
            lexemes.collect(),
            NewlineCache::new(),
        );
        theirs.add(|| {
            let (tree, errors) =
                RTParserBuilder::new(&grammar, &table).parse_map(&lexer, &|_| (), &|_, _| ());
            (tree.is_some(), errors.len())
        });
    }
    println!("\nRecovery, {TRIALS} broken Lua files");
    for (name, tally) in [("lr-runtime", &ours), ("lrpar", &theirs)] {
        println!(
            "  {name:<34}{:9.3} s {:6.2} times ours, {:.2}% with a tree, {:.3} errors a file",
            tally.time.as_secs_f64(),
            tally.time.div_duration_f64(ours.time),
            100.0 * tally.trees as f64 / TRIALS as f64,
            tally.errors as f64 / TRIALS as f64,
        );
    }
}
