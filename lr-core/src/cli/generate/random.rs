//! Random sentences of bounded length. One seed gives the same ones everywhere.

use super::{Cheapest, Sentence, TooLong, derive};
use crate::grammar::{AltId, Grammar, Symbol};

/// Free choices for each token of length. After them every rule takes its shortest way out,
/// which ends cycles that add no token.
const CHOICES_PER_TOKEN: usize = 50;

/// An endless supply of sentences.
pub struct Random<'g> {
    grammar: &'g Grammar,
    cheapest: Cheapest,
    max_length: usize,
    numbers: fastrand::Rng,
}

impl<'g> Random<'g> {
    /// Sentences of at most `max_length` tokens, or of the least length that `grammar` allows.
    pub fn new(grammar: &'g Grammar, seed: u64, max_length: usize) -> Self {
        let numbers = fastrand::Rng::with_seed(seed);
        Self { grammar, cheapest: Cheapest::new(grammar), max_length, numbers }
    }

    /// The next sentence. Each rule gets some tokens to spend beyond its shortest sentence, and
    /// shares what its alternative leaves among the rules in it.
    pub fn sentence(&mut self) -> Result<Sentence, TooLong> {
        let Self { grammar, cheapest, max_length, numbers } = self;
        // `usize` would draw other numbers on a 32-bit machine.
        let mut up_to = |most: usize| numbers.u64(0..=most as u64) as usize;
        let spare = max_length.saturating_sub(cheapest.cost(grammar.starts()[0]).tokens);
        let mut choices = max_length.saturating_add(1).saturating_mul(CHOICES_PER_TOKEN);
        let mut unspent = 0;
        derive(grammar, spare, |rule, share| {
            let (spare, least) = (share + std::mem::take(&mut unspent), cheapest.cost(rule));
            let extra = |alt: AltId| cheapest.costs[alt].tokens - least.tokens;
            let mut fitting = grammar.alternatives_of(rule).to_vec();
            fitting
                .retain(|&alt| cheapest.costs[alt].errors == least.errors && extra(alt) <= spare);
            choices = choices.saturating_sub(usize::from(fitting.len() > 1));
            let mut pick = || fitting[up_to(fitting.len() - 1)];
            let mut alt = if choices == 0 { cheapest.alternative(rule) } else { pick() };
            // A second draw leans towards growth while there is room, or most sentences are tiny.
            if choices > 0 && extra(alt) == 0 && spare > 2 {
                alt = pick();
            }
            let symbols = &grammar[alt].symbols;
            let mut rules =
                symbols.iter().filter(|symbol| matches!(symbol, Symbol::Rule(_))).count();
            let mut left = spare - extra(alt);
            let mut shares = vec![0; symbols.len()];
            for (share, symbol) in shares.iter_mut().zip(symbols) {
                if let Symbol::Rule(_) = symbol {
                    *share = if rules == 1 { left } else { up_to(left / rules * 2) };
                    left -= *share;
                    rules -= 1;
                }
            }
            unspent = left;
            (alt, shares)
        })
    }
}
