//! Keeps the lines in step with a parser whose tokens recovery has changed, so that an `INDENT` or a
//! bracket that it inserts or deletes draws no second error where its partner stands.

use super::{Block, Line, Lines, Phase, Position, seek};
use crate::Span;
use crate::chars::Chars;
use crate::tables::{Row, Terminal};

/// How far back from a token the start of its line is looked for.
const MAX_LOOKBACK: usize = 500;

impl Lines {
    pub(crate) fn is_in_brackets(&self, at: Position) -> bool {
        self.lines[at.line.0].brackets > 0
    }

    /// Whether the brackets that are open `at` seem to have lost a closer: they have joined the lines
    /// of both `errors`, and that of the second is indented as if it began a statement.
    pub(crate) fn lacks_closer(&self, text: &Chars<'_>, at: Position, errors: [Span; 2]) -> bool {
        let (line, [earlier, latest]) = (&self.lines[at.line.0], errors);
        if line.brackets == 0 || earlier.start < line.indent.end {
            return false;
        }
        let start = line.indent.end.max(latest.start.saturating_sub(MAX_LOOKBACK));
        let before = text.part(Span { start: start.min(latest.start), end: latest.start }).bytes;
        before.iter().rposition(|&byte| byte == b'\n').is_some_and(|end| {
            let own = before[end + 1..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
            own.count() <= self.blocks[line.block.0].indent.len()
        })
    }

    /// The position after a repair has inserted `token` at `at`.
    pub(crate) fn inserted(
        &mut self,
        text: &Chars<'_>,
        at: Position,
        token: Terminal,
        skip: &mut dyn FnMut(usize) -> Option<usize>,
    ) -> Position {
        let mut line = self.lines[at.line.0];
        let offset = seek(&mut line, text, at.offset, skip);
        let block = &self.blocks[line.block.0];
        if line.phase == Phase::Blocks && block.has(&self.indent_of(&line, text)) {
            line.phase = Phase::Ready;
        }
        if token == self.layout.indent {
            let (outer, indent) = (Some(line.block), block.indent.clone());
            line.block = self.add(Block {
                outer,
                indent,
                dedents: 1,
                is_inserted: true,
                ..Block::default()
            });
        } else if token == self.layout.dedent {
            self.forget_block(&mut line);
        } else if line.phase != Phase::Blocks {
            line.phase = if token == self.layout.newline { Phase::Ready } else { Phase::Tokens };
        }
        self.count(&mut line, token, false);
        self.position(at.moved_to(offset), line)
    }

    /// Lets the innermost block, which the parser no longer has open, end without a token.
    fn forget_block(&mut self, line: &mut Line) {
        let block = &self.blocks[line.block.0];
        match block.dedents {
            0 => _ = self.dedent(line),
            dedents => line.block = self.add(Block { dedents: dedents - 1, ..block.clone() }),
        }
    }

    /// `at`, for a parser that has not seen the `token` before it, or has dropped it.
    pub(crate) fn without(
        &mut self,
        at: Position,
        token: Terminal,
        keeps_brackets: bool,
    ) -> Position {
        let mut line = self.lines[at.line.0];
        if token == self.layout.indent {
            self.forget_block(&mut line);
        } else if token == self.layout.dedent {
            let block = &self.blocks[line.block.0];
            line.block = self.add(Block { dedents: block.dedents + 1, ..block.clone() });
        } else if !keeps_brackets {
            self.count(&mut line, token, true);
        }
        self.position(at, line)
    }

    /// `after`, with the brackets that were open `before`.
    pub(crate) fn with_brackets(&mut self, after: Position, before: Position) -> Position {
        let line =
            Line { brackets: self.lines[before.line.0].brackets, ..self.lines[after.line.0] };
        self.position(after, line)
    }

    pub(crate) fn token_on_top(&self, row: Row) -> Terminal {
        Terminal(self.layout.row_tokens.get(row.0))
    }

    /// `at`, with nothing left to close.
    pub(crate) fn closed(&mut self, at: Position, end: usize) -> Position {
        let block = self.add(Block::default());
        self.position(
            at.moved_to(end),
            Line { phase: Phase::Ready, block, brackets: 0, ..self.lines[at.line.0] },
        )
    }

    /// Equal for positions at one offset from which the same tokens are likely to follow.
    pub(crate) fn summary(&self, at: Position) -> usize {
        let Line { phase, block, brackets, .. } = self.lines[at.line.0];
        (self.blocks[block.0].all_dedents.wrapping_mul(251) ^ brackets) << 3 | phase as usize
    }
}
