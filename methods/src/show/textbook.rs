//! A grammar in the notation of textbooks, such that the lab can read it again.

use crate::grammar::{Grammar, Symbol};

/// The terminals go without quotes if they are read back as they are.
pub(super) fn text(grammar: &Grammar) -> Vec<String> {
    let plain = lines(grammar, |word| {
        if word == "|" {
            quoted(word)
        } else {
            word.into()
        }
    });
    match Grammar::read(&plain.join("\n")) {
        Ok(again) if again.warnings.is_empty() && shape(&again) == shape(grammar) => plain,
        _ => lines(grammar, quoted),
    }
}

fn quoted(word: &str) -> String {
    let pairs = [('\'', '\''), ('"', '"'), ('‘', '’')];
    let (opener, closer) = pairs
        .into_iter()
        .find(|pair| !word.contains(pair.1))
        .unwrap_or(pairs[0]);
    format!("{opener}{word}{closer}")
}

/// For each rule, its terminals, with `None` for each nonterminal.
fn shape(grammar: &Grammar) -> Vec<Vec<Option<&str>>> {
    let word = |&it: &Symbol| grammar.is_terminal(it).then(|| grammar.word(it));
    grammar
        .rules
        .iter()
        .map(|rule| rule.body.iter().map(word).collect())
        .collect()
}

fn lines(grammar: &Grammar, terminal: fn(&str) -> String) -> Vec<String> {
    let written = |&symbol: &Symbol| match grammar.is_terminal(symbol) {
        true => terminal(grammar.word(symbol)),
        false => grammar.name(symbol).into(),
    };
    let alternative = |&rule: &usize| match &grammar.rules[rule].body[..] {
        [] => "ε".into(),
        body => body.iter().map(written).collect::<Vec<_>>().join(" "),
    };
    let line = |head: Symbol| {
        let alternatives: Vec<String> = grammar.rules_of(head).iter().map(alternative).collect();
        format!("{}\t→ {}", grammar.name(head), alternatives.join(" | "))
    };
    grammar.nonterminals().map(line).collect()
}
