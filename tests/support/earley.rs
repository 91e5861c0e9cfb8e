//! Earley's parser (1970), counting trees. It is the oracle: it reads only the draft's
//! alternatives, shares no code with the constructions, and ignores precedence.

use lr_core::grammar::{Alternative, Grammar, RuleId, Symbol, TokenId};
use rustc_hash::{FxHashMap as HashMap, FxHashSet as HashSet};

/// The count for two or more trees, infinitely many included.
pub const MANY: usize = 2;

/// How many trees `tokens` has as a sentence of `start`: 0, 1 or [`MANY`].
pub fn count_trees(grammar: &Grammar, start: RuleId, tokens: &[TokenId]) -> usize {
    parse(grammar, start, tokens).unwrap_or(0)
}

/// `Ok` for a sentence of `start`, or else the index of the first token that no sentence has
/// there. The end of the input has the index after the last token's.
pub fn recognise(grammar: &Grammar, start: RuleId, tokens: &[TokenId]) -> Result<(), usize> {
    parse(grammar, start, tokens).map(drop)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    alternative: usize,
    dot: usize,
    origin: usize,
}

/// The items at one position, each with the number of ways to derive what is before its dot.
type Column = HashMap<Item, usize>;

struct Chart<'g> {
    alternatives: Vec<&'g Alternative>,
    of_rule: HashMap<RuleId, Vec<usize>>,
    columns: Vec<Column>,
}

/// What [`count_trees`] says of a sentence, and what [`recognise`] says of anything else.
pub fn parse(grammar: &Grammar, start: RuleId, tokens: &[TokenId]) -> Result<usize, usize> {
    let mut chart = Chart {
        alternatives: productive(grammar),
        of_rule: HashMap::default(),
        columns: Vec::new(),
    };
    for (nth, alternative) in chart.alternatives.iter().enumerate() {
        chart.of_rule.entry(alternative.rule).or_default().push(nth);
    }
    chart.add_column(chart.predictions(start).collect());
    for (at, &token) in tokens.iter().enumerate() {
        let scanned: Column = chart.advanced(&chart.columns[at], Symbol::Token(token)).collect();
        if scanned.is_empty() {
            return Err(at);
        }
        chart.add_column(scanned);
    }
    chart.completed(&chart.columns[tokens.len()]).get(&(start, 0)).copied().ok_or(tokens.len())
}

impl Chart<'_> {
    /// Counts only grow and stop at [`MANY`], so recomputing them from `seed` comes to rest.
    fn add_column(&mut self, seed: Column) {
        let mut column = seed.clone();
        loop {
            let mut next = seed.clone();
            let awaited: HashSet<Symbol> =
                column.keys().filter_map(|&item| self.next(item)).collect();
            for symbol in awaited {
                if let Symbol::Rule(rule) = symbol {
                    next.extend(self.predictions(rule));
                }
            }
            for ((rule, origin), trees) in self.completed(&column) {
                let waiting = self.columns.get(origin).unwrap_or(&column);
                for (item, ways) in self.advanced(waiting, Symbol::Rule(rule)) {
                    add(next.entry(item).or_default(), ways * trees);
                }
            }
            if next == column {
                return self.columns.push(column);
            }
            column = next;
        }
    }

    fn next(&self, item: Item) -> Option<Symbol> {
        self.alternatives[item.alternative].symbols.get(item.dot).copied()
    }

    fn predictions(&self, rule: RuleId) -> impl Iterator<Item = (Item, usize)> {
        let alternatives = self.of_rule.get(&rule).into_iter().flatten();
        alternatives
            .map(|&alternative| (Item { alternative, dot: 0, origin: self.columns.len() }, 1))
    }

    fn advanced(&self, column: &Column, symbol: Symbol) -> impl Iterator<Item = (Item, usize)> {
        let waiting = column.iter().filter(move |(item, _)| self.next(**item) == Some(symbol));
        waiting.map(|(item, ways)| (Item { dot: item.dot + 1, ..*item }, *ways))
    }

    /// The number of trees of each rule and origin that end in `column`.
    fn completed(&self, column: &Column) -> HashMap<(RuleId, usize), usize> {
        let mut trees = HashMap::default();
        for (item, &ways) in column.iter().filter(|(item, _)| self.next(**item).is_none()) {
            add(
                trees.entry((self.alternatives[item.alternative].rule, item.origin)).or_default(),
                ways,
            );
        }
        trees
    }
}

fn add(count: &mut usize, more: usize) {
    *count = MANY.min(*count + more);
}

/// Without the other alternatives, every item can be completed, so errors are found at once.
fn productive(grammar: &Grammar) -> Vec<&Alternative> {
    let mut rules: HashSet<RuleId> = HashSet::default();
    loop {
        let is_known =
            |symbol: &Symbol| !matches!(symbol, Symbol::Rule(rule) if !rules.contains(rule));
        let all = grammar.draft().alternatives.iter();
        let found: Vec<_> = all.filter(|each| each.symbols.iter().all(is_known)).collect();
        let known = rules.len();
        rules.extend(found.iter().map(|alternative| alternative.rule));
        if rules.len() == known {
            return found;
        }
    }
}
