//! Interleaved, best-of-many timing, printed as ratios.

use crate::scratch::output;
use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

/// Tells a child process which run of its group to make.
const RUN_VARIABLE: &str = "LR_BENCH_COUNTED";

/// A name, and a run that says how long it took.
pub type Timed<'a> = (&'a str, Box<dyn FnMut() -> Duration + 'a>);

/// A name, and a run that gives a result.
pub type Side<'a, T> = (&'a str, &'a dyn Fn() -> T);

pub fn time<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

/// Checks that all `sides` give the same result, then times `batch` calls of each per round.
/// The last result of a batch is dropped outside the clock.
pub fn compare<T: PartialEq>(
    title: &str,
    (units, unit): (usize, &str),
    batch: usize,
    sides: &[Side<'_, T>],
) {
    let expected = sides[0].1();
    for (name, run) in sides {
        assert!(run() == expected, "{name} gives another result than {}", sides[0].0);
    }
    let timed = sides.iter().map(|&(name, run)| -> Timed<'_> {
        let batch = move || (1..batch).fold(run(), |_, _| black_box(run()));
        (name, Box::new(move || time(batch).1))
    });
    race(title, (units * batch, unit), 60, timed.collect());
}

/// Runs the `sides` in turn, and prints each one's best time and its ratio to the first one's.
/// The figure is the time for one unit, or in all if `unit` is empty. `"MB/s"` counts bytes.
pub fn race(title: &str, (units, unit): (usize, &str), rounds: usize, mut sides: Vec<Timed<'_>>) {
    let mut best = vec![Duration::MAX; sides.len()];
    for _ in 0..rounds {
        for (best, side) in best.iter_mut().zip(&mut sides) {
            *best = side.1().min(*best);
        }
    }
    println!("\n{title}");
    for ((name, _), time) in sides.iter().zip(&best) {
        let figure = match unit {
            "" => format!("{:9.3} s", time.as_secs_f64()),
            "MB/s" => format!("{:9.2} MB/s", units as f64 / 1e6 / time.as_secs_f64()),
            _ => format!("{:9.2} ns a {unit}", time.as_secs_f64() * 1e9 / units as f64),
        };
        println!("  {name:<34}{figure:<22}{:6.2} times ours", time.div_duration_f64(best[0]));
    }
}

/// The instructions of each of the `runs`, by callgrind. It starts `group` again for each, which must
/// come here first.
pub fn instructions<const N: usize>(group: &str, runs: [&dyn Fn(); N]) -> [f64; N] {
    if let Ok(nth) = std::env::var(RUN_VARIABLE) {
        runs.get(nth.parse::<usize>().unwrap()).into_iter().for_each(|run| run());
        std::process::exit(0);
    }
    let count = |nth: usize| -> f64 {
        let file = std::env::temp_dir().join(format!("lr-{group}-{}.out", std::process::id()));
        let mut valgrind = Command::new("valgrind");
        valgrind.args(["--tool=callgrind", &format!("--callgrind-out-file={}", file.display())]);
        valgrind.arg(std::env::current_exe().unwrap()).arg(group);
        output(valgrind.env(RUN_VARIABLE, nth.to_string()));
        let counts = std::fs::read_to_string(&file).unwrap();
        std::fs::remove_file(file).unwrap();
        counts.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok()).unwrap()
    };
    let idle = count(N);
    std::array::from_fn(|nth| count(nth) - idle)
}
