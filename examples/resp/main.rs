//! A small server for Redis's protocol, with `PING`, `ECHO`, `SET`, `GET` and `DEL`:
//! `cargo run --example resp -- [PORT]`. It listens on the loopback address, by default on a free
//! port, and prints where.
#![warn(clippy::pedantic, missing_docs)]

mod grammar;
mod store;

use grammar::Resp;
use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::process::ExitCode;
use store::{Session, Store};

/// The most bytes in one string or line.
const MAX_STRING: usize = 16 << 20;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let port = match &arguments[..] {
        [] => Some(0),
        [port] => port.to_str().and_then(|port| port.parse().ok()),
        _ => None,
    };
    let Some(port) = port else {
        eprintln!("usage: resp [PORT]");
        return ExitCode::from(2);
    };
    if let Err(error) = listen(port) {
        eprintln!("error: cannot listen on port {port}: {error}");
    }
    ExitCode::FAILURE
}

fn listen(port: u16) -> io::Result<()> {
    let (listener, store) = (TcpListener::bind((Ipv4Addr::LOCALHOST, port))?, &Store::default());
    println!("listening on {}", listener.local_addr()?);
    std::thread::scope(|scope| {
        for client in listener.incoming().flatten() {
            // An error here means that the client is gone.
            scope.spawn(move || serve(&client, store));
        }
    });
    Ok(())
}

/// Each request is answered by its action, as soon as its last byte has come.
fn serve(mut client: &TcpStream, store: &Store) -> io::Result<()> {
    client.set_nodelay(true)?;
    let mut session = Session { store, client, missing: 0 };
    match Resp::requests(&mut session).max_token_len(MAX_STRING).parse_reader(client)? {
        Ok(()) => Ok(()),
        Err(error) => {
            let reply = format!("-ERR Protocol error at byte {}: {error}\r\n", error.span().start);
            client.write_all(reply.as_bytes())
        }
    }
}
