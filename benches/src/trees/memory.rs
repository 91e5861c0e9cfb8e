//! What a tree takes, by what Linux says of a process that does nothing but build it.

use super::LANGUAGES;
use crate::scratch::{output, repository};
use std::fs;
use std::process::Command;

/// Tells a child process its side and its language.
const JOB_VARIABLE: &str = "LR_BENCH_TREE";
const INPUT: &str = "benches/target/scratch/tree-input";

fn bytes(key: &str) -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = || status.split(key).nth(1)?.split_whitespace().next()?.parse::<f64>().ok();
    value().map_or(f64::NAN, |kilobytes| kilobytes * 1024.0)
}

pub fn report(language: &str, text: &str) {
    let input = repository().join(INPUT);
    fs::create_dir_all(input.parent().unwrap()).unwrap();
    fs::write(input, text).unwrap();
    for side in ["lr-runtime", "tree-sitter"] {
        let mut child = Command::new(std::env::current_exe().unwrap());
        print!("{}", output(child.arg("trees").env(JOB_VARIABLE, format!("{side} {language}"))));
    }
}

/// Does the job of a child process, if this is one.
pub fn serve() -> Option<()> {
    let job = std::env::var(JOB_VARIABLE).ok()?;
    let (side, name) = job.split_once(' ')?;
    let language = LANGUAGES.iter().find(|language| language.name == name)?;
    let text = fs::read_to_string(repository().join(INPUT)).unwrap();
    let (before, peak_before) = (bytes("RssAnon:"), bytes("VmHWM:"));
    let print = |nodes: usize| {
        let (held, peak) = (bytes("RssAnon:") - before, bytes("VmHWM:") - peak_before);
        println!(
            "  {side:<34}{nodes:9} nodes, {:.1} bytes each, {:.1} at the peak; {:.1} MB",
            held / nodes as f64,
            peak / nodes as f64,
            held / 1e6,
        );
    };
    if side == "tree-sitter" {
        let tree = language.peer().parse(&text, None)?;
        print(tree.root_node().descendant_count());
    } else {
        print((language.parse)(&text).0.nodes());
    }
    Some(())
}
