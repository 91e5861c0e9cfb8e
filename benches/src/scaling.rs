//! How time and memory grow with the input. Each row runs in a process of its own, so that memory
//! freed by another does not hide what it needs.

use crate::json_example::Json;
use crate::lexing::JsonTokens;
use crate::measure::time;
use crate::scratch::output;
use crate::{documents, lua};
use std::fs;
use std::process::Command;

/// Tells a child process which row is its own.
const ROW_VARIABLE: &str = "LR_BENCH_ROW";

/// Runs `work`, and gives the megabytes by which it raised this process's peak memory on Linux.
pub fn with_peak(work: impl FnOnce()) -> f64 {
    let peak = || {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok()
    };
    // Writing 5 resets the peak to what is in use.
    let before = fs::write("/proc/self/clear_refs", "5").ok().and_then(|()| peak());
    work();
    before.zip(peak()).map_or(f64::NAN, |(before, after)| (after - before) / 1024.0)
}

fn measure<T>(name: &str, text: &str, parse: impl Fn() -> T) {
    let memory = with_peak(|| drop(parse()));
    let best = (0..3).map(|_| time(&parse).1).min().unwrap_or_default();
    let (size, speed) = (text.len() as f64 / 1e6, best.as_secs_f64() * 1e9 / text.len() as f64);
    println!("  {name:<34}{size:7.2} MB {speed:9.2} ns a byte {memory:8.1} MB more memory");
}

/// Three kinds of work, each at three sizes.
fn row(nth: u32) {
    let scale = 10usize.pow(nth % 3);
    let text =
        if nth < 6 { documents::records(scale * 1_000_000) } else { lua::garbage(scale * 20_000) };
    match nth / 3 {
        0 => measure("JSON, no tree", &text, || JsonTokens::count().parse(&text).unwrap()),
        1 => measure("JSON to tree", &text, || Json::value().parse(&text).unwrap()),
        _ => measure("Lua garbage, recovering", &text, || {
            lua::Lua::block(&mut lua::Exprs::default()).parse_recovering(&text).1.len()
        }),
    }
}

pub fn run() {
    if let Ok(nth) = std::env::var(ROW_VARIABLE) {
        return row(nth.parse().unwrap());
    }
    println!("\nGrowth with the input");
    for nth in 0..9 {
        let mut child = Command::new(std::env::current_exe().unwrap());
        print!("{}", output(child.arg("scaling").env(ROW_VARIABLE, nth.to_string())));
    }
}
