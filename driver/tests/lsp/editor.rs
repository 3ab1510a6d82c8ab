//! A small editor: it starts `simplc lsp`, and talks to it over real pipes.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

/// A buffer that was never saved.
pub const URI: &str = "untitled:Untitled-1";

pub struct Editor {
    pub server: Child,
    pub input: ChildStdin,
    messages: Receiver<Value>,
    pub version: i32,
}

impl Editor {
    pub fn start() -> Editor {
        let mut command = Command::new(env!("CARGO_BIN_EXE_simplc"));
        let mut server = command
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (input, mut output) = (
            server.stdin.take().unwrap(),
            BufReader::new(server.stdout.take().unwrap()),
        );
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it))
        });
        Editor {
            server,
            input,
            messages,
            version: 0,
        }
    }

    pub fn with(capabilities: Value) -> Editor {
        let mut editor = Editor::start();
        assert!(
            editor.request("initialize", json!({"capabilities": capabilities}))["result"]
                .is_object()
        );
        editor.notify("initialized", json!({}));
        editor
    }

    /// Sends the bodies in one write.
    pub fn send(&mut self, bodies: &[String]) {
        let framed: String = bodies
            .iter()
            .map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len()))
            .collect();
        self.input.write_all(framed.as_bytes()).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        self.messages
            .recv_timeout(Duration::from_secs(120))
            .expect("the server should say something")
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&[json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string()]);
    }

    /// The whole reply, which must be the server's next message.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(&[
            json!({"jsonrpc": "2.0", "id": method, "method": method, "params": params}).to_string(),
        ]);
        let reply = self.receive();
        assert_eq!(reply["id"], method, "{reply}");
        reply
    }

    /// Gives the diagnostics.
    pub fn open(&mut self, text: &str) -> Vec<Value> {
        let document =
            json!({"uri": URI, "languageId": "simpl", "version": self.version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
        self.diagnostics()
    }

    /// The message for an edit, not yet sent.
    pub fn edit(&mut self, start: &Value, end: &Value, text: &str) -> String {
        self.version += 1;
        let change = json!({"range": {"start": start, "end": end}, "text": text});
        let params = json!({"textDocument": {"uri": URI, "version": self.version}, "contentChanges": [change]});
        json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params}).to_string()
    }

    /// Makes an edit, and gives the diagnostics.
    pub fn replace(&mut self, start: &Value, end: &Value, text: &str) -> Vec<Value> {
        let edit = self.edit(start, end, text);
        self.send(&[edit]);
        self.diagnostics()
    }

    /// Those of the latest version, which must be the server's next message.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let message = self.receive();
        assert_eq!(
            message["method"], "textDocument/publishDiagnostics",
            "{message}"
        );
        assert_eq!(
            (&message["params"]["uri"], &message["params"]["version"]),
            (&json!(URI), &json!(self.version))
        );
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn read_message(output: &mut BufReader<impl Read>) -> Option<Value> {
    let mut header = String::new();
    output
        .read_line(&mut header)
        .and_then(|_| output.read_line(&mut header))
        .ok()?;
    let mut body = vec![
        0;
        header
            .strip_prefix("Content-Length: ")?
            .trim()
            .parse()
            .ok()?
    ];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

pub fn at(line: usize, character: usize) -> Value {
    json!({"line": line, "character": character})
}
