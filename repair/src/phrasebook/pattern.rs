//! The left side of a rule: tokens, holes, and conditions on the place.

use std::sync::LazyLock;

use super::holes::Hole;
use super::places::{Place, Region};
use super::sieve::Needs;

pub struct Pattern {
    pub elements: Vec<Element>,
    pub needs: Needs,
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
        let elements = elements(text);
        Pattern {
            needs: Needs::of(&elements),
            elements,
        }
    }
}

/// A line of `definitions.txt` is a name and a pattern.
type Line = (&'static str, &'static str);

/// The lines of each definition.
static DEFINITIONS: LazyLock<Vec<Vec<Line>>> = LazyLock::new(|| {
    let lines = include_str!("entries/definitions.txt").lines();
    let lines = lines.filter(|line| !line.starts_with("//"));
    let lines: Vec<Line> = lines.filter_map(|line| line.split_once(": ")).collect();
    let definitions = lines.chunk_by(|one, next| one.0 == next.0);
    definitions.map(<[Line]>::to_vec).collect()
});

fn definition(name: &str) -> usize {
    let position = DEFINITIONS.iter().position(|lines| lines[0].0 == name);
    position.unwrap_or_else(|| panic!("the phrasebook does not define {name}"))
}

/// The alternatives of the definition with this index.
pub fn alternatives(definition: usize) -> impl Iterator<Item = &'static [Element]> {
    static PATTERNS: LazyLock<Vec<Vec<Vec<Element>>>> = LazyLock::new(|| {
        let read = |lines: &[Line]| lines.iter().map(|line| elements(line.1)).collect();
        DEFINITIONS.iter().map(|lines| read(lines)).collect()
    });
    PATTERNS[definition].iter().map(Vec::as_slice)
}

fn elements(text: &'static str) -> Vec<Element> {
    text.split_whitespace().map(element).collect()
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
