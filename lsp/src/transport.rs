//! Reads messages. The reader of `lsp_server` stops for good at a malformed one, which the protocol
//! wants answered with an error.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::{mem, thread};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

pub enum Incoming {
    Message(Message),
    Malformed {
        id: Value,
        code: ErrorCode,
        reason: String,
    },
}

/// Reads on a thread of its own, and sends on together the messages that came together.
pub fn listen(input: impl Read + Send + 'static) -> Receiver<Vec<io::Result<Incoming>>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let (mut input, mut burst) = (BufReader::with_capacity(1 << 16, input), Vec::new());
        while let Some(body) = read_body(&mut input).transpose() {
            let is_last = body.is_err();
            burst.push(body.map(|body| parse(&body)));
            if is_last || input.buffer().is_empty() && sender.send(mem::take(&mut burst)).is_err() {
                break;
            }
        }
        sender.send(burst)
    });
    receiver
}

/// `None` at the end of the input. After a bad header, nothing says where the next message starts.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    for line in input.by_ref().lines() {
        match line?.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse().ok()
            }
            Some(_) => {}
            None => {
                let length = length
                    .ok_or_else(|| io::Error::other("a message has no `Content-Length` header"))?;
                let mut body = Vec::new();
                return Ok(
                    (input.take(length).read_to_end(&mut body)? as u64 == length).then_some(body),
                );
            }
        }
    }
    Ok(None)
}

fn parse(body: &[u8]) -> Incoming {
    let value: Value = match serde_json::from_slice(body) {
        Ok(value) => value,
        Err(error) => {
            return Incoming::Malformed {
                id: Value::Null,
                code: ErrorCode::ParseError,
                reason: error.to_string(),
            };
        }
    };
    let id = value.get("id").cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => {
            Incoming::Message(message)
        }
        _ => Incoming::Malformed {
            id,
            code: ErrorCode::InvalidRequest,
            reason: "this is no JSON-RPC message".into(),
        },
    }
}

/// Unlike a `Response`, this reply may have the id `null`.
pub fn write_error(
    output: &mut dyn Write,
    id: Value,
    code: ErrorCode,
    reason: &str,
) -> io::Result<()> {
    let body =
        json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": reason}})
            .to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
