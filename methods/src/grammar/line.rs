//! The names of the terminals, and a line of tokens as a person types it.

use rustc_hash::FxHashMap;

use super::{END, FIRST_TERMINAL, Grammar, Symbol, UNKNOWN};
use crate::Error;

/// What grammars call a name, without case and underscores. The earlier is less likely a keyword.
const NAMES: &str = "identifier ident id objectid name varname variable var word symbol";

/// What grammars call a number, in the same way. `INT` may well be a keyword, so it is the last.
const NUMBERS: &str = "iconstant iconst intconst intconstant integerconst integerconstant intcon \
    intlit intliteral integerlit integerliteral intval intvalue intnum number num numeral lnumber \
    numconst numliteral constant integer digits digit int";

/// What grammars put before the names of all their tokens.
const PREFIXES: [&str; 6] = ["", "t", "tk", "tok", "token", "l"];

/// How many terminals a message lists.
const MOST_LISTED: usize = 60;

#[derive(Clone, Debug)]
pub(crate) struct Terminals {
    /// What rules and tables call each.
    names: Vec<String>,
    /// What a line of tokens calls each. Here `'a'` needs no quotes to differ from a nonterminal `a`.
    words: Vec<String>,
    /// The words, and all other ways to type a terminal.
    spellings: FxHashMap<String, Symbol>,
}

impl Default for Terminals {
    /// Only [`END`] and [`UNKNOWN`].
    fn default() -> Terminals {
        let names = vec!["$".to_owned(), "?".to_owned()];
        Terminals {
            words: names.clone(),
            names,
            spellings: FxHashMap::default(),
        }
    }
}

impl Terminals {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, terminal: Symbol) -> &str {
        &self.names[terminal]
    }

    pub fn add(&mut self, name: &str, word: &str) {
        self.add_spelling(self.len(), word);
        self.names.push(name.into());
        self.words.push(word.into());
    }

    /// A spelling stays with the first terminal that has it.
    pub fn add_spelling(&mut self, terminal: Symbol, spelling: &str) {
        if !spelling.is_empty() {
            self.spellings.entry(spelling.into()).or_insert(terminal);
        }
    }
}

impl Grammar {
    /// The terminals that `line` spells; the longest match wins, so blanks are optional. Another word
    /// stands for the grammar's `id`, and a number for its `int`, where it has such terminals.
    pub fn tokens(&self, line: &str) -> Result<Vec<&str>, Error> {
        let (name_class, number_class) = (self.class_named(NAMES), self.class_named(NUMBERS));
        let mut tokens = Vec::new();
        let mut rest = line.trim();
        // How much of the line is left after the word that `rest` begins with.
        let mut after_word = rest.len();
        while !rest.is_empty() && !self.is_end_marker(rest) {
            if after_word >= rest.len() {
                after_word = rest
                    .trim_start_matches(|it: char| it.is_alphanumeric() || it == '_')
                    .len();
            }
            let word = &rest[..rest.len() - after_word];
            let class = match word.chars().next() {
                Some(first) if first.is_ascii_digit() => number_class,
                Some(_) => name_class,
                None => None,
            };
            let matches = self.typeable().filter(|(it, _)| rest.starts_with(it));
            let (terminal, length) = match (matches.max_by_key(|(it, _)| it.len()), class) {
                (Some((it, terminal)), _) if it.len() >= word.len() => (terminal, it.len()),
                (_, Some(class)) => (class, word.len()),
                (Some((it, terminal)), None) => (terminal, it.len()),
                (None, None) => {
                    let unknown = rest.split_whitespace().next().unwrap_or(rest);
                    return Err(self.no_terminal(unknown));
                }
            };
            tokens.push(self.word(terminal));
            rest = rest[length..].trim_start();
        }
        Ok(tokens)
    }

    /// The terminals with these spellings, and then the end marker.
    pub(crate) fn input(&self, tokens: &[&str]) -> Vec<Symbol> {
        let terminal = |token: &&str| self.terminal(token).unwrap_or(UNKNOWN);
        tokens.iter().map(terminal).chain([END]).collect()
    }

    /// What a line of tokens calls a terminal.
    pub(crate) fn word(&self, terminal: Symbol) -> &str {
        &self.terminals.words[terminal]
    }

    /// The terminal with this spelling, which is never the end marker.
    pub(crate) fn terminal(&self, spelling: &str) -> Option<Symbol> {
        let terminal = self.terminals.spellings.get(spelling);
        terminal.copied().filter(|&it| it != END)
    }

    fn is_end_marker(&self, rest: &str) -> bool {
        // No name is this long, and hashing all the rest at each token would take quadratic time.
        if rest.len() > 100 {
            return false;
        }
        match self.terminals.spellings.get(rest) {
            Some(&terminal) => terminal == END,
            None => rest == self.name(END),
        }
    }

    fn is_typeable(&self, terminal: Symbol) -> bool {
        terminal >= FIRST_TERMINAL
            && Some(terminal) != self.error
            && !self.written.contains_key(&terminal)
    }

    fn typeable(&self) -> impl Iterator<Item = (&str, Symbol)> {
        let spellings = self.terminals.spellings.iter();
        let pairs = spellings.map(|(spelling, &terminal)| (spelling.as_str(), terminal));
        pairs.filter(|&(_, terminal)| self.is_typeable(terminal))
    }

    /// The terminal that has the earliest of the `usual` names.
    fn class_named(&self, usual: &str) -> Option<Symbol> {
        let mut ranked = Vec::new();
        for (spelling, terminal) in self.typeable() {
            let plain = spelling.to_lowercase().replace(['_', '-', ' '], "");
            for core in PREFIXES.iter().filter_map(|it| plain.strip_prefix(it)) {
                let rank = usual.split(' ').position(|it| it == core);
                // Of `int` and `tint`, the first is meant.
                ranked.extend(rank.map(|rank| (rank, plain.len(), terminal)));
            }
        }
        ranked.into_iter().min().map(|(_, _, terminal)| terminal)
    }

    pub(crate) fn no_terminal(&self, name: &str) -> Error {
        let typeable = self.terminals().filter(|&it| self.is_typeable(it));
        let mut words: Vec<&str> = typeable.map(|it| self.word(it)).collect();
        if words.len() > MOST_LISTED {
            words.truncate(MOST_LISTED);
            words.push("…");
        }
        Error::new(format!(
            "`{name}` is no terminal of the grammar, which has: {}",
            words.join(" ")
        ))
    }
}
