//! `READ`, `EOI` and `WRITE`.

use std::io::{BufReader, Read, Write};

use simpl_diagnostics::{Code, quote};
use simpl_sema::Type;

use crate::fault::{Fault, Result, fault, out_of_memory};
use crate::limits::MOST_CHARACTERS;
use crate::value::Value;

pub struct Console<'io> {
    input: BufReader<&'io mut dyn Read>,
    output: &'io mut dyn Write,
    /// The next word, once `EOI` or `READ` has looked for it.
    word: Vec<u8>,
    /// A terminal would go on after the end of its input, if it were asked again.
    has_ended: bool,
}

impl<'io> Console<'io> {
    pub fn new(input: &'io mut dyn Read, output: &'io mut dyn Write) -> Self {
        Console {
            input: BufReader::new(input),
            output,
            word: Vec::new(),
            has_ended: false,
        }
    }

    pub fn write(&mut self, values: &[Value], ends_line: bool) -> Result<()> {
        let written = values
            .iter()
            .try_for_each(|value| write!(self.output, "{value}"));
        let ended = written.and_then(|()| {
            if ends_line {
                writeln!(self.output)
            } else {
                Ok(())
            }
        });
        Ok(ended.map_err(Fault::Output)?)
    }

    pub fn is_at_end(&mut self) -> Result<bool> {
        if self.word.is_empty() {
            self.find_word()?;
        }
        Ok(self.word.is_empty())
    }

    pub fn read(&mut self, ty: Type) -> Result<Value> {
        if self.is_at_end()? {
            return Err(fault(
                Code::NoInput,
                "the input has no more words",
                "nothing is left for this",
            ));
        }
        let word = String::from_utf8(std::mem::take(&mut self.word)).map_err(|_| {
            fault(
                Code::BadInput,
                "the input is not text in UTF-8",
                "while reading this",
            )
        })?;
        let (value, wanted) = match ty {
            Type::Int => (
                word.parse().ok().map(Value::Int),
                "a whole number that fits in an INT",
            ),
            Type::Real => (real(&word).map(Value::Real), "a number that fits in a REAL"),
            Type::Char => (
                word.parse().ok().map(Value::Char),
                "a word of one character",
            ),
            _ => return Value::from_text(&word),
        };
        let message = || format!("`READ` cannot take the word {}", quote(&word));
        value.ok_or_else(|| fault(Code::BadInput, message(), format!("this needs {wanted}")))
    }

    fn find_word(&mut self) -> Result<()> {
        while let Some(byte) = self.next_byte()? {
            self.word.push(byte);
            if let Some(space) = final_space(&self.word) {
                self.word.truncate(self.word.len() - space.len_utf8());
                if !self.word.is_empty() {
                    break;
                }
            } else if self.word == "\u{feff}".as_bytes() {
                self.word.clear();
            } else if self.word.len() > MOST_CHARACTERS {
                return Err(out_of_memory(
                    "a word of the input may have",
                    MOST_CHARACTERS,
                    "bytes",
                ));
            }
        }
        Ok(())
    }

    /// A prompt must be seen before the program waits for its answer.
    fn next_byte(&mut self) -> Result<Option<u8>> {
        if self.has_ended {
            return Ok(None);
        }
        if self.input.buffer().is_empty() {
            self.output.flush().map_err(Fault::Output)?;
        }
        let byte = self
            .input
            .by_ref()
            .bytes()
            .next()
            .transpose()
            .map_err(Fault::Input)?;
        self.has_ended = byte.is_none();
        Ok(byte)
    }
}

/// The last character, if it is white space. None of those is longer than three bytes.
fn final_space(bytes: &[u8]) -> Option<char> {
    let last = bytes[bytes.len().saturating_sub(3)..]
        .utf8_chunks()
        .last()?;
    last.valid()
        .chars()
        .next_back()
        .filter(|character| character.is_whitespace() && last.invalid().is_empty())
}

/// A word as `READ` takes it for a REAL. Rust also reads `inf` and `NaN`, which are not finite.
pub fn real(word: &str) -> Option<f64> {
    word.parse().ok().filter(|real: &f64| real.is_finite())
}
