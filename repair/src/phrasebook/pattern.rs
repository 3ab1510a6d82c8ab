//! The left side of a rule: tokens, holes, and conditions on the place.

use std::sync::LazyLock;

use super::holes::{Class, Hole};
use super::places::{Place, Region};

pub struct Pattern {
    pub elements: Vec<Element>,
    /// A line can match only if its fingerprint shares a bit with each of these.
    pub needs: Vec<Fingerprint>,
    /// The first token of a match must share a bit with this.
    pub first: Fingerprint,
}

pub enum Element {
    /// One of these spellings, in any letter case. Several tokens may make it up, if they touch.
    Literal(Vec<&'static str>),
    /// `$name:kind`
    Hole(&'static str, Hole),
    /// `$name`: the same tokens as that hole took.
    Same(&'static str),
    /// `<place>`, or `<not-place>` if the flag is false.
    Place(Place, bool),
    /// `<last:A|B>` and the like: one of these words stands there, or does not if the flag is false.
    Near(Region, Vec<&'static str>, bool),
    /// `<definition>`: the definition with this index matches here, or does not. No token is taken.
    Ahead(usize, bool),
    /// `$name:definition`
    Defined(&'static str, usize),
    /// `⏎`: the pattern may go on in the next line.
    LineBreak,
    /// `<here>`: the message points at what follows.
    Here,
    /// `element?`
    Optional(Box<Element>),
}

impl Pattern {
    pub fn read(text: &'static str) -> Pattern {
        let elements: Vec<Element> = text.split_whitespace().map(element).collect();
        let on_first_line = elements
            .iter()
            .take_while(|it| !matches!(it, Element::LineBreak));
        let needs = on_first_line.filter_map(Element::first_token).collect();
        Pattern {
            first: first_token(&elements),
            elements,
            needs,
        }
    }
}

impl Element {
    /// The tokens that it can begin with, if it must take one and they are easy to list.
    fn first_token(&self) -> Option<Fingerprint> {
        let spellings: &[&str] = match self {
            Element::Literal(spellings) => spellings,
            Element::Hole(_, Hole::Token(Class::Integer | Class::Number)) => &[
                "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "B", "O", "H",
            ],
            _ => return None,
        };
        Some(spellings.iter().fold(0, |all, it| all | fingerprint(it)))
    }
}

/// The tokens that a match of these elements can begin with.
fn first_token(elements: &[Element]) -> Fingerprint {
    let mut all = 0;
    for element in elements {
        match element {
            Element::Place(..) | Element::Near(..) | Element::Ahead(..) | Element::Here => {}
            Element::Optional(inner) => all |= inner.first_token().unwrap_or(Fingerprint::MAX),
            _ => return all | element.first_token().unwrap_or(Fingerprint::MAX),
        }
    }
    Fingerprint::MAX
}

/// The lines of `definitions.txt`, each as a name and a pattern. Those of one name stand together.
static LINES: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
    let lines = include_str!("entries/definitions.txt").lines();
    let lines = lines.filter(|line| !line.starts_with("//"));
    lines.filter_map(|line| line.split_once(": ")).collect()
});

fn definition(name: &str) -> usize {
    let position = LINES.iter().position(|line| line.0 == name);
    position.unwrap_or_else(|| panic!("the phrasebook does not define {name}"))
}

/// The alternatives of the definition with this index.
pub fn alternatives(definition: usize) -> impl Iterator<Item = &'static [Element]> {
    static PATTERNS: LazyLock<Vec<Pattern>> =
        LazyLock::new(|| LINES.iter().map(|line| Pattern::read(line.1)).collect());
    let lines = (definition..LINES.len()).take_while(move |&it| LINES[it].0 == LINES[definition].0);
    lines.map(|line| &PATTERNS[line].elements[..])
}

fn element(text: &'static str) -> Element {
    let is_named = |rest: &str| rest.starts_with(|it: char| it.is_ascii_lowercase());
    if let Some(rest) = text.strip_suffix('?').filter(|rest| !rest.is_empty()) {
        return Element::Optional(Box::new(element(rest)));
    }
    if let Some(rest) = text.strip_prefix('$').filter(|rest| is_named(rest)) {
        return match rest.split_once(':') {
            Some((name, kind)) => match Hole::named(kind) {
                Some(hole) => Element::Hole(name, hole),
                None => Element::Defined(name, definition(kind)),
            },
            None => Element::Same(rest),
        };
    }
    if let Some(rest) = text.strip_prefix('<').filter(|rest| is_named(rest)) {
        let condition = rest.strip_suffix('>').expect("a condition is closed");
        let name = condition.strip_prefix("not-").unwrap_or(condition);
        let wanted = name == condition;
        return match (name.split_once(':'), Place::named(name)) {
            _ if name == "here" => Element::Here,
            (Some((region, words)), _) => {
                Element::Near(Region::named(region), words.split('|').collect(), wanted)
            }
            (None, Some(place)) => Element::Place(place, wanted),
            (None, None) => Element::Ahead(definition(name), wanted),
        };
    }
    match text {
        "⏎" => Element::LineBreak,
        "|" | "||" | "|=" => Element::Literal(vec![text]),
        _ => Element::Literal(text.split('|').collect()),
    }
}

/// A set of tokens with one bit for each, which several tokens may share: a Bloom filter. Most
/// rules cannot match a given line, and this finds that out at once.
pub type Fingerprint = u128;

/// The bit for the word that a text begins with, or else for its first character.
pub fn fingerprint(text: &str) -> Fingerprint {
    let word = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let mut hash: u32 = 0;
    for byte in text.bytes().take(word.max(1)) {
        hash = hash
            .wrapping_mul(31)
            .wrapping_add(byte.to_ascii_uppercase().into());
    }
    // The lowest 40 bits are left to the signs.
    match word {
        0 => 1 << (hash % 40),
        _ => 1 << (40 + hash % 87),
    }
}
