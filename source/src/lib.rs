//! From the bytes of a file to text, and back.
//!
//! This crate is internal to simplc: its items may change in any version.
//!
//! Any bytes give a text, and that text gives the same bytes again. Where the encoding is in doubt,
//! the [`Source`] has a word of advice. Each module deals with one kind of file that is not UTF-8.

mod legacy;
mod mixed;
mod utf16;

use encoding_rs::{Encoding, UTF_8};
use simpl_diagnostics::{Diagnostic, Edit, Span, apply_edits};

pub struct Source {
    /// UTF-8 keeps its byte order mark, so that a span is a place in the file as stored.
    pub text: String,
    form: Form,
    advice: Option<Diagnostic>,
}

/// How the text is stored.
enum Form {
    Utf8,
    /// UTF-8, but for the characters at these offsets: each is one byte of Windows-1252.
    Mixed(Vec<u32>),
    Utf16(utf16::Layout),
    /// The text has `�` where these bytes are not valid UTF-16.
    Malformed(Vec<u8>),
    Windows1252,
    /// Read as Windows-1252, which loses no byte, though it is plainly something else.
    Foreign,
}

impl Source {
    pub fn decode(bytes: Vec<u8>) -> Source {
        if let Some(source) = utf16::decode(&bytes) {
            return source;
        }
        let bytes = match String::from_utf8(bytes) {
            Ok(text) => return Source::new(text, Form::Utf8, None),
            Err(error) => error.into_bytes(),
        };
        let has_mark = Encoding::for_bom(&bytes).is_some_and(|(encoding, _)| encoding == UTF_8);
        let mut source = if has_mark || mixed::is_utf8_at_heart(&bytes) {
            mixed::decode(&bytes)
        } else {
            legacy::decode(&bytes)
        };
        // A binary file gets one message, and that is not about its encoding.
        if bytes.contains(&0) {
            source.advice = None;
        }
        source
    }

    fn new(text: String, form: Form, advice: Option<Diagnostic>) -> Source {
        Source { text, form, advice }
    }

    /// What the user should know about the encoding.
    pub fn advice(&self) -> Option<&Diagnostic> {
        self.advice.as_ref()
    }

    /// Puts the advice in its place among the diagnostics of the text.
    pub fn advise(&self, diagnostics: &mut Vec<Diagnostic>) {
        if let Some(advice) = self.advice() {
            let place = diagnostics.partition_point(|it| it.span().start < advice.span().start);
            diagnostics.insert(place, advice.clone());
        }
    }

    /// The same file, with a text that is safe to edit. It differs only in an old encoding, where part
    /// of a character may look like white space.
    pub fn for_editing(mut self) -> Source {
        match self.form {
            Form::Windows1252 => self.text = legacy::shield(&self.text, true),
            Form::Foreign => self.text = legacy::shield(&self.text, false),
            _ => {}
        }
        self
    }

    /// Words from the text [for editing](Source::for_editing), as the user knows them.
    pub fn shown(&self, words: &str) -> String {
        match self.form {
            Form::Windows1252 | Form::Foreign => legacy::unshield(words),
            _ => words.to_owned(),
        }
    }

    /// The bytes of the file after edits of its text, which are in order and do not overlap. The bytes
    /// that no edit touches are as they were. It refuses if a character would be lost or split.
    pub fn edited(&self, edits: &[Edit]) -> Result<Vec<u8>, String> {
        let bytes = self.encode(edits)?;
        if matches!(self.form, Form::Foreign) && !legacy::keeps_words(&self.encode(&[])?, &bytes) {
            return Err(
                "its encoding is unknown, so a character could be lost; save it as UTF-8".into(),
            );
        }
        Ok(bytes)
    }

    /// The bytes of another text, in the encoding of this file.
    pub fn encode_like(&self, text: &str) -> Result<Vec<u8>, String> {
        self.encode(&[Edit {
            span: Span::from(0..self.text.len()),
            text: text.to_owned(),
        }])
    }

    fn encode(&self, edits: &[Edit]) -> Result<Vec<u8>, String> {
        let text = apply_edits(&self.text, edits);
        match &self.form {
            Form::Utf8 => Ok(text.into_bytes()),
            Form::Mixed(strays) => Ok(mixed::encode(&self.text, strays, edits)),
            Form::Utf16(layout) => Ok(layout.encode(&text)),
            Form::Malformed(bytes) if text == self.text => Ok(bytes.clone()),
            Form::Malformed(_) => {
                Err("it has bytes that are not valid UTF-16, which would be lost".into())
            }
            Form::Windows1252 | Form::Foreign => legacy::encode(&legacy::unshield(&text)),
        }
    }
}

#[cfg(test)]
mod tests;
