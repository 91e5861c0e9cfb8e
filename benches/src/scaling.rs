//! How time and memory grow with the input.

use crate::json_example::Json;
use crate::lexing::JsonTokens;
use crate::measure::time;
use crate::{json, lua};
use std::fs;

/// Runs `work`, and gives the megabytes by which it raised this process's peak memory on Linux.
fn with_peak(work: impl FnOnce()) -> f64 {
    let peak = || {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok()
    };
    // Writing 5 resets the peak to what is in use.
    let before = fs::write("/proc/self/clear_refs", "5").ok().and_then(|()| peak());
    work();
    before.zip(peak()).map_or(f64::NAN, |(before, after)| (after - before) / 1024.0)
}

fn row<T>(name: &str, text: &str, parse: impl Fn() -> T) {
    let memory = with_peak(|| drop(parse()));
    let best = (0..3).map(|_| time(&parse).1).min().unwrap_or_default();
    let (size, speed) = (text.len() as f64 / 1e6, best.as_secs_f64() * 1e9 / text.len() as f64);
    println!("  {name:<34}{size:7.1} MB {speed:9.2} ns a byte {memory:8.1} MB more memory");
}

pub fn run() {
    println!("\nGrowth with the input");
    for megabytes in [1, 10, 100] {
        let text = json::document(megabytes * 1_000_000);
        row("JSON, no tree", &text, || JsonTokens::count().parse(&text).unwrap());
        row("JSON to tree", &text, || Json::value().parse(&text).unwrap());
    }
    for tokens in [20_000, 200_000, 2_000_000] {
        let text = lua::garbage(tokens);
        row("Lua garbage, recovering", &text, || {
            lua::Lua::block(&mut lua::Exprs::default()).parse_recovering(&text).1.len()
        });
    }
}
