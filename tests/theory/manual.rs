//! The messages that the manual quotes are those of the snapshots.

use std::path::Path;

fn without_line_numbers(text: &str) -> String {
    let mut parts = text.split(" (line ");
    let first = parts.next().into_iter();
    first.chain(parts.map(|part| part.split_once(')').map_or(part, |split| split.1))).collect()
}

#[test]
fn the_page_on_conflicts_quotes_real_messages() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ui/conflicts");
    let read =
        |entry: std::io::Result<std::fs::DirEntry>| std::fs::read_to_string(entry.unwrap().path());
    let snapshots: String =
        std::fs::read_dir(folder).unwrap().map(|entry| read(entry).unwrap()).collect();
    let snapshots = without_line_numbers(&snapshots);
    let quotes: Vec<&str> =
        include_str!("../../docs/conflicts.md").split("```text\n").skip(1).collect();
    assert!(quotes.len() >= 7, "each cause has a message");
    for quote in quotes {
        let message = quote.split_once("```").unwrap().0;
        assert!(snapshots.contains(message), "no snapshot has\n{message}");
    }
}
