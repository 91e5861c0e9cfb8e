//! A sign of life on standard error during long work.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Runs `work`. After two seconds, and then every five, says that it is still `doing` it.
pub fn with_progress<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    let began = Instant::now();
    let tell = || super::tell(&format!("{doing} ({} s)", began.elapsed().as_secs()));
    meanwhile([2, 5].map(Duration::from_secs), tell, work)
}

fn meanwhile<T>(
    [mut pause, later]: [Duration; 2],
    tell: impl Fn() + Send,
    work: impl FnOnce() -> T,
) -> T {
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while finished.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                tell();
                pause = later;
            }
        });
        let _running = running;
        work()
    })
}

#[test]
fn only_long_work_is_told_of_and_its_end_is_not_delayed() {
    let (sender, told) = mpsc::channel();
    let tell = || sender.send(()).unwrap();
    meanwhile([Duration::from_secs(100_000); 2], tell, || {});
    assert_eq!(told.try_iter().count(), 0);
    assert_eq!(meanwhile([Duration::from_millis(1); 2], tell, || told.iter().take(3).count()), 3);
}
