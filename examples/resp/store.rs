//! The commands, and their replies.

use std::collections::HashMap;
use std::io::{self, Write};
use std::net::TcpStream;
use std::sync::{Mutex, PoisonError};

pub type Store = Mutex<HashMap<Vec<u8>, Vec<u8>>>;

/// One connection.
pub struct Session<'a> {
    pub store: &'a Store,
    pub client: &'a TcpStream,
    /// The strings that the current array still lacks.
    pub missing: usize,
}

impl Session<'_> {
    pub fn answer(&mut self, words: &[Vec<u8>]) -> io::Result<()> {
        let Some((command, arguments)) = words.split_first() else { return Ok(()) };
        let reply = self.run(&command.to_ascii_uppercase(), arguments);
        self.client.write_all(&reply)
    }

    fn run(&self, command: &[u8], arguments: &[Vec<u8>]) -> Vec<u8> {
        let mut store = self.store.lock().unwrap_or_else(PoisonError::into_inner);
        match (command, arguments) {
            (b"PING", []) => b"+PONG\r\n".into(),
            (b"PING" | b"ECHO", [text]) => string(text),
            (b"GET", [key]) => {
                store.get(key).map_or_else(|| b"$-1\r\n".into(), |value| string(value))
            }
            (b"SET", [key, value]) => {
                store.insert(key.clone(), value.clone());
                b"+OK\r\n".into()
            }
            (b"DEL", [_, ..]) => {
                let count = arguments.iter().filter_map(|key| store.remove(key)).count();
                format!(":{count}\r\n").into()
            }
            _ => {
                let (name, count) = (command.escape_ascii(), arguments.len());
                format!("-ERR unknown command '{name}' with {count} arguments\r\n").into()
            }
        }
    }
}

fn string(bytes: &[u8]) -> Vec<u8> {
    [format!("${}\r\n", bytes.len()).as_bytes(), bytes, b"\r\n"].concat()
}
