//! Runs a program, and hands its output to the page as it comes.

use std::io::{self, Write};

use serde_json::json;
use simpl_diagnostics::Lines;
use simpl_frontend::{Bump, Options};
use simpl_interp::Stop;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::messages::message;

/// More would make the page slow, and nobody would read it.
const MOST_OUTPUT: usize = 100_000;

#[wasm_bindgen]
extern "C" {
    /// An object of the page's, which shows the output.
    #[wasm_bindgen(typescript_type = "{ show(text: string): void }")]
    pub type Screen;

    #[wasm_bindgen(method)]
    fn show(this: &Screen, text: &str);
}

/// Does what `simplc run` does, and says how the run ended.
#[wasm_bindgen]
pub fn run(text: &str, input: &str, screen: &Screen) -> String {
    let arena = Bump::new();
    let checked = simpl_frontend::check(text, &arena, &Options::default());
    let mut output = Output {
        screen,
        room: MOST_OUTPUT,
    };
    let end = match simpl_interp::run(text, &checked, &mut input.as_bytes(), &mut output) {
        Ok(()) => json!({"kind": "finished"}),
        Err(Stop::Error(error)) => {
            json!({"kind": "error", "message": message(&Lines::new(text), &error)})
        }
        Err(Stop::Output(_)) => json!({"kind": "flood", "limit": MOST_OUTPUT}),
        Err(_) => json!({"kind": "rejected"}),
    };
    end.to_string()
}

/// It has no buffer, so that all that was written is seen even if the program never ends.
struct Output<'a> {
    screen: &'a Screen,
    /// How many more bytes may be written.
    room: usize,
}

impl Write for Output<'_> {
    /// Once there is no room it takes no bytes, which the caller treats as an error.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes);
        let shown = &text[..text.floor_char_boundary(self.room)];
        self.screen.show(shown);
        self.room -= shown.len();
        Ok(shown.len().min(bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
