//! `layout`: the tokens that line ends and indentation make.
//!
//! What is known of the lines so far is part of a [`Position`], and is never changed in place. So
//! recovery can read on from any position, under any repair.

mod plain;
mod repair;

use super::{Flaw, Indentation, Lexed};
use crate::Span;
use crate::chars::Chars;
use crate::tables::Terminal;
use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

/// A place in the input, between two tokens.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    /// In bytes of the text, or else in tokens.
    pub(crate) offset: usize,
    line: LineId,
}

impl Position {
    /// At `offset`, in the line that was last released.
    #[inline(always)]
    pub(crate) fn at(offset: usize) -> Self {
        Self { offset, line: LineId::default() }
    }

    #[inline(always)]
    pub(crate) fn moved_to(self, offset: usize) -> Self {
        Self { offset, ..self }
    }
}

/// Where a [`Line`] is kept. The default is that of the last position that was released.
#[derive(Clone, Copy, Default)]
struct LineId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
struct BlockId(usize);

/// How far a line has been read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Indentation,
    /// Up to its first token, if it has one.
    Skips,
    /// At that token, before the blocks that it opens or closes.
    Blocks,
    /// It has no token yet.
    Ready,
    Tokens,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Line {
    phase: Phase,
    block: BlockId,
    brackets: usize,
    indent: Span,
    /// Its indentation begins with what was carried over from earlier pieces of the text.
    is_carried: bool,
    /// A chunk has ended while `layout` was reading here.
    is_paused: bool,
}

impl Line {
    fn following(self) -> Self {
        Self { phase: Phase::Indentation, indent: Span::default(), is_carried: false, ..self }
    }
}

#[derive(Clone, Default)]
struct Block {
    outer: Option<BlockId>,
    indent: Vec<u8>,
    /// The indentation of a line that was reported, and then counted as one of this block.
    stray: Option<Vec<u8>>,
    /// How many `DEDENT`s close it: one, unless a repair has changed what the parser saw.
    dedents: usize,
    /// The same for it and all blocks around it.
    all_dedents: usize,
    /// A repair opened it, so the next line closes it.
    is_inserted: bool,
}

impl Block {
    #[inline]
    fn has(&self, indent: &[u8]) -> bool {
        let is_same = |own: &[u8]| own.len() == indent.len() && begins(own, indent);
        !self.is_inserted && (is_same(&self.indent) || self.stray.as_deref().is_some_and(is_same))
    }
}

/// `starts_with` calls `memcmp`, which for such short slices took a twentieth of the time for Python's trees.
#[inline]
fn begins(indent: &[u8], start: &[u8]) -> bool {
    start.len() <= indent.len() && indent.iter().zip(start).all(|(one, other)| one == other)
}

/// The text, and whether any can follow it.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub(crate) text: &'a Chars<'a>,
    pub(crate) is_last: bool,
}

#[derive(Clone)]
pub(crate) struct Lines {
    layout: &'static Indentation,
    lines: Vec<Line>,
    blocks: Vec<Block>,
    carried: Vec<u8>,
}

/// Where the line end at `at` ends, if there is one.
fn line_end(text: &Chars<'_>, at: usize) -> Option<usize> {
    match text.from(at) {
        [b'\n', ..] => Some(at + 1),
        [b'\r', b'\n', ..] => Some(at + 2),
        _ => None,
    }
}

impl Lines {
    pub(crate) fn new(layout: &'static Indentation) -> Self {
        let (phase, indent) = (Phase::Indentation, Span::default());
        let first = Line {
            phase,
            block: BlockId(0),
            brackets: 0,
            indent,
            is_carried: false,
            is_paused: false,
        };
        Self { layout, lines: vec![first], blocks: vec![Block::default()], carried: Vec::new() }
    }

    /// Whether the line at `at` has tokens, so that only brackets and its end matter.
    #[inline]
    pub(crate) fn has_tokens(&self, at: Position) -> bool {
        self.lines[at.line.0].phase == Phase::Tokens
    }

    /// Whether the line at `at` is being measured, or begins there for a parser that `accepts` what
    /// that could make.
    pub(crate) fn is_measuring(
        &self,
        at: Position,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> bool {
        match self.lines[at.line.0].phase {
            _ if self.is_paused(at) => true,
            Phase::Indentation => accepts(self.layout.indent) || accepts(self.layout.dedent),
            Phase::Skips | Phase::Blocks => true,
            Phase::Ready | Phase::Tokens => false,
        }
    }

    /// Whether only the next chunk can show what comes at `at`.
    pub(crate) fn is_paused(&self, at: Position) -> bool {
        self.lines[at.line.0].is_paused
    }

    /// Where the indentation begins that the last position to be released has yet to compare.
    pub(crate) fn pending_indent(&self) -> Option<usize> {
        let Line { phase, indent, .. } = self.lines[0];
        let is_pending = !matches!(phase, Phase::Ready | Phase::Tokens) && !indent.is_empty();
        is_pending.then_some(indent.start)
    }

    /// The token for the line end at `at`, if there is one.
    pub(crate) fn newline_at(&self, text: &Chars<'_>, at: Position) -> Option<Terminal> {
        line_end(text, at.offset).map(|_| self.layout.newline)
    }

    /// The token that `layout` makes at `at`, if any, and where to go on. `skip` gives the end of
    /// the skipped text at an offset, or that offset if the chunk is too short to tell. The last
    /// token ended at `from`.
    pub(crate) fn read(
        &mut self,
        Piece { text, is_last }: Piece<'_>,
        at: Position,
        from: usize,
        skip: &mut dyn FnMut(usize) -> Option<usize>,
    ) -> (Option<Lexed>, Position) {
        let (mut line, mut offset) = (self.lines[at.line.0], at.offset);
        let lexed = loop {
            offset = seek(&mut line, text, offset, skip);
            let empty = |token| (Ok(token), Span::empty_at(offset));
            if offset == text.end() {
                break is_last.then(|| self.close(&mut line)).flatten().map(empty);
            }
            if line.phase == Phase::Blocks {
                match self.compare(&mut line, text) {
                    Ok(token) => break token.map(empty),
                    Err(flaw) => break Some((Err(flaw), line.indent)),
                }
            }
            let Some(end) = line_end(text, offset) else { break None };
            // A skip may have taken the first half of CRLF.
            let start = offset - usize::from(offset > from && text.from(offset - 1)[0] == b'\r');
            let had_tokens = line.phase == Phase::Tokens;
            offset = end;
            if line.brackets == 0 {
                line = line.following();
                if had_tokens {
                    break Some((Ok(self.layout.newline), Span { start, end }));
                }
            }
        };
        line.is_paused = text.is_open()
            && lexed.is_none()
            && (line.phase == Phase::Skips || matches!(text.from(offset), [] | [b'\r']));
        (lexed, self.position(at.moved_to(offset), line))
    }

    /// The next token at the end of the input. Within brackets, a closer is what is missing.
    fn close(&mut self, line: &mut Line) -> Option<Terminal> {
        if line.brackets > 0 {
            return None;
        } else if core::mem::replace(&mut line.phase, Phase::Ready) == Phase::Tokens {
            return Some(self.layout.newline);
        }
        self.dedent(line).then_some(self.layout.dedent)
    }

    /// The tokens with which the input would end, from the last position that was released.
    pub(crate) fn closing(&self) -> impl Iterator<Item = Terminal> + use<> {
        let Line { phase, block, brackets, .. } = self.lines[0];
        let newline = (phase == Phase::Tokens).then_some(self.layout.newline);
        let dedents = core::iter::repeat_n(self.layout.dedent, self.blocks[block.0].all_dedents);
        newline.into_iter().chain(dedents).filter(move |_| brackets == 0)
    }

    fn indent_of<'a>(&self, line: &Line, text: &Chars<'a>) -> Cow<'a, [u8]> {
        let own = text.part(line.indent).bytes;
        if line.is_carried { [&self.carried, own].concat().into() } else { own.into() }
    }

    /// The next `INDENT` or `DEDENT` that the indentation of `line` makes.
    fn compare(&mut self, line: &mut Line, text: &Chars<'_>) -> Result<Option<Terminal>, Flaw> {
        let indent = &*self.indent_of(line, text);
        loop {
            let block = &self.blocks[line.block.0];
            let outer = block.outer.map(|id| &self.blocks[id.0]);
            let reaches_outer =
                outer.is_some_and(|outer| begins(&outer.indent, indent) || outer.has(indent));
            if !block.has(indent) && (block.is_inserted || reaches_outer) {
                if let (0, Some(outer)) = (block.dedents, block.outer) {
                    line.block = outer;
                    continue;
                }
                self.dedent(line);
                return Ok(Some(self.layout.dedent));
            }
            line.phase = Phase::Ready;
            if block.has(indent) {
                return Ok(None);
            } else if begins(indent, &block.indent) {
                line.block = self.add(Block {
                    outer: Some(line.block),
                    indent: indent.into(),
                    dedents: 1,
                    ..Block::default()
                });
                return Ok(Some(self.layout.indent));
            }
            let flaw =
                if begins(&block.indent, indent) { Flaw::UnevenIndent } else { Flaw::MixedIndent };
            line.block = self.add(Block { stray: Some(indent.into()), ..block.clone() });
            return Err(flaw);
        }
    }

    /// Counts one `DEDENT`, and says whether any block was waiting for it.
    fn dedent(&mut self, line: &mut Line) -> bool {
        let mut block = &self.blocks[line.block.0];
        while let (0, 1.., Some(outer)) = (block.dedents, block.all_dedents, block.outer) {
            block = &self.blocks[outer.0];
        }
        line.block = match (block.dedents, block.outer) {
            (0, _) => return false,
            (1, Some(outer)) => outer,
            (dedents, _) => self.add(Block { dedents: dedents - 1, ..block.clone() }),
        };
        true
    }

    fn add(&mut self, block: Block) -> BlockId {
        let all_dedents = block.dedents + block.outer.map_or(0, |id| self.blocks[id.0].all_dedents);
        self.blocks.push(Block { all_dedents, ..block });
        BlockId(self.blocks.len() - 1)
    }

    /// `at` with `line`.
    fn position(&mut self, at: Position, line: Line) -> Position {
        if self.lines[at.line.0] == line {
            return at;
        }
        self.lines.push(line);
        Position { line: LineId(self.lines.len() - 1), ..at }
    }

    #[inline]
    fn count(&self, line: &mut Line, token: Terminal, is_taken_back: bool) {
        line.brackets = match (self.layout.roles.get(token.0), is_taken_back) {
            (1, false) | (2, true) => line.brackets + 1,
            (2, false) | (1, true) => line.brackets.saturating_sub(1),
            _ => line.brackets,
        };
    }

    /// The position after a `token` of the text that ends at `at`.
    pub(crate) fn after(&mut self, at: Position, token: Terminal) -> Position {
        let mut line = Line { phase: Phase::Tokens, ..self.lines[at.line.0] };
        self.count(&mut line, token, false);
        self.position(at, line)
    }

    /// Forgets all positions but `at`, and gives that anew.
    #[inline]
    pub(crate) fn release(&mut self, at: Position) -> Position {
        let mut line = self.lines[at.line.0];
        if line.block.0 + 1 != self.blocks.len() || line.block.0 > self.lines[0].block.0 {
            line.block = self.keep_only(line.block);
        }
        self.lines.truncate(1);
        self.lines[0] = line;
        Position::at(at.offset)
    }

    /// Forgets all blocks but `block` and those around it, and gives that anew.
    #[inline(never)]
    fn keep_only(&mut self, block: BlockId) -> BlockId {
        // The blocks of the last release lie in order, each after the one around it.
        let (known, mut added, mut id) = (self.lines[0].block.0, Vec::new(), Some(block));
        while let Some(BlockId(nth)) = id.filter(|id| id.0 > known) {
            added.push(core::mem::take(&mut self.blocks[nth]));
            id = added[added.len() - 1].outer;
        }
        self.blocks.truncate(id.map_or(0, |id| id.0 + 1));
        while let Some(block) = added.pop() {
            self.blocks
                .push(Block { outer: self.blocks.len().checked_sub(1).map(BlockId), ..block });
        }
        BlockId(self.blocks.len() - 1)
    }

    /// Releases `at`, the end of `text`, and keeps what the next piece needs of that text.
    pub(crate) fn suspend(&mut self, text: &Chars<'_>, at: Position) {
        self.release(at);
        let line = &mut self.lines[0];
        if !line.is_carried {
            self.carried.clear();
        }
        if matches!(line.phase, Phase::Indentation | Phase::Skips) {
            self.carried.extend(text.part(line.indent).bytes);
        }
        (line.indent, line.is_carried) = (Span::default(), true);
    }
}

/// Passes over indentation, skips and blank lines, up to the first token of a line or the end.
fn seek(
    line: &mut Line,
    text: &Chars<'_>,
    mut at: usize,
    skip: &mut dyn FnMut(usize) -> Option<usize>,
) -> usize {
    while at < text.end() {
        match (line.phase, line_end(text, at)) {
            (Phase::Indentation | Phase::Skips, Some(end)) => (*line, at) = (line.following(), end),
            (Phase::Indentation, None) => {
                if line.indent.end != at {
                    line.indent = Span::empty_at(at);
                }
                at += text.from(at).iter().take_while(|&&byte| byte == b' ').count();
                while let Some((c, after)) =
                    text.next(at).filter(|&(c, _)| c.is_whitespace() && c != '\n')
                {
                    at = after;
                    // As in Python, a form feed starts the count again.
                    if c == '\x0c' {
                        (line.indent.start, line.is_carried) = (at, false);
                    }
                }
                line.indent.end = at;
                line.phase = if at < text.end() { Phase::Skips } else { Phase::Indentation };
            }
            (Phase::Skips, None) => match skip(at) {
                Some(end) if end == at => break,
                Some(end) => at = end,
                None => line.phase = Phase::Blocks,
            },
            _ => break,
        }
    }
    at
}
