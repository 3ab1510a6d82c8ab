//! From the bytes of a file to text, and back.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Source {
    /// UTF-8 keeps its byte order mark, so that a span is a place in the file as stored.
    pub text: String,
    encoding: &'static Encoding,
    /// The file's bytes, kept only if some were malformed and the text has `�` in their place.
    malformed: Option<Vec<u8>>,
}

impl Source {
    /// A byte order mark decides the encoding. Without one, what is not UTF-8 is Windows-1252.
    pub fn decode(bytes: Vec<u8>) -> Source {
        let bytes = match String::from_utf8(bytes) {
            Ok(text) => {
                return Source {
                    text,
                    encoding: UTF_8,
                    malformed: None,
                };
            }
            Err(error) => error.into_bytes(),
        };
        let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or((WINDOWS_1252, 0));
        let (text, had_errors) = encoding.decode_without_bom_handling(&bytes[mark..]);
        Source {
            text: text.into_owned(),
            encoding,
            malformed: had_errors.then_some(bytes),
        }
    }

    /// The bytes of this file with `text` as its text, unless something would be lost.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, String> {
        let name = self.encoding.name();
        let utf16 = |bytes: fn(u16) -> [u8; 2]| {
            [0xFEFF]
                .into_iter()
                .chain(text.encode_utf16())
                .flat_map(bytes)
                .collect()
        };
        match &self.malformed {
            Some(bytes) if text == self.text => Ok(bytes.clone()),
            Some(_) => Err(format!(
                "it has bytes that are not valid {name}, which would be lost"
            )),
            None if self.encoding == UTF_16LE => Ok(utf16(u16::to_le_bytes)),
            None if self.encoding == UTF_16BE => Ok(utf16(u16::to_be_bytes)),
            None => match self.encoding.encode(text) {
                (bytes, _, false) => Ok(bytes.into_owned()),
                _ => Err(format!("a fix needs a character that {name} does not have")),
            },
        }
    }
}
