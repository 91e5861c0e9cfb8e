//! A sign of life on standard error during long work.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Runs `work`. After two seconds, and then every five, says that it is still `doing` it.
pub fn with_progress<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    let (running, finished) = mpsc::channel::<()>();
    let began = Instant::now();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut pause = Duration::from_secs(2);
            while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                super::tell(&format!("{doing} ({} s)", began.elapsed().as_secs()));
                pause = Duration::from_secs(5);
            }
        });
        let _running = running;
        work()
    })
}
