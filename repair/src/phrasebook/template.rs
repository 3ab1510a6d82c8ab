//! The right side of a rule: what is written in place of the tokens that the pattern took.

use super::functions::{self, Function};

pub enum Rewrite {
    Tokens(Vec<Item>),
    /// The pattern took the opener of a comment, which runs to this closer or else to the end of its
    /// line.
    Comment(Option<&'static str>),
    /// The pattern took a name that may have one of Ada's attributes after it.
    Attribute,
}

pub enum Item {
    /// SIMPL's own words and signs, with spaces. `⏎` begins a line, and `⇥` indents it by one step.
    Words(&'static str),
    /// `$name`: the tokens of a hole, as they are.
    Hole(&'static str),
    /// `@name(arguments)`: tokens that are computed.
    Call(Function, &'static str),
    /// `…`: what follows goes at the end of the block.
    Epilogue,
}

impl Rewrite {
    pub fn read(text: &'static str) -> Rewrite {
        if let Some(closer) = text.strip_prefix("comment until ") {
            return Rewrite::Comment(Some(closer));
        }
        if text == "comment" {
            return Rewrite::Comment(None);
        }
        if text == "attribute" {
            return Rewrite::Attribute;
        }
        let mut items = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let (item, after) = item(rest);
            items.push(item);
            rest = after;
        }
        Rewrite::Tokens(items)
    }
}

/// The first item of a text, and the text after it.
fn item(text: &'static str) -> (Item, &'static str) {
    if let Some(rest) = text.strip_prefix('…') {
        return (Item::Epilogue, rest.trim_start());
    }
    if let Some(rest) = text.strip_prefix('$') {
        let (name, rest) = split_name(rest);
        return (Item::Hole(name), rest);
    }
    if let Some(rest) = text.strip_prefix('@') {
        let (name, rest) = rest.split_once('(').expect("a call has arguments");
        let (arguments, rest) = rest.split_once(')').expect("a call is closed");
        return (Item::Call(functions::named(name), arguments), rest);
    }
    let (words, rest) = text.split_at(text.find(['$', '@', '…']).unwrap_or(text.len()));
    (Item::Words(words), rest)
}

/// The name of a hole has only small letters.
pub fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_lowercase).count())
}
