//! A table of text cells, in every format but JSON.

use super::{escape, latex};
use crate::terminal::{Output, printable};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// Text is padded to this width at most, so that one long cell does not widen every row.
const MAX_PADDING: usize = 72;

/// `--format` for a command that prints a table.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum TableFormat {
    #[default]
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    Csv,
    #[value(alias = "tex")]
    Latex,
}

impl TableFormat {
    /// The columns of a parse table past which it is printed as a list of its filled cells.
    pub fn max_columns(self) -> usize {
        if self == Self::Csv { 2_000 } else { 100 }
    }

    /// Whether remarks and further tables can follow a table without spoiling it for its reader.
    pub fn has_prose(self) -> bool {
        matches!(self, Self::Text | Self::Markdown)
    }

    /// Writes `title` and `lines` below a table, where the format allows it.
    pub fn section(
        self,
        out: &mut Output,
        title: &str,
        lines: impl IntoIterator<Item = String>,
    ) -> io::Result<()> {
        let (gap, indent) = match self {
            Self::Text => ("", "  "),
            Self::Markdown => ("\n", "    "),
            _ => return Ok(()),
        };
        writeln!(out, "\n{title}{gap}")?;
        lines.into_iter().try_for_each(|line| writeln!(out, "{indent}{line}"))
    }
}

/// The rows are an iterator, since those of a large table are never in memory together.
pub struct Grid<R> {
    pub header: Vec<String>,
    pub rows: R,
    /// The columns that have a rule on their left.
    pub dividers: Vec<usize>,
}

impl<R: Iterator<Item = Vec<String>> + Clone> Grid<R> {
    pub fn new(header: &[&str], rows: R) -> Self {
        Self {
            header: header.iter().map(|&name| name.to_owned()).collect(),
            rows,
            dividers: Vec::new(),
        }
    }

    /// JSON is each command's own; asked for it, this writes text.
    pub fn write(&self, out: &mut Output, format: TableFormat) -> io::Result<()> {
        match format {
            TableFormat::Text | TableFormat::Json => self.text(out),
            TableFormat::Csv => {
                self.lines(escape::csv).try_for_each(|cells| writeln!(out, "{}", cells.join(",")))
            }
            TableFormat::Markdown => {
                let mut lines = self.lines(escape::markdown);
                let rule = vec!["---".to_owned(); self.header.len()];
                let mut lines = lines.next().into_iter().chain([rule]).chain(lines);
                lines.try_for_each(|cells| writeln!(out, "| {} |", cells.join(" | ")))
            }
            TableFormat::Latex => self.latex(out),
        }
    }

    /// The header, then the rows.
    fn lines(&self, escape: fn(&str) -> String) -> impl Iterator<Item = Vec<String>> {
        let cell =
            move |text: String| if text.is_empty() { text } else { escape(&printable(&text)) };
        let lines = std::iter::once(self.header.clone()).chain(self.rows.clone());
        lines.map(move |cells| cells.into_iter().map(cell).collect())
    }

    fn text(&self, out: &mut Output) -> io::Result<()> {
        let mut widths = vec![0; self.header.len()];
        for cells in self.lines(str::to_owned) {
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.width().min(MAX_PADDING).max(*width);
            }
        }
        let line = |cells: &[String], gap: &str, divider: &str| {
            let mut line = String::new();
            for (column, (cell, width)) in cells.iter().zip(&widths).enumerate() {
                if column > 0 {
                    line += if self.dividers.contains(&column) { divider } else { gap };
                }
                line += cell;
                line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width())));
            }
            line
        };
        for (nth, cells) in self.lines(str::to_owned).enumerate() {
            writeln!(out, "{}", line(&cells, "  ", " │ ").trim_end())?;
            if nth == 0 {
                let rules: Vec<_> = widths.iter().map(|&width| "─".repeat(width)).collect();
                writeln!(out, "{}", line(&rules, "──", "─┼─"))?;
            }
        }
        Ok(())
    }

    fn latex(&self, out: &mut Output) -> io::Result<()> {
        write!(out, "{}", latex::preamble(self.lines(latex::escape).flatten()))?;
        let column = |nth| if self.dividers.contains(&nth) { "|l" } else { "l" };
        let columns: String = (0..self.header.len()).map(column).collect();
        writeln!(out, "\\begin{{tabular}}{{{columns}}}")?;
        for (nth, cells) in self.lines(latex::escape).enumerate() {
            writeln!(out, "{} \\\\{}", cells.join(" & "), if nth == 0 { " \\hline" } else { "" })?;
        }
        writeln!(out, "\\end{{tabular}}")
    }
}
