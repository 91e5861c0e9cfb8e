//! Runs `lr` and other programs.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

pub const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
pub const DANGLING_ELSE: &str = "S -> i S e S | i S | a";

/// Cargo builds another package's binary for a test only on nightly, so this asks it to.
pub static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    // With this test among the targets, lr-core has `cli` and is already built. `--features` would give
    // that to the macro's copy too, and build everything again.
    cargo.args(["build", "--workspace", "--bin=lr", "--test=command", "--message-format=json"]);
    let messages = run(cargo.current_dir(env!("CARGO_MANIFEST_DIR")), "").success();
    let mut messages = messages.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    messages.find(|message| message["target"]["name"] == "lr").unwrap()["executable"]
        .as_str()
        .unwrap()
        .into()
});

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// Standard output, after the exit status 0.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    /// Standard error, after the exit status 2.
    #[track_caller]
    pub fn refusal(self) -> String {
        assert_eq!(self.status, 2, "{}", self.err);
        self.err
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A program that refuses its input does not read all of it.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: output.status.code().unwrap_or(-1),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

/// `lr COMMAND - REST…` with `grammar` on standard input; `call` is split at its spaces.
pub fn lr(call: &str, grammar: impl AsRef<[u8]>) -> Ran {
    let mut words = call.split(' ');
    run(Command::new(&*BINARY).args(words.next()).arg("-").args(words), grammar)
}

/// `lr COMMAND FILE REST…` with `input` on standard input.
pub fn lr_on(call: &str, file: &Path, input: impl AsRef<[u8]>) -> Ran {
    let mut words = call.split(' ');
    run(Command::new(&*BINARY).args(words.next()).arg(file).args(words), input)
}

pub fn trace(options: &str, grammar: &str, sentence: &str) -> Ran {
    run(
        Command::new(&*BINARY).args(["trace", "-", sentence]).args(options.split_whitespace()),
        grammar,
    )
}

/// A new file that holds `content`.
pub fn scratch(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let nth = COUNT.fetch_add(1, Ordering::Relaxed);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("command/{nth}"));
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), content).unwrap();
    folder.join(name)
}

/// The strings of a JSON list, with spaces between them.
pub fn joined(list: &Value) -> String {
    let words: Vec<_> =
        list.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
    words.join(" ")
}

/// States, shift/reduce and reduce/reduce conflicts in the JSON of `lr stats`.
pub fn counts(stats: &Ran) -> [u64; 3] {
    ["states", "shift_reduce", "reduce_reduce"].map(|key| stats.json()[key].as_u64().unwrap())
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
