//! `resp`, on a loopback port that it picks itself.

use crate::program;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

struct Server(Child, SocketAddr);

impl Server {
    fn start() -> Self {
        let (mut child, mut line) =
            (program("resp").stdout(Stdio::piped()).spawn().unwrap(), String::new());
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        Self(child, line.trim_start_matches("listening on ").trim().parse().unwrap())
    }

    fn connect(&self) -> TcpStream {
        let client = TcpStream::connect(self.1).unwrap();
        client.set_nodelay(true).unwrap();
        // A reply that waits for the next request would otherwise hang the test.
        client.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        client
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

fn expect(mut client: &TcpStream, reply: &[u8]) {
    let mut found = vec![0; reply.len()];
    client.read_exact(&mut found).unwrap();
    assert_eq!(found.escape_ascii().to_string(), reply.escape_ascii().to_string());
}

#[test]
fn answers_requests_that_are_cut_at_every_byte() {
    let exchanges: [(&[u8], &[u8]); 6] = [
        (b"*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$6\r\n\xff\r\n$\0*\r\n", b"+OK\r\n"),
        (b"*2\r\n$3\r\nget\r\n$1\r\nk\r\n", b"$6\r\n\xff\r\n$\0*\r\n"),
        (b"*2\r\n$4\r\nECHO\r\n$0\r\n\r\n", b"$0\r\n\r\n"),
        (b"\r\nDEL k  j\r\n", b":1\r\n"),
        (b"*1\r\n$4\r\nPING\r\n", b"+PONG\r\n"),
        (b"\xff\n", b"-ERR unknown command '\\xff' with 0 arguments\r\n"),
    ];
    let server = Server::start();
    let mut client = server.connect();
    for cut in 0..exchanges[0].0.len() {
        for (request, reply) in exchanges {
            // The reply to this ping shows that the first part has been read by itself.
            let (first, second) = request.split_at(cut.min(request.len() - 1));
            client.write_all(&[b"PING\r\n", first].concat()).unwrap();
            expect(&client, b"+PONG\r\n");
            client.write_all(second).unwrap();
            expect(&client, reply);
        }
    }
}

#[test]
fn a_broken_request_gets_its_place_and_ends_the_connection() {
    let server = Server::start();
    for (request, reason) in [
        ("*2\r\n$1\r\na\r\nb\r\n", "11: expected a string, found `b\\r\\n`"),
        ("*1\r\n$1\r\nab\r\n", "4: this string is longer than its count"),
        ("*1\r\n$999999999\r\n", "4: what begins here is too long"),
    ] {
        let (mut client, mut reply) = (server.connect(), String::new());
        client.write_all(request.as_bytes()).unwrap();
        client.read_to_string(&mut reply).unwrap();
        assert!(reply.starts_with(&format!("-ERR Protocol error at byte {reason}")), "{reply}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs redis-cli")]
fn serves_redis_cli() {
    let server = Server::start();
    let ask = |words: &[&str]| {
        let address = ["-h", &server.1.ip().to_string(), "-p", &server.1.port().to_string()]
            .map(String::from);
        String::from_utf8(
            Command::new("redis-cli").args(address).args(words).output().unwrap().stdout,
        )
        .unwrap()
    };
    let value = "é\r\n".repeat(20_000);
    assert_eq!(ask(&["set", "a key", &value]), "OK\n");
    assert_eq!(ask(&["get", "a key"]), value + "\n");
    assert_eq!(ask(&["del", "a key", "another"]), "1\n");
}
