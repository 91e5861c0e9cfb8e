//! JSON lines from a reader. All sides build `serde_json::Value`s, and drop each one.

use crate::json_lines::JsonLines;
use crate::measure::{Timed, race, time};
use crate::rng::Rng;
use crate::scaling::with_peak;
use serde_json::{Deserializer, Value, json};
use std::io::{self, BufReader, Read};

const LENGTH: usize = 1_000_000_000;

/// Gives `block` so many times, so that the whole never lies in memory.
struct Repeated<'a> {
    block: &'a [u8],
    rest: &'a [u8],
    times: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.times > 0 {
            (self.rest, self.times) = (self.block, self.times - 1);
        }
        self.rest.read(buffer)
    }
}

/// About 1 MB of records such as a log has.
fn block() -> String {
    let (mut rng, mut text) = (Rng::new(1), String::new());
    let words = ["request", "failed", "größe", "after", "世界", "retry \"now\"", "cache", "a/b\n"];
    while text.len() < 1_000_000 {
        let message = Vec::from_iter((0..rng.below(12)).map(|_| rng.pick(&words))).join(" ");
        let tags = Vec::from_iter((0..rng.below(4)).map(|_| rng.pick(&words)));
        let (id, took) = (rng.below(1 << 40), rng.below(100_000) as f64 / 8.0);
        let record = json!({"id": id, "took": took, "ok": rng.one_in(2), "message": message, "tags": tags, "user": null});
        text += &format!("{record}\n");
    }
    text
}

pub fn run() {
    let block = block();
    let times = LENGTH.div_ceil(block.len());
    let reader = |times| Repeated { block: block.as_bytes(), rest: &[], times };
    let streamed = |times, each: &mut dyn FnMut(Value)| {
        JsonLines::all(each).parse_reader(reader(times)).unwrap().unwrap()
    };
    let by_serde = |times| {
        Deserializer::from_reader(BufReader::new(reader(times)))
            .into_iter::<Value>()
            .map(Result::unwrap)
    };
    let mut values = Vec::new();
    streamed(1, &mut |value| values.push(value));
    assert!(by_serde(1).eq(values.clone()), "serde_json gives other values");

    let mut count = 0;
    let memory = with_peak(|| streamed(times, &mut |_| count += 1));
    assert_eq!(count, times * values.len());
    let whole = block.repeat(times);
    let sides: Vec<Timed<'_>> = vec![
        ("parse_reader", Box::new(|| time(|| streamed(times, &mut drop)).1)),
        (
            "parse, from memory",
            Box::new(|| time(|| JsonLines::all(&mut drop).parse(&whole).unwrap()).1),
        ),
        ("serde_json's reader", Box::new(|| time(|| by_serde(times).count()).1)),
    ];
    race(
        &format!("1 GB of JSON lines, streamed in {memory:.1} MB more memory"),
        (whole.len(), "MB/s"),
        2,
        sides,
    );

    for length in [1_000_000, 10_000_000] {
        let token = format!("\"{}\"", "a".repeat(length));
        let byte_by_byte = || {
            let each = &mut drop;
            let mut parser = JsonLines::all(each).push();
            token.bytes().for_each(|byte| parser.feed_chunk([byte]).unwrap());
            parser.finish().unwrap();
        };
        let title = format!("One string of {} MB", length / 1_000_000);
        race(
            &title,
            (length, "byte"),
            3,
            vec![("fed byte by byte", Box::new(|| time(byte_by_byte).1))],
        );
    }
}
