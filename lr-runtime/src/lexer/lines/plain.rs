//! Shortcuts for the fast driver through the commonest lines. It never goes back, so they change the
//! line that was last released in place. Where one gives nothing, [`Lines::read`] decides.

use super::{Lines, Phase, Position};
use crate::Span;
use crate::tables::Terminal;

impl Lines {
    /// Where the spaces end, if the first line from `at` that is not empty begins with those of its block
    /// and then a visible character.
    #[inline]
    pub(crate) fn same_indent(&self, text: &[u8], at: Position) -> Option<usize> {
        let line = &self.lines[0];
        if line.phase != Phase::Indentation || line.is_carried || !line.indent.is_empty() {
            return None;
        }
        let start = at.offset + text[at.offset..].iter().position(|&byte| byte != b'\n')?;
        let (block, rest) = (&self.blocks[line.block.0], &text[start..]);
        let spaces = rest.iter().position(|&byte| byte != b' ')?;
        (rest[spaces].is_ascii_graphic() && block.has(&rest[..spaces])).then_some(start + spaces)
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
