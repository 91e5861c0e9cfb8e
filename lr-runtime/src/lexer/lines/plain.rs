//! Shortcuts for the fast driver through the commonest lines. It never goes back, so they change the
//! line that was last released in place. Where one gives nothing, [`Lines::read`] decides.

use super::{Flaw, Line, Lines, Phase, Position};
use crate::Span;
use crate::chars::Chars;
use crate::tables::Terminal;

impl Lines {
    /// The spaces before a visible character, if that begins the first line from `at` that is not empty.
    /// A line that is already measured has none left.
    #[inline]
    pub(crate) fn spaces(&self, text: &[u8], at: Position) -> Option<Span> {
        let line = &self.lines[0];
        if matches!(line.phase, Phase::Blocks | Phase::Ready) {
            return Some(Span::empty_at(at.offset));
        } else if line.phase != Phase::Indentation || line.is_carried || !line.indent.is_empty() {
            return None;
        }
        let start = at.offset + text[at.offset..].iter().position(|&byte| byte != b'\n')?;
        let end = start + text[start..].iter().position(|&byte| byte != b' ')?;
        text[end].is_ascii_graphic().then_some(Span { start, end })
    }

    /// The next `INDENT` or `DEDENT` of a line that has a token after those `spaces`.
    #[inline]
    pub(crate) fn align(
        &mut self,
        text: &Chars<'_>,
        spaces: Span,
    ) -> Result<Option<Terminal>, Flaw> {
        let line = &self.lines[0];
        let mut line = match line.phase {
            Phase::Blocks => *line,
            Phase::Indentation if !self.blocks[line.block.0].has(&text.bytes[spaces.range()]) => {
                Line { phase: Phase::Blocks, indent: spaces, ..*line }
            }
            _ => return Ok(None),
        };
        let token = self.compare(&mut line, text)?;
        let at = self.position(Position::at(spaces.end), line);
        self.release(at);
        Ok(token)
    }

    /// Goes past a `token` that opens or closes no block.
    #[inline]
    pub(crate) fn take_token(&mut self, token: Terminal) {
        let mut line = self.lines[0];
        self.count(&mut line, token, false);
        (self.lines[0].phase, self.lines[0].brackets) = (Phase::Tokens, line.brackets);
    }

    /// Whether there is a line feed `at` that ends no line, being within brackets.
    #[inline]
    pub(crate) fn joins_lines(&self, text: &[u8], at: usize) -> bool {
        self.lines[0].brackets > 0 && text.get(at) == Some(&b'\n')
    }

    /// The token for a bare line feed `at` the end of a line that has tokens, outside brackets.
    #[inline]
    pub(crate) fn end_line(&mut self, text: &[u8], at: usize) -> Option<(Terminal, Span)> {
        let line = &mut self.lines[0];
        let &[before, b'\n'] = text.get(at.checked_sub(1)?..=at)? else { return None };
        (before != b'\r' && line.brackets == 0).then(|| {
            *line = line.following();
            (self.layout.newline, Span { start: at, end: at + 1 })
        })
    }
}
