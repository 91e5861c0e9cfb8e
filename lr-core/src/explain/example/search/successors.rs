//! Takes one pair of parsers in the search, and adds the pairs that it can become.

use super::{Goal, Leaf, Pair, Search, Step, Visit, VisitId};
use crate::explain::example::moves::Move;
use crate::explain::example::stacks::Stacks;
use crate::explain::example::weights::{EMPTY, TOKEN, impatience};
use crate::grammar::{AltId, Symbol, TokenId};

/// Empty reductions pile up in countless ways. A lone parser that is looking for the conflict's
/// token learns little from entering one state that way again and again.
const MAX_EMPTY_VISITS: usize = 8;
/// An expression can stand in hundreds of places. They are tried so many at a time, lightest first.
const PLACES_AT_ONCE: usize = 8;

impl Pair {
    /// Parsers that have met stay together, and count as one.
    fn is_alone(&self) -> bool {
        self.stacks[0] == self.stacks[1] && self.moves[0] == self.moves[1]
    }
}

impl Search<'_, '_> {
    /// Tries all moves that agree on the next token, and says whether both parsers can accept.
    pub(super) fn visit(&mut self, id: VisitId) -> bool {
        let pair = self.visits[id].pair;
        let [ours, theirs] = [0, 1].map(|nth| match pair.moves[nth] {
            Some(settled) => [(settled, pair.next)].into(),
            None => self.parser.moves.offers(self.parser.stacks[pair.stacks[nth]].top),
        });
        // On its way to the end, a lone parser shifts empty rules as it does all others.
        let is_alone = pair.is_alone();
        let only_finishes = is_alone && !pair.is_at_conflict;
        if only_finishes && pair.moves[0].is_none() {
            self.shift(id, pair);
        }
        let mut accepts = false;
        for &(first, allowed) in ours.iter() {
            if only_finishes && self.needed_height(first) == 0 {
                continue;
            }
            let Some(next) = self.parser.moves.common(pair.next, allowed) else { continue };
            self.budget.spend(theirs.len() / 8);
            for &(second, allowed) in theirs.iter().filter(|offer| !is_alone || offer.0 == first) {
                if let Some(next) = self.parser.moves.common(next, allowed) {
                    accepts |= self.advance(id, Pair { next, ..pair }, [first, second]);
                }
            }
        }
        accepts
    }

    /// How many symbols a move needs on the stack.
    fn needed_height(&self, made: Move) -> usize {
        match made {
            Move::Shift => 0,
            Move::Accept => 1,
            Move::Reduce(alt) => self.parser.grammar[alt].symbols.len(),
        }
    }

    /// Makes what it can of `moves`, and says whether both parsers accept.
    fn advance(&mut self, id: VisitId, mut pair: Pair, mut moves: [Move; 2]) -> bool {
        if self.goal == Goal::Token
            && pair.is_at_conflict
            && let Some(done) = moves.iter().position(|each| !matches!(each, Move::Reduce(_)))
        {
            // With nothing to remember of one parser, there are only so many pairs (Pottier, 2016).
            (pair.stacks[done], moves[done]) = (pair.stacks[1 - done], moves[1 - done]);
        }
        pair.moves = moves.map(Some);
        let (mut ready, mut lacking) = ([None; 2], 0);
        for nth in 0..2 {
            let (needed, height) =
                (self.needed_height(moves[nth]), self.parser.stacks[pair.stacks[nth]].height);
            if height < needed {
                lacking = lacking.max(needed - height);
            } else if let Move::Reduce(alt) = moves[nth] {
                ready[nth] = Some(alt);
            }
        }
        if ready != [None; 2] {
            self.reduce(id, pair, ready);
        } else if lacking > 0 {
            self.deepen(id, pair, lacking);
        } else if moves == [Move::Shift; 2] {
            self.shift(id, pair);
        }
        lacking == 0 && moves == [Move::Accept; 2]
    }

    fn reduce(&mut self, id: VisitId, pair: Pair, alts: [Option<AltId>; 2]) {
        let (mut after, mut weight) = (pair, 0);
        for (nth, alt) in alts.into_iter().enumerate() {
            let Some(alternative) = alt.map(|alt| &self.parser.grammar[alt]) else {
                continue;
            };
            self.budget.spend(alternative.symbols.len() / 32);
            let below = self.parser.stacks.pop(pair.stacks[nth], alternative.symbols.len());
            let Some(stack) = self.after(below, Symbol::Rule(alternative.rule)) else { return };
            (after.stacks[nth], after.moves[nth]) = (stack, None);
            if alternative.symbols.is_empty() {
                weight = EMPTY + impatience(self.visits.len());
            }
        }
        if weight > 0 && pair.is_at_conflict && pair.is_alone() {
            let count = self.empties.entry(self.parser.stacks[after.stacks[0]].top).or_insert(0);
            *count += 1;
            if *count > MAX_EMPTY_VISITS {
                return;
            }
        }
        self.add(after, weight, Some((id, Step::Reduce(alts))));
    }

    /// Puts up to `lacking` states below both stacks, as far as the first choice between several.
    fn deepen(&mut self, id: VisitId, pair: Pair, lacking: usize) {
        let stacks = pair.stacks.map(|stack| self.parser.stacks.states(stack));
        let moves = &self.parser.moves;
        let (mut bottom, mut between, mut weight) = (stacks[0][0], Vec::new(), 0);
        while !moves.predecessors[bottom].is_empty() {
            weight += self.parser.weights.of(moves.symbol_before(bottom));
            match moves.predecessors[bottom][..] {
                [only] if between.len() + 1 < lacking => bottom = only,
                _ => break,
            }
            between.push(bottom);
        }
        between.reverse();
        let untried = &moves.predecessors[bottom][self.visits[id].tried..];
        let places = untried[..untried.len().min(PLACES_AT_ONCE)].to_vec();
        if let Some(&later) = untried.get(PLACES_AT_ONCE) {
            let lightest = |state| self.parser.stacks[Stacks::only(state)].missing;
            let detour = lightest(later) - lightest(moves.predecessors[bottom][0]);
            let missing = self.missing(pair, 0).max(self.missing(pair, 1)).saturating_add(detour);
            let tried = self.visits[id].tried + PLACES_AT_ONCE;
            self.enqueue(Visit { pair, tried, ..self.visits[id] }, missing);
        }
        for below in places.into_iter().rev() {
            let stacks =
                [0, 1].map(|nth| self.stack_of(&[&[below], &between[..], &stacks[nth]].concat()));
            self.add(Pair { stacks, ..pair }, weight, Some((id, Step::Deepen(between.len() + 1))));
        }
    }

    /// Shifts each symbol that both parsers can take.
    fn shift(&mut self, id: VisitId, pair: Pair) {
        let (from, is_alone) =
            (pair.stacks.map(|stack| self.parser.stacks[stack].top), pair.is_alone());
        let symbols = match pair.is_at_conflict {
            true => vec![Symbol::Token(self.token)],
            false => self.parser.shared_symbols(from, pair.next, is_alone, self.budget),
        };
        for symbol in symbols.into_iter().rev() {
            let [Some(first), Some(second)] = pair.stacks.map(|stack| self.after(stack, symbol))
            else {
                continue;
            };
            let next = match symbol {
                // A yacc grammar can name the end of the input, which is then never used up.
                Symbol::Token(TokenId::END) => self.parser.moves.set_of([TokenId::END]),
                _ => self.parser.moves.any_token,
            };
            let after =
                Pair { stacks: [first, second], moves: [None; 2], next, is_at_conflict: false };
            let step = Step::Shift(Leaf { symbol, from, next: pair.next });
            // Two parsers shift a rule for the sake of its first token. Left empty, it is reduced.
            let least = if is_alone { EMPTY } else { TOKEN };
            self.add(after, self.parser.weights.of(symbol).max(least), Some((id, step)));
        }
    }
}
