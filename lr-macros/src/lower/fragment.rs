//! Pieces of alternatives, which inlining joins together.

use super::defs::DefId;
use super::nodes::Outline;
use super::prefer::Preferences;
use super::{Op, Operand, Step};
use lr_core::grammar::{Symbol, TokenId};
use std::ops::Range;

/// A stretch of an alternative, with inline definitions substituted.
#[derive(Clone, Default)]
pub struct Fragment {
    pub symbols: Vec<Symbol>,
    pub steps: Vec<Step>,
    /// What the alternative reads of it; for a whole alternative, its value.
    pub outputs: Vec<Operand>,
    pub precedence: Option<TokenId>,
    pub preferences: Preferences,
    pub is_fork: bool,
    /// That of its alternative, then those of the rules that are inlined in it, as they come.
    pub priorities: Vec<i64>,
    /// The outermost inline definitions in it, and their symbols.
    pub parts: Vec<(DefId, Range<usize>)>,
    /// The labelled rules in it, and their symbols.
    pub labelled: Vec<(DefId, Range<usize>)>,
    pub outline: Outline,
}

impl Fragment {
    pub fn append(&mut self, other: &Self) {
        let (symbols, steps) = (self.symbols.len(), self.steps.len());
        let moved = |operand: &Operand| match *operand {
            Operand::Unit => Operand::Unit,
            Operand::Symbol(at) => Operand::Symbol(symbols + at),
            Operand::Step(at) => Operand::Step(steps + at),
        };
        self.symbols.extend(&other.symbols);
        self.outline.append(&other.outline);
        self.steps.extend(other.steps.iter().map(|step| Step {
            op: if let Op::Span(from, to) = step.op {
                Op::Span(symbols + from, symbols + to)
            } else {
                step.op
            },
            operands: step.operands.iter().map(moved).collect(),
            symbols: match step.op {
                Op::Call(_) => symbols + step.symbols.start..symbols + step.symbols.end,
                _ => 0..0,
            },
        }));
        self.outputs.extend(other.outputs.iter().map(moved));
        self.precedence = other.precedence.or(self.precedence);
        self.preferences.yield_to(&other.preferences);
        for (def, range) in &other.parts {
            self.parts.push((*def, symbols + range.start..symbols + range.end));
        }
        self.is_fork |= other.is_fork;
        self.priorities.extend(&other.priorities);
        self.labelled.extend(
            other
                .labelled
                .iter()
                .map(|(def, range)| (*def, symbols + range.start..symbols + range.end)),
        );
    }

    pub fn step(&mut self, op: Op, operands: Vec<Operand>) -> Operand {
        match (op, operands.as_slice()) {
            (Op::Tuple, []) => Operand::Unit,
            (Op::Tuple, [only]) => *only,
            (Op::Cast(_), [_, _, ..]) => {
                let tuple = self.step(Op::Tuple, operands);
                self.step(op, vec![tuple])
            }
            _ => {
                let symbols = if let Op::Call(_) = op { 0..self.symbols.len() } else { 0..0 };
                self.steps.push(Step { op, operands, symbols });
                Operand::Step(self.steps.len() - 1)
            }
        }
    }

    pub fn span(&mut self) -> Operand {
        self.step(Op::Span(0, self.symbols.len()), Vec::new())
    }

    /// Makes one value of the outputs.
    pub fn conclude(&mut self, op: Op) {
        let operands = std::mem::take(&mut self.outputs);
        self.outputs = vec![self.step(op, operands)];
    }

    pub fn size(&self) -> usize {
        1 + self.symbols.len() + self.steps.len() / 4 + self.outline.size()
    }
}
