//! A directed graph in Graphviz's DOT.

use crate::terminal::{Output, printable};
use std::io::{self, Write};

/// Graphviz reads no longer string than 16 KiB, but joins strings with `+`.
const MAX_STRING_BYTES: usize = 8_000;

/// How a node stands out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Plain,
    /// It accepts, or its item is complete.
    Final,
    Conflict,
}

pub fn begin(out: &mut Output, name: &str) -> io::Result<()> {
    writeln!(out, "digraph {name} {{\n  rankdir=LR;")?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=\"Helvetica\"];")?;
    writeln!(out, "  edge [fontname=\"Helvetica\"];")
}

pub fn node(out: &mut Output, number: usize, lines: &[String], mark: Mark) -> io::Result<()> {
    let style = match mark {
        Mark::Plain => "",
        Mark::Final => ", peripheries=2",
        Mark::Conflict => ", color=red, penwidth=2",
    };
    writeln!(out, "  {number} [label={}{style}];", quoted(lines, "\\l"))
}

/// Without a `label`, an ε-edge.
pub fn edge(out: &mut Output, from: usize, to: usize, label: Option<&str>) -> io::Result<()> {
    match label {
        Some(label) => writeln!(out, "  {from} -> {to} [label={}];", quoted(&[label], "")),
        None => writeln!(out, "  {from} -> {to} [label=\"ε\", style=dashed];"),
    }
}

pub fn end(out: &mut Output) -> io::Result<()> {
    writeln!(out, "}}")
}

fn quoted(lines: &[impl AsRef<str>], line_end: &str) -> String {
    let (mut quoted, mut opened_at) = (String::from('"'), 0);
    for line in lines {
        for c in printable(line.as_ref()).chars() {
            if quoted.len() - opened_at > MAX_STRING_BYTES {
                quoted += "\" + \"";
                opened_at = quoted.len();
            }
            match c {
                '"' | '\\' => quoted.extend(['\\', c]),
                // Graphviz expands entities even in plain labels.
                '&' => quoted += "&amp;",
                _ => quoted.push(c),
            }
        }
        quoted += line_end;
    }
    quoted + "\""
}
