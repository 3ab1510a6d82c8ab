//! Context-free grammars.

mod declarations;
mod derive;
mod line;
mod prune;
mod sets;
mod transform;

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Warning;
pub(crate) use declarations::{
    Associativity, DefaultReductions, Effects, LrType, Macro, Options, Precedence, Winner,
};
pub(crate) use derive::Cheapest;
pub(crate) use line::Terminals;
pub(crate) use sets::{Set, Sets, propagate};

/// The terminals are numbered first, then the nonterminals.
pub(crate) type Symbol = usize;

/// The end marker, `$`.
pub(crate) const END: Symbol = 0;
/// Stands for any token that the grammar does not have.
pub(crate) const UNKNOWN: Symbol = 1;
/// The first terminal that is the grammar's own.
pub(crate) const FIRST_TERMINAL: Symbol = 2;

/// The nonterminal that stands for an action in the middle of a rule is named `$@1`, `$@2` and so on.
pub(crate) const MIDRULE_PREFIX: &str = "$@";

/// How many symbols of a stack or an input a trace shows.
pub(crate) const SHOWN: usize = 16;

/// A context-free grammar in which every symbol derives some string of terminals.
#[derive(Clone, Debug)]
pub struct Grammar {
    terminals: Terminals,
    /// The names of the nonterminals, of which the first is `$accept`.
    nonterminals: Vec<String>,
    /// Rule 0 is `$accept → start $`. The others are in the order of the file.
    pub(crate) rules: Vec<Rule>,
    rules_of: Vec<Vec<usize>>,
    /// yacc's terminal `error`, if the file has it.
    pub(crate) error: Option<Symbol>,
    /// From `%left`, `%right`, `%nonassoc` and `%precedence`.
    pub(crate) precedence: FxHashMap<Symbol, Precedence>,
    /// From `%written` and `%invisible`: the terminals that the input has as another, or not at all.
    pub(crate) written: FxHashMap<Symbol, Option<Symbol>>,
    pub(crate) options: Options,
    pub(crate) warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub head: Symbol,
    pub body: Vec<Symbol>,
    pub precedence: Option<Precedence>,
    pub effects: Effects,
    /// The number that the user sees. It stays when a method leaves other rules out.
    pub number: usize,
    /// Its place in the file.
    pub offset: Option<usize>,
}

impl Rule {
    pub fn new(head: Symbol, body: Vec<Symbol>) -> Rule {
        Rule {
            head,
            body,
            precedence: None,
            effects: Effects::default(),
            number: 0,
            offset: None,
        }
    }
}

impl Grammar {
    /// What the reader could not honour, and what it left out as useless, in the order of the file.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The number that [`Grammar::new`] gives to the first of the nonterminals.
    pub(crate) fn first_nonterminal(terminals: usize) -> Symbol {
        FIRST_TERMINAL + terminals + 1
    }

    pub(crate) fn new(
        names: Vec<String>,
        nonterminals: Vec<String>,
        start: Symbol,
        rules: Vec<Rule>,
    ) -> Grammar {
        let mut terminals = Terminals::default();
        for name in &names {
            terminals.add(name, name);
        }
        Grammar::with_terminals(terminals, nonterminals, start, rules)
    }

    pub(crate) fn with_terminals(
        terminals: Terminals,
        nonterminals: Vec<String>,
        start: Symbol,
        rules: Vec<Rule>,
    ) -> Grammar {
        let mut grammar = Grammar {
            terminals,
            nonterminals: Vec::new(),
            rules: Vec::new(),
            rules_of: Vec::new(),
            error: None,
            precedence: FxHashMap::default(),
            written: FxHashMap::default(),
            options: Options::default(),
            warnings: Vec::new(),
        };
        grammar.set_rules(nonterminals, start, rules);
        grammar.renumber_rules();
        grammar
    }

    /// Replaces all but the terminals and the declarations, and adds `$accept` with its rule.
    fn set_rules(&mut self, nonterminals: Vec<String>, start: Symbol, rules: Vec<Rule>) {
        self.nonterminals = [vec!["$accept".into()], nonterminals].concat();
        self.rules = vec![Rule::new(self.terminals().end, vec![start, END])];
        self.rules.extend(rules);
        self.rules_of = vec![Vec::new(); self.symbols().len()];
        for (index, rule) in self.rules.iter().enumerate() {
            self.rules_of[rule.head].push(index);
        }
    }

    fn renumber_rules(&mut self) {
        for (index, rule) in self.rules.iter_mut().enumerate() {
            rule.number = index;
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
        0..self.terminals.len() + self.nonterminals.len()
    }

    /// With [`END`] and [`UNKNOWN`].
    pub(crate) fn terminals(&self) -> Range<Symbol> {
        0..self.terminals.len()
    }

    /// Without `$accept`.
    pub(crate) fn nonterminals(&self) -> Range<Symbol> {
        self.terminals.len() + 1..self.symbols().end
    }

    pub(crate) fn is_terminal(&self, symbol: Symbol) -> bool {
        symbol < self.terminals.len()
    }

    /// The terminals of `string`, in its order.
    pub(crate) fn terminals_in(&self, string: &[Symbol]) -> Vec<Symbol> {
        let symbols = string.iter().copied();
        symbols.filter(|&it| self.is_terminal(it)).collect()
    }

    pub(crate) fn is_midrule_action(&self, symbol: Symbol) -> bool {
        !self.is_terminal(symbol) && self.name(symbol).starts_with(MIDRULE_PREFIX)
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

    /// What rules and tables call a symbol.
    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match symbol.checked_sub(self.terminals.len()) {
            Some(index) => &self.nonterminals[index],
            None => self.terminals.name(symbol),
        }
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
