//! UTF-16, which some tools on Windows write, with or without a byte order mark.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use simpl_diagnostics::{Code, Diagnostic, Span};

use crate::{Form, Source};

/// A program in UTF-16 has an ASCII character, and so a zero byte, this near its start.
const START: usize = 4096;

#[derive(Clone, Copy)]
pub struct Layout {
    encoding: &'static Encoding,
    has_mark: bool,
}

impl Layout {
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = self.has_mark.then_some(0xFEFF);
        let units = mark.into_iter().chain(text.encode_utf16());
        if self.encoding == UTF_16LE {
            units.flat_map(u16::to_le_bytes).collect()
        } else {
            units.flat_map(u16::to_be_bytes).collect()
        }
    }
}

/// `None` if the bytes are not UTF-16.
pub fn decode(bytes: &[u8]) -> Option<Source> {
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) if encoding == UTF_8 => None,
        Some((encoding, mark)) => Some(with_mark(encoding, bytes, mark)),
        None if bytes[..bytes.len().min(START)].contains(&0) => [UTF_16LE, UTF_16BE]
            .into_iter()
            .find_map(|encoding| without_mark(encoding, bytes)),
        None => None,
    }
}

fn with_mark(encoding: &'static Encoding, bytes: &[u8], mark: usize) -> Source {
    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if !is_malformed {
        let has_mark = true;
        return Source::new(
            text.into(),
            Form::Utf16(Layout { encoding, has_mark }),
            None,
        );
    }
    let start = text.find('�').unwrap_or(0);
    let place = Span::from(start..text.ceil_char_boundary(start + 1));
    let message = "this file is UTF-16, but some of its bytes are not";
    let advice = Diagnostic::new(Code::StrayByte, message, place, "read as `�`")
        .note("type this character again, and save the file as UTF-8");
    let advice = (!text.contains('\0')).then_some(advice);
    Source::new(text.into(), Form::Malformed(bytes.to_vec()), advice)
}

/// Almost any bytes are valid UTF-16, but only a text is largely ASCII, with no control characters.
fn without_mark(encoding: &'static Encoding, bytes: &[u8]) -> Option<Source> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    let ascii = text.chars().filter(char::is_ascii).count();
    let is_of_no_text = |c: char| c.is_control() && !c.is_whitespace() && c != '\x1a';
    if ascii < 2 || ascii * 3 < text.chars().count() || text.contains(is_of_no_text) {
        return None;
    }
    let message = format!(
        "this file was read as {}, though it has no byte order mark",
        encoding.name()
    );
    let advice = Diagnostic::new(Code::UnmarkedUtf16, message, Span::at(0), "")
        .note("other programs may take it for binary; save it as UTF-8");
    let has_mark = false;
    let form = Form::Utf16(Layout { encoding, has_mark });
    Some(Source::new(text.into(), form, Some(advice)))
}
