//! Starts rust-analyzer on a crate of one file, and exchanges the protocol's messages with it.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{env, fs};

/// The first answer waits for a build of the macro.
const PATIENCE: Duration = Duration::from_secs(600);
const CONTENT_MODIFIED: i64 = -32801;

pub struct Server {
    /// The server ends when this closes, so with the tests.
    input: ChildStdin,
    messages: Receiver<Value>,
    uri: String,
    text: String,
    /// Numbers both the requests and the versions of the file.
    count: u64,
}

impl Server {
    pub fn start(text: &str) -> Self {
        let root = env::var_os("LR_EDITOR_CRATE").map_or_else(new_crate, PathBuf::from);
        fs::write(root.join("src/lib.rs"), text).unwrap();
        let program = program();
        // The server can load only a macro that its own toolchain has built.
        let own =
            program.parent().filter(|folder| folder.join("cargo").exists()).map(PathBuf::from);
        let path = env::var_os("PATH").unwrap_or_default();
        #[expect(clippy::zombie_processes, reason = "all tests share it")]
        let mut child = Command::new(&program)
            .current_dir(&root)
            .env("PATH", env::join_paths(own.into_iter().chain(env::split_paths(&path))).unwrap())
            .env("CARGO_TARGET_DIR", root.join("target"))
            .env("CARGO_INCREMENTAL", "0")
            .env_remove("CARGO")
            .env_remove("RUSTC")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(root.join("server.log")).unwrap())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || {
            while read(&mut output).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        let folder = format!("file://{}", root.display()).replace(' ', "%20");
        let (input, uri) = (child.stdin.take().unwrap(), format!("{folder}/src/lib.rs"));
        let mut server = Self { input, messages, uri, text: text.into(), count: 0 };
        server.initialize(&folder, text);
        server
    }

    fn initialize(&mut self, folder: &str, text: &str) {
        let options = json!({
            "checkOnSave": false,
            "cachePriming": { "enable": false },
            "completion": { "autoimport": { "enable": false } },
        });
        let capabilities = json!({
            "experimental": { "serverStatusNotification": true },
            "textDocument": { "diagnostic": {} },
        });
        let parameters = json!({ "rootUri": folder, "capabilities": capabilities, "initializationOptions": options });
        self.call("initialize", &parameters).unwrap();
        self.send(json!({ "method": "initialized", "params": {} }));
        let status = self.wait_for(|message| message["params"]["quiescent"] == true);
        assert_eq!(status["params"]["health"], "ok", "{status}");
        let document = json!({ "uri": self.uri, "languageId": "rust", "version": 0, "text": text });
        self.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
    }

    pub fn change(&mut self, text: &str) {
        if std::mem::replace(&mut self.text, text.into()) == text {
            return;
        }
        self.count += 1;
        let document = json!({ "uri": self.uri, "version": self.count });
        let parameters = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": parameters }));
    }

    /// A request about the file.
    pub fn ask(&mut self, method: &str, mut parameters: Value) -> Result<Value, Value> {
        parameters["textDocument"] = json!({ "uri": self.uri });
        self.call(&format!("textDocument/{method}"), &parameters)
    }

    fn call(&mut self, method: &str, parameters: &Value) -> Result<Value, Value> {
        for _ in 0..100 {
            self.count += 1;
            let id = self.count;
            self.send(json!({ "id": id, "method": method, "params": parameters }));
            let answer =
                self.wait_for(|message| message["id"] == id && message["method"].is_null());
            match answer.get("error") {
                None => return Ok(answer["result"].clone()),
                Some(error) if error["code"] == CONTENT_MODIFIED => {}
                Some(error) if error["data"]["retriggerRequest"] == true => {}
                Some(error) => return Err(error.clone()),
            }
        }
        panic!("the server keeps cancelling {method}")
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || self.messages.recv_timeout(PATIENCE).expect("an answer; see server.log");
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let text = message.to_string();
        write!(self.input, "Content-Length: {}\r\n\r\n{text}", text.len()).unwrap();
    }
}

fn program() -> PathBuf {
    env::var_os("LR_RUST_ANALYZER").unwrap_or_else(|| "rust-analyzer".into()).into()
}

/// That of Rust 1.88 completes in no macro call outside a function, not even one of `macro_rules!`.
pub fn completes_only_in_functions() -> bool {
    let version = Command::new(program()).arg("--version").output().unwrap();
    version.stdout.starts_with(b"rust-analyzer 1.88.")
}

/// The server must build the macro for it. `LR_EDITOR_CRATE` can name a crate where that is done.
fn new_crate() -> PathBuf {
    let (checkout, root) = (
        Path::new(env!("CARGO_MANIFEST_DIR")),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor"),
    );
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nlr-runtime = {{ path = {:?} }}\n",
        checkout.join("lr-runtime")
    );
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::copy(checkout.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    root
}

fn read(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let headers = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let length =
        headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok()).last();
    let mut body = vec![0; length?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
