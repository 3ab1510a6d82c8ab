//! UTF-8 with stray bytes, as when a line was pasted in from a file in Windows-1252.

use simpl_diagnostics::{Code, Diagnostic, Edit, Span};

use crate::{Form, Source, legacy};

/// Whether bytes that are not all UTF-8 are better read as UTF-8 than as one legacy encoding.
///
/// Other scripts form some valid sequences by chance, but seldom a whole word of them. Western text
/// hardly ever forms one.
pub fn is_utf8_at_heart(bytes: &[u8]) -> bool {
    let (mut sure, mut doubtful, mut strays) = (0, 0, 0);
    // The file without its words of UTF-8.
    let mut rest = Vec::new();
    for word in bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
        let is_valid = str::from_utf8(word).is_ok();
        if word.is_ascii() || !is_valid {
            rest.extend(word);
        } else {
            rest.push(b' ');
        }
        for chunk in word.utf8_chunks() {
            strays += chunk.invalid().len();
            for character in chunk.valid().chars().filter(|&c| is_sign_of_utf8(c)) {
                if is_valid || character <= 'ÿ' {
                    sure += 1;
                } else {
                    doubtful += 1;
                }
            }
        }
    }
    let is_rest_western = || legacy::oddity(&legacy::read(&rest)).is_none();
    sure + doubtful / 3 >= strays || (sure > 0 && is_rest_western())
}

/// In Windows-1252, a letter before closing punctuation can be valid UTF-8 by chance: `É”` is `ɔ`.
fn is_sign_of_utf8(character: char) -> bool {
    const PUNCTUATION: [u8; 7] = [0x85, 0x92, 0x93, 0x94, 0xA0, 0xAB, 0xBB];
    let mut buffer = [0; 4];
    let after_first = &character.encode_utf8(&mut buffer).as_bytes()[1..];
    let is_latin = ('\u{80}'..='\u{17f}').contains(&character);
    is_latin || !after_first.iter().all(|byte| PUNCTUATION.contains(byte))
}

pub fn decode(bytes: &[u8]) -> Source {
    let (mut text, mut strays) = (String::new(), Vec::new());
    let mut first = None;
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        for &byte in chunk.invalid() {
            let start = text.len();
            text += &legacy::read(&[byte]);
            strays.push(start as u32);
            first.get_or_insert((byte, Span::from(start..text.len())));
        }
    }
    let advice = first.map(|(byte, place)| advice(byte, place, &text[place], strays.len()));
    Source::new(text, Form::Mixed(strays), advice)
}

fn advice(byte: u8, place: Span, read_as: &str, count: usize) -> Diagnostic {
    let message = format!("this file is UTF-8, but its byte 0x{byte:02X} is not");
    let label = format!("read as `{read_as}`, as in Windows-1252");
    let advice = Diagnostic::new(Code::StrayByte, message, place, label)
        .note("type this character again, and save the file as UTF-8");
    match count {
        1 => advice,
        _ => advice.note(format!("this is the first of {count} such bytes")),
    }
}

/// The bytes of `text` after the edits. `strays` has the offsets of the characters that are one byte.
pub fn encode(text: &str, strays: &[u32], edits: &[Edit]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    let mut done = 0;
    let mut write = |old: Span, new: &str| {
        // An edit may write again what it replaces, such as the words of a comment.
        let mut before = text[old]
            .char_indices()
            .filter(|(_, c)| !c.is_ascii())
            .peekable();
        for character in new.chars() {
            let kept = before.next_if(|&(_, c)| c == character);
            let is_stray =
                kept.is_some_and(|(at, _)| strays.binary_search(&(old.start + at as u32)).is_ok());
            let mut buffer = [0; 4];
            let spelling = character.encode_utf8(&mut buffer);
            if is_stray && let Ok(byte) = legacy::encode(spelling) {
                bytes.extend(byte);
            } else {
                bytes.extend(spelling.bytes());
            }
        }
    };
    for edit in edits {
        let untouched = Span::new(done, edit.span.start);
        write(untouched, &text[untouched]);
        write(edit.span, &edit.text);
        done = edit.span.end;
    }
    let untouched = Span::new(done, text.len() as u32);
    write(untouched, &text[untouched]);
    bytes
}
