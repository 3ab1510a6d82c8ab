//! Context-free grammars.

mod blank;
mod derive;
mod lexemes;
mod line;
mod read;
mod sets;

use std::ops::Range;

pub(crate) use cfgrammar::yacc::{AssocKind, Precedence};
use rustc_hash::FxHashMap;

pub(crate) use sets::{Set, Sets, propagate};

/// The terminals are numbered first, then the nonterminals.
pub(crate) type Symbol = usize;

/// The end marker, `$`.
pub(crate) const END: Symbol = 0;
/// Stands for any token that the grammar does not have.
pub(crate) const UNKNOWN: Symbol = 1;
/// The first terminal that is the grammar's own.
pub(crate) const FIRST_TERMINAL: Symbol = 2;

/// How many symbols of a stack or an input a trace shows.
pub(crate) const SHOWN: usize = 16;

/// A context-free grammar in which every symbol derives some string of terminals.
#[derive(Clone, Debug)]
pub struct Grammar {
    names: Vec<String>,
    by_name: FxHashMap<String, Symbol>,
    /// `$accept`, the first nonterminal.
    accept: Symbol,
    /// Rule 0 is `$accept → start $`. The others are in the order of the file.
    pub(crate) rules: Vec<Rule>,
    rules_of: Vec<Vec<usize>>,
    /// From `%left`, `%right` and `%nonassoc`.
    pub(crate) precedence: FxHashMap<Symbol, Precedence>,
    /// From `%expect`: how many shift/reduce conflicts may be settled by shifting.
    pub(crate) expected_conflicts: usize,
    /// From `%written` and `%invisible`: the terminals that the input has as another, or not at all.
    pub(crate) written: FxHashMap<Symbol, Option<Symbol>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub head: Symbol,
    pub body: Vec<Symbol>,
    pub precedence: Option<Precedence>,
}

impl Rule {
    pub fn new(head: Symbol, body: Vec<Symbol>) -> Rule {
        Rule {
            head,
            body,
            precedence: None,
        }
    }
}

impl Grammar {
    /// The number that [`Grammar::new`] gives to the first of the nonterminals.
    pub(crate) fn first_nonterminal(terminals: usize) -> Symbol {
        FIRST_TERMINAL + terminals + 1
    }

    pub(crate) fn new(
        terminals: Vec<String>,
        nonterminals: Vec<String>,
        start: Symbol,
        mut rules: Vec<Rule>,
    ) -> Self {
        let accept = FIRST_TERMINAL + terminals.len();
        let by_name = terminals.iter().cloned().zip(FIRST_TERMINAL..).collect();
        let names = [
            vec!["$".into(), "?".into()],
            terminals,
            vec!["$accept".into()],
            nonterminals,
        ]
        .concat();
        rules.insert(0, Rule::new(accept, vec![start, END]));
        let mut rules_of = vec![Vec::new(); names.len()];
        rules
            .iter()
            .enumerate()
            .for_each(|(number, rule)| rules_of[rule.head].push(number));
        let (precedence, written) = Default::default();
        Grammar {
            names,
            by_name,
            accept,
            rules,
            rules_of,
            precedence,
            expected_conflicts: 0,
            written,
        }
    }

    /// The grammar of the input: each terminal as it is written, and no invisible one.
    pub(crate) fn as_written(&self) -> Grammar {
        let mut plain = self.clone();
        for rule in &mut plain.rules {
            rule.body = rule
                .body
                .iter()
                .filter_map(|&symbol| self.written_as(symbol))
                .collect();
        }
        plain.written.clear();
        plain
    }

    pub(crate) fn written_as(&self, symbol: Symbol) -> Option<Symbol> {
        self.written.get(&symbol).copied().unwrap_or(Some(symbol))
    }

    pub(crate) fn start(&self) -> Symbol {
        self.rules[0].body[0]
    }

    pub(crate) fn symbols(&self) -> Range<Symbol> {
        0..self.names.len()
    }

    /// With [`END`] and [`UNKNOWN`].
    pub(crate) fn terminals(&self) -> Range<Symbol> {
        0..self.accept
    }

    /// Without `$accept`.
    pub(crate) fn nonterminals(&self) -> Range<Symbol> {
        self.accept + 1..self.names.len()
    }

    pub(crate) fn is_terminal(&self, symbol: Symbol) -> bool {
        symbol < self.accept
    }

    pub(crate) fn terminal(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    /// The terminals that some rule has, in their order, and the end marker last.
    pub(crate) fn used_terminals(&self) -> Vec<Symbol> {
        let used: Set = self
            .rules
            .iter()
            .flat_map(|rule| &rule.body)
            .copied()
            .collect();
        self.terminals()
            .skip(FIRST_TERMINAL)
            .filter(|&terminal| used.contains(terminal))
            .chain([END])
            .collect()
    }

    pub(crate) fn rules_of(&self, head: Symbol) -> &[usize] {
        &self.rules_of[head]
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol]
    }

    pub(crate) fn spell(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        symbols
            .into_iter()
            .map(|symbol| self.name(symbol))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// A string of symbols, or `ε`.
    pub(crate) fn string(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            "ε".into()
        } else {
            self.spell(symbols.iter().copied())
        }
    }

    /// The first symbols of a string that may be long.
    pub(crate) fn front(&self, symbols: &[Symbol]) -> String {
        if symbols.len() > SHOWN {
            self.string(&symbols[..SHOWN]) + " …"
        } else {
            self.string(symbols)
        }
    }

    /// The last symbols of a string that may be long.
    pub(crate) fn back(&self, symbols: &[Symbol]) -> String {
        let hidden = symbols.len().saturating_sub(SHOWN);
        format!(
            "{}{}",
            if hidden > 0 { "… " } else { "" },
            self.string(&symbols[hidden..])
        )
    }

    pub(crate) fn rule_text(&self, number: usize) -> String {
        let Rule { head, body, .. } = &self.rules[number];
        format!("{} → {}", self.name(*head), self.string(body))
    }
}
