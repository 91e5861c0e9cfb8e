//! Decides which values are kept at all and on which stack, and what code each reduction needs.
//!
//! The user's actions always run. A list or a token's text that nothing reads is never built, so
//! a grammar without values runs in memory that follows only its depth.

use super::fragment::Fragment;
use super::inline::Flat;
use super::{Code, Op, Operand, StackId, Step, TokenInfo, Ty};
use lr_core::collections::{IdVec, IndexMap, IndexSet, Interner};
use lr_core::grammar::{AltId, RuleId, RuleKind, Symbol, TokenId};
use lr_core::pack::{CodeId, Semantics};

pub struct Values {
    pub stacks: IdVec<StackId, Ty>,
    pub of_rule: IdVec<RuleId, Option<StackId>>,
    pub codes: IdVec<CodeId, Code>,
    pub semantics: Semantics,
}

/// Also sets the stack of each of `tokens`.
pub fn assign(flat: &Flat, tokens: &mut IdVec<TokenId, TokenInfo<'_>>) -> Values {
    let kept = kept_symbols(flat);
    let mut stacks: IdVec<StackId, Ty> = IdVec::default();
    let mut by_key = IndexMap::default();
    let mut stack_for = |symbol: Symbol, ty: &Ty| {
        let key = ty.key().filter(|_| kept.contains(&symbol))?;
        Some(*by_key.entry(key.to_owned()).or_insert_with(|| stacks.push(ty.clone())))
    };
    let of_rule: IdVec<RuleId, _> =
        flat.rules.entries().map(|(id, rule)| stack_for(Symbol::Rule(id), &rule.0)).collect();
    for id in tokens.ids() {
        tokens[id].stack = stack_for(Symbol::Token(id), &tokens[id].ty);
    }

    let mut codes: Interner<CodeId, Code> = Interner::default();
    let has_forking_tokens = tokens.iter().any(|token| token.is_fork);
    let mut semantics = Semantics { code: IdVec::default(), has_forking_tokens };
    for (alternative, value) in flat.draft.alternatives.iter().zip(flat.values.iter()) {
        let stack_of = |symbol: &Symbol| match *symbol {
            Symbol::Token(id) => tokens[id].stack,
            Symbol::Rule(id) => of_rule[id],
        };
        let push = of_rule[alternative.rule].map(|stack| (stack, value.outputs[0]));
        let code = Code {
            pops: alternative.symbols.iter().map(stack_of).collect(),
            steps: live_steps(value, push.is_some()),
            push,
        };
        semantics.code.push((!code.does_nothing()).then(|| codes.intern(code)));
    }
    flat.draft.starts.iter().for_each(|_| _ = semantics.code.push(None));
    Values { stacks, of_rule, codes: codes.into_keys(), semantics }
}

impl Code {
    /// Whether it would leave the stacks as they are.
    fn does_nothing(&self) -> bool {
        let mut popped = self
            .pops
            .iter()
            .enumerate()
            .filter_map(|(at, stack)| Some(((*stack)?, Operand::Symbol(at))));
        self.steps.iter().all(Option::is_none)
            && popped.next() == self.push
            && popped.next().is_none()
    }
}

/// The written rules, and the symbols whose values they or any action read.
fn kept_symbols(flat: &Flat) -> IndexSet<Symbol> {
    let draft = &flat.draft;
    let written = draft.rules.ids().filter(|&id| draft.rules[id].kind == RuleKind::Written);
    let mut kept: IndexSet<Symbol> = written.map(Symbol::Rule).collect();
    let mut alts_of: IdVec<RuleId, Vec<AltId>> = IdVec::filled(Vec::new(), draft.rules.len());
    draft.alternatives.entries().for_each(|(id, alternative)| alts_of[alternative.rule].push(id));
    let mut pending = draft.alternatives.ids().collect::<Vec<_>>();
    while let Some(id) = pending.pop() {
        let (alternative, value) = (&draft.alternatives[id], &flat.values[id]);
        let is_read = kept.contains(&Symbol::Rule(alternative.rule))
            && !flat.rules[alternative.rule].0.is_unit();
        let operands =
            live_steps(value, is_read).into_iter().flatten().flat_map(|step| step.operands);
        for operand in operands.chain(is_read.then(|| value.outputs[0])) {
            if let Operand::Symbol(at) = operand
                && kept.insert(alternative.symbols[at])
                && let Symbol::Rule(rule) = alternative.symbols[at]
            {
                pending.extend(&alts_of[rule]);
            }
        }
    }
    kept
}

/// The steps that run an action, or that lead to one or to the value, if that `is_read`.
fn live_steps(value: &Fragment, is_read: bool) -> Vec<Option<Step>> {
    let mut is_live = vec![false; value.steps.len()];
    if let (true, Operand::Step(at)) = (is_read, value.outputs[0]) {
        is_live[at] = true;
    }
    for (at, step) in value.steps.iter().enumerate().rev() {
        is_live[at] |= matches!(step.op, Op::Call(_));
        for operand in &step.operands {
            if let Operand::Step(earlier) = *operand {
                is_live[earlier] |= is_live[at];
            }
        }
    }
    value.steps.iter().zip(is_live).map(|(step, is_live)| is_live.then(|| step.clone())).collect()
}
