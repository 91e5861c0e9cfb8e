//! Standard output: buffered, limited in size, and safe to show on a terminal.

use super::printable;
use std::fmt;
use std::io::{self, BufWriter, Stdout, Write};

/// What one command may print.
const MAX_OUTPUT_BYTES: usize = 1 << 30;

/// `write!` and `writeln!` escape control characters, so no name from a grammar can steer the
/// terminal. Only [`Output::styled`] lets colours through.
pub struct Output {
    stream: BufWriter<Stdout>,
    written: usize,
}

impl Output {
    pub fn standard() -> Self {
        Self { stream: BufWriter::new(io::stdout()), written: 0 }
    }

    /// Writes a line from annotate-snippets, with its colours only on a terminal.
    pub fn styled(&mut self, line: &str) -> io::Result<()> {
        self.flush()?;
        writeln!(anstream::stdout(), "{line}")
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written += bytes.len();
        if self.written > MAX_OUTPUT_BYTES {
            let limit = format!("it grows past the limit of {} GiB", MAX_OUTPUT_BYTES >> 30);
            return Err(io::Error::other(limit));
        }
        self.stream.write_all(bytes).map(|()| bytes.len())
    }

    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        self.write_all(printable(&text.to_string()).as_bytes())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

#[test]
fn output_past_the_limit_is_refused() {
    let mut out = Output { written: MAX_OUTPUT_BYTES - 1, ..Output::standard() };
    assert!(writeln!(out).is_ok());
    assert!(writeln!(out).unwrap_err().to_string().contains("1 GiB"));
}
