//! What the stack holds.
//!
//! The semantic pass has checked every type, so a value of the wrong kind would be a bug here.

use std::cell::Cell;
use std::fmt::{self, Write};
use std::rc::Rc;
use std::slice;

use crate::fault::{Result, out_of_memory};
use crate::limits::MOST_CHARACTERS;

/// The size of a variable that was declared without one.
pub const UNSIZED: u32 = u32::MAX;

#[derive(Clone)]
pub enum Value {
    Int(i64),
    Real(f64),
    /// A CHAR, or a STRING of one character: nothing that a run does can tell them apart.
    Char(char),
    String(Rc<Text>),
    /// `length` places on the stack, from `at` on: an array, or with the length 1 a variable or an
    /// element. A text stored there is cut to `size`.
    Reference {
        at: u32,
        length: u32,
        size: u32,
    },
}

impl Value {
    pub fn constant(text: &str) -> Value {
        Value::String(Text::counted(text.chars().collect()))
    }

    /// The pieces, joined.
    pub fn string(pieces: &[&[char]]) -> Result<Value> {
        if let &[&[only]] = pieces {
            return Ok(Value::Char(only));
        }
        let mut characters = Vec::new();
        reserve(
            &mut characters,
            pieces.iter().map(|piece| piece.len()).sum(),
        )?;
        pieces
            .iter()
            .for_each(|piece| characters.extend_from_slice(piece));
        Ok(Value::String(Text::counted(characters)))
    }

    pub fn from_text(text: &str) -> Result<Value> {
        Value::string(&[&text.chars().collect::<Vec<_>>()])
    }

    /// A string that nothing else shares grows in place, so a long chain of `.CON.` takes linear time.
    pub fn append(&mut self, more: &[char]) -> Result<()> {
        if let Value::String(shared) = self
            && let Some(Text(characters)) = Rc::get_mut(shared)
        {
            reserve(characters, more.len())?;
            characters.extend_from_slice(more);
            IN_USE.set(IN_USE.get() + more.len());
        } else {
            *self = Value::string(&[self.characters(), more])?;
        }
        Ok(())
    }

    #[inline]
    pub fn int(&self) -> i64 {
        match *self {
            Value::Int(int) => int,
            _ => unreachable!("not an INT"),
        }
    }

    pub fn real(&self) -> f64 {
        match *self {
            Value::Real(real) => real,
            _ => self.int() as f64,
        }
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Value::Char(_) | Value::String(_))
    }

    pub fn characters(&self) -> &[char] {
        match self {
            Value::Char(character) => slice::from_ref(character),
            Value::String(text) => &text.0,
            _ => unreachable!("not a text"),
        }
    }
}

/// As `WRITE` prints it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Int(int) => write!(f, "{int}"),
            // Rust's `{:?}` has the fewest digits too, and turns to an exponent at the same magnitudes.
            Value::Real(real) => match format!("{real:?}").split_once('e') {
                Some((digits, exponent)) if digits.contains('.') => {
                    write!(f, "{digits}E{exponent}")
                }
                Some((digit, exponent)) => write!(f, "{digit}.0E{exponent}"),
                None => write!(f, "{real:?}"),
            },
            text => text
                .characters()
                .iter()
                .try_for_each(|&character| f.write_char(character)),
        }
    }
}

/// The characters of a string. They count against [`MOST_CHARACTERS`] for as long as they live.
pub struct Text(Vec<char>);

thread_local! {
    static IN_USE: Cell<usize> = const { Cell::new(0) };
}

impl Text {
    fn counted(characters: Vec<char>) -> Rc<Text> {
        IN_USE.set(IN_USE.get() + characters.len());
        Rc::new(Text(characters))
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        IN_USE.set(IN_USE.get() - self.0.len());
    }
}

fn reserve(characters: &mut Vec<char>, more: usize) -> Result<()> {
    let fits = IN_USE.get() + more <= MOST_CHARACTERS && characters.try_reserve(more).is_ok();
    if fits {
        Ok(())
    } else {
        Err(out_of_memory(
            "all strings together may have",
            MOST_CHARACTERS,
            "characters",
        ))
    }
}
