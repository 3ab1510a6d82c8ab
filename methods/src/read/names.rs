//! Gives each terminal a name that no other has, and lists the ways in which it may be typed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Key, Mention};
use crate::Warning;
use crate::grammar::{FIRST_TERMINAL, Terminals};

/// `mentions` has, for each terminal, its first mention and then its aliases.
///
/// A terminal goes without its quotes unless it could then be taken for another symbol.
pub(super) fn name_terminals(
    mentions: &[Vec<Mention>],
    nonterminals: &[String],
    warnings: &mut Vec<Warning>,
) -> Terminals {
    let own = || mentions[FIRST_TERMINAL..].iter().map(|names| &names[0]);
    let mut with_text: FxHashMap<&str, Vec<&Mention>> = FxHashMap::default();
    for mention in own() {
        with_text.entry(&mention.text).or_default().push(mention);
    }
    let written: FxHashSet<&str> = own().map(|it| it.written.as_str()).collect();
    let others: FxHashSet<&str> = nonterminals
        .iter()
        .map(String::as_str)
        .chain(["$", "ε"])
        .collect();

    let mut terminals = Terminals::default();
    for mention in own() {
        let text = mention.text.as_str();
        let alike = &with_text[text];
        if let Some(first) = alike.first().filter(|it| it.key != mention.key) {
            let message = format!(
                "`{}` and `{}` are two terminals, as they are for Bison",
                first.written, mention.written
            );
            warnings.push(Warning::at(mention.offset, message));
        }
        let is_distinct = alike.len() == 1 && !written.contains(text);
        let can_be_typed = !text.is_empty() && text.trim() == text;
        let word = if is_distinct && can_be_typed {
            text
        } else {
            &mention.written
        };
        let is_clear = !others.contains(word) && !word.contains(' ');
        let name = match mention.written.as_str() {
            _ if is_clear => word,
            "$" => "'$'",
            written => written,
        };
        terminals.add(&without_tabs(name), &without_tabs(word));
    }

    // An earlier spelling wins: first the symbols as the file has them, then without their quotes.
    for spelling in [as_written, without_quotes, as_plain_text] {
        for (terminal, names) in mentions.iter().enumerate() {
            for name in names {
                terminals.add_spelling(terminal, &spelling(name));
            }
        }
    }
    terminals
}

/// Tabs separate the columns of a table.
fn without_tabs(name: &str) -> String {
    name.replace('\t', "\\t")
}

fn as_written(mention: &Mention) -> String {
    mention.written.clone()
}

fn without_quotes(mention: &Mention) -> String {
    mention.text.clone()
}

/// `'\\'` may be typed as one backslash, `"'='"` as `=`, `<id>` as `id`, and `end-if` as `end_if`.
fn as_plain_text(mention: &Mention) -> String {
    let text = mention.text.as_str();
    let inside = |opener, closer| text.strip_prefix(opener)?.strip_suffix(closer);
    let bracketed = inside('<', '>').or(inside('⟨', '⟩'));
    match mention.key {
        Key::Character(byte) if byte.is_ascii_graphic() => char::from(byte).into(),
        Key::Name(_) => text.replace(['-', '.'], "_"),
        _ => {
            let name = bracketed.filter(|it| it.starts_with(char::is_alphabetic));
            name.or(inside('\'', '\'')).unwrap_or(text).into()
        }
    }
}
