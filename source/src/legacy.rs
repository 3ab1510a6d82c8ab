//! The encodings from before Unicode. All are read as Windows-1252, which has a character for each
//! byte. A guess at another encoding goes only into the advice: a wrong one could change a program.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1252};
use rustc_hash::{FxHashMap, FxHashSet};
use simpl_diagnostics::{Code, Diagnostic, Span};

use crate::{Form, Source};

/// The small letters beyond ASCII of German, French, Spanish, Portuguese, Italian, the Nordic
/// languages with Estonian, and Icelandic.
const ALPHABETS: [&str; 7] = [
    "äöüß",
    "àâçéèêëîïôùûüÿœæ",
    "áéíóúñüºª",
    "áàâãçéêíóôõúºª",
    "àèéìòù",
    "åäöæøéõüšž",
    "áðéíóúýþæö",
];
/// Western text may have these beside any letter.
const PUNCTUATION: &str = "\u{a0}\u{ad}«»‹›‘’“”„…–—¡¿·•°´€£©®™";
/// Western text has none of these between two letters.
const NEVER_IN_A_WORD: &str = "‚ƒ„†‡ˆ‰‹›˜¡¢£¤¥¦§¨©«¬¯¶¸¹³»¼¾¿";
/// With so many different letters to go by, the detector alone is believed.
const ENOUGH_LETTERS: usize = 6;
/// The detector is slow, and needs no more bytes than these.
const SAMPLE: usize = 1 << 16;

pub fn read(bytes: &[u8]) -> String {
    WINDOWS_1252.decode_without_bom_handling(bytes).0.into()
}

pub fn encode(text: &str) -> Result<Vec<u8>, String> {
    match WINDOWS_1252.encode(text) {
        (bytes, _, false) => Ok(bytes.into()),
        _ => Err("a fix needs a character that Windows-1252 does not have".into()),
    }
}

pub fn decode(bytes: &[u8]) -> Source {
    let text = read(bytes);
    let mut guess = guess(bytes);
    // A word or two are too few for the detector, but kana are easy to tell.
    if guess == WINDOWS_1252 && words(&text).any(|word| has_kana(&text[word])) {
        guess = SHIFT_JIS;
    }
    let place = match oddity(&text) {
        Some(place) => Some(place),
        None if guess != WINDOWS_1252 && fits_no_alphabet(&text) => words(&text).next(),
        None => None,
    };
    match place {
        Some(place) => Source::new(text, Form::Foreign, Some(advice(place, guess))),
        None => Source::new(text, Form::Windows1252, None),
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let first = Encoding::ascii_valid_up_to(bytes).saturating_sub(80);
    let end = bytes.len().min(first + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[first..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

fn advice(place: Span, guess: &'static Encoding) -> Diagnostic {
    let message = if guess == WINDOWS_1252 {
        "this file's encoding is not UTF-8, and does not look like Windows-1252".to_owned()
    } else {
        format!(
            "this file's encoding is not UTF-8; it may be {}",
            guess.name()
        )
    };
    Diagnostic::new(
        Code::UnknownEncoding,
        message,
        place,
        "read as Windows-1252",
    )
    .note("such text prints garbled; save the file as UTF-8")
}

/// Each longest stretch of characters that are not ASCII.
fn words(text: &str) -> impl Iterator<Item = Span> {
    let mut start = 0;
    let stretches = text
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii() == b.is_ascii());
    stretches.filter_map(move |stretch| {
        let span = Span::from(start..start + stretch.len());
        start += stretch.len();
        (!stretch.is_ascii()).then_some(span)
    })
}

/// The first place that no Western language would write.
pub fn oddity(text: &str) -> Option<Span> {
    words(text).find(|&span| {
        let word = &text[span];
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let is_inside = text[..span.start as usize].ends_with(is_letter)
            && text[span.end as usize..].starts_with(is_letter);
        word.contains(char::is_control)
            || (is_inside && word.contains(|c| NEVER_IN_A_WORD.contains(c)))
            || is_gibberish(word)
            || has_kana(word)
    })
}

/// In Shift JIS each kana begins with the byte of `‚` or `ƒ`. Western text has the first as an opening
/// quote and the second as a currency sign, so never two in a word, nor a sign straight after one.
fn has_kana(word: &str) -> bool {
    let Some((_, rest)) = word.split_once(['‚', 'ƒ']) else {
        return false;
    };
    rest.contains(['‚', 'ƒ']) || rest.starts_with(|c: char| !c.is_alphabetic())
}

/// Three different characters in a row are Western only if one language has them all, or if they
/// are signs such as `¼½¾`.
fn is_gibberish(word: &str) -> bool {
    let characters = different(word, |c| !PUNCTUATION.contains(c));
    let are_all_in = |set: &str| characters.iter().all(|&c| set.contains(c));
    let is_western = ALPHABETS.into_iter().any(are_all_in) || are_all_in("¼½¾¹²³±×÷§¢¥");
    characters.len() >= 3 && !is_western
}

fn fits_no_alphabet(text: &str) -> bool {
    let letters = different(text, |c| !c.is_ascii() && c.is_alphabetic());
    let are_all_in = |alphabet: &str| letters.iter().all(|&c| alphabet.contains(c));
    letters.len() >= ENOUGH_LETTERS && !ALPHABETS.into_iter().any(are_all_in)
}

/// The different characters that count, as small letters.
fn different(text: &str, counts: impl Fn(char) -> bool) -> FxHashSet<char> {
    let counted = text.chars().filter(|&c| counts(c));
    counted.flat_map(char::to_lowercase).collect()
}

/// The byte 0xA0 reads as a no-break space, but in Shift JIS or CP866 it is all or half of a letter.
const SPACE: char = '\u{a0}';
/// A letter that Windows-1252 lacks. It is as long in UTF-8 as the space, so no span moves.
const SHIELDED_SPACE: char = 'Ġ';

/// Makes a letter of each no-break space in a word, so that no fix trims it as white space.
///
/// One short word, such as `да` in CP866, passes for Western. So in Western text, too, a space is left
/// as it is only where the word goes on from ASCII, as in `café`.
pub fn shield(text: &str, is_western: bool) -> String {
    let mut shielded = text.to_owned();
    for span in words(text) {
        let follows_ascii =
            text[..span.start as usize].ends_with(|c: char| c.is_ascii_alphanumeric());
        if text[span].contains(|c| c != SPACE) && !(is_western && follows_ascii) {
            let word = text[span].replace(SPACE, &SHIELDED_SPACE.to_string());
            shielded.replace_range(span.range(), &word);
        }
    }
    shielded
}

pub fn unshield(text: &str) -> String {
    text.replace(SHIELDED_SPACE, &SPACE.to_string())
}

/// Whether each stretch of `old` that may be foreign text is still whole in `new`.
pub fn keeps_words(old: &[u8], new: &[u8]) -> bool {
    let kept = foreign_words(new);
    let is_kept = |(word, count)| kept.get(word).is_some_and(|kept| kept >= count);
    foreign_words(old).iter().all(is_kept)
}

/// How often each stretch occurs. The second byte of a character may be ASCII, from `@` up.
fn foreign_words(bytes: &[u8]) -> FxHashMap<&[u8], usize> {
    let mut counts = FxHashMap::default();
    for word in bytes.chunk_by(|&first, &second| !first.is_ascii() && second >= b'@') {
        if word.iter().any(|&byte| !byte.is_ascii() && byte != 0xA0) {
            *counts.entry(word).or_default() += 1;
        }
    }
    counts
}
