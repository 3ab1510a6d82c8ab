//! A grammar as its file has it, in either notation, and how its symbols get their numbers.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::name_terminals;
use crate::grammar::{
    Associativity, END, Effects, FIRST_TERMINAL, Grammar, MIDRULE_PREFIX, Options, Precedence,
    Rule, Symbol,
};
use crate::{Error, Warning};

pub(crate) const MOST_RULES: usize = 5000;
const MOST_TERMINALS: usize = 1000;
const LONGEST_RULE: usize = 100;

/// Two mentions are of one symbol if they have one key.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Name(String),
    /// `'+'`, however it is escaped.
    Character(u8),
    /// `"while"`, or any terminal in the notation of textbooks.
    Text(String),
}

/// A symbol at one place in the file.
#[derive(Clone)]
pub(super) struct Mention {
    pub key: Key,
    /// The symbol without its quotes.
    pub text: String,
    pub written: String,
    pub offset: usize,
}

impl Mention {
    pub fn name(name: &str, offset: usize) -> Mention {
        Mention {
            key: Key::Name(name.into()),
            text: name.into(),
            written: name.into(),
            offset,
        }
    }

    fn is_midrule_action(&self) -> bool {
        self.written.starts_with(MIDRULE_PREFIX)
    }

    fn error(&self, predicate: &str) -> Error {
        Error::at(self.offset, format!("`{}` {predicate}", self.written))
    }
}

pub(super) struct DraftRule {
    pub head: Mention,
    pub body: Vec<Mention>,
    /// The terminal after `%prec`.
    pub precedence: Option<Mention>,
    pub effects: Effects,
    /// The place of the sign that begins this alternative.
    offset: usize,
}

impl DraftRule {
    pub fn new(head: Mention, offset: usize) -> DraftRule {
        DraftRule {
            head,
            body: Vec::new(),
            precedence: None,
            effects: Effects::default(),
            offset,
        }
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// The symbols that `%token`, `%left` and the like declare.
    pub tokens: Vec<Mention>,
    /// From `%token PLUS "+"`: each token with its alias.
    pub aliases: Vec<(Mention, Mention)>,
    /// From `%token END 0`.
    pub end: Option<Mention>,
    /// From `%nterm`.
    pub nonterminals: Vec<Mention>,
    /// From `%type`.
    pub typed: Vec<Mention>,
    /// From `%start`.
    pub starts: Vec<Mention>,
    pub first_head: Option<Mention>,
    /// From `%written` and `%invisible`.
    pub written: Vec<(Mention, Option<Mention>)>,
    /// From `%no-default-prec`.
    pub needs_explicit_precedence: bool,
    /// The sums of the `%expect` and of the `%expect-rr` within rules.
    pub expected_by_rules: (usize, usize),
    pub options: Options,
    /// Where the rules begin.
    pub rules_offset: usize,
    /// The levels of precedence, the lowest first.
    levels: Vec<(Associativity, Vec<Mention>)>,
    rules: Vec<DraftRule>,
    midrule_actions: usize,
    warnings: Vec<Warning>,
}

impl Draft {
    pub fn warn(&mut self, offset: usize, message: impl Into<String>) {
        self.warnings.push(Warning::at(offset, message));
    }

    pub fn add_level(&mut self, associativity: Associativity, terminals: Vec<Mention>) {
        self.tokens.extend(terminals.iter().cloned());
        self.levels.push((associativity, terminals));
    }

    pub fn add_rule(&mut self, rule: DraftRule) -> Result<(), Error> {
        let offset = rule.offset;
        let symbols = rule.body.iter().filter(|it| !it.is_midrule_action());
        within(symbols.count(), LONGEST_RULE, "symbols in one rule", offset)?;
        self.midrule_actions += usize::from(rule.head.is_midrule_action());
        self.rules.push(rule);
        within(self.midrule_actions, MOST_RULES, "midrule actions", offset)?;
        let written_rules = self.rules.len() - self.midrule_actions;
        within(written_rules, MOST_RULES, "rules", offset)
    }

    /// `start` takes the place of the file's own start symbol.
    pub fn into_grammar(mut self, start: Option<&str>) -> Result<Grammar, Error> {
        if self.rules.is_empty() {
            return Err(Error::at(self.rules_offset, "the grammar has no rules"));
        }
        let mut symbols = Symbols::default();
        symbols.number_terminals(&mut self)?;
        let written = symbols.written_forms(&self)?;
        symbols.number_nonterminals(&mut self)?;

        let start = self.start_symbol(start, &symbols)?;
        let precedence = self.precedences(&symbols)?;
        let mut rules = Vec::new();
        for rule in &self.rules {
            rules.push(self.numbered(rule, &symbols, &precedence)?);
        }
        let names = symbols.nonterminals.iter().map(|it| it.written.clone());
        let nonterminals: Vec<String> = names.collect();
        let terminals = name_terminals(&symbols.terminals, &nonterminals, &mut self.warnings);

        let mut grammar = Grammar::with_terminals(terminals, nonterminals, start, rules);
        grammar.error = symbols.error;
        grammar.precedence = precedence;
        grammar.written = written;
        grammar.options = self.options;
        let (shift_reduce, reduce_reduce) = self.expected_by_rules;
        if shift_reduce + reduce_reduce > 0 {
            grammar.options.shift_reduce.get_or_insert(shift_reduce);
            grammar.options.reduce_reduce.get_or_insert(reduce_reduce);
        }
        grammar.warnings = self.warnings;
        let places: Vec<usize> = symbols.nonterminals.iter().map(|it| it.offset).collect();
        grammar.without_useless_symbols(&places)
    }

    fn start_symbol(&mut self, chosen: Option<&str>, symbols: &Symbols) -> Result<Symbol, Error> {
        let nonterminal = |key: &Key| {
            symbols
                .numbers
                .get(key)
                .filter(|&&it| symbols.is_nonterminal(it))
        };
        if let Some(name) = chosen {
            let keys = [name.to_owned(), format!("<{name}>")].map(Key::Name);
            let start = keys.iter().find_map(nonterminal).copied();
            return start
                .ok_or_else(|| Error::new(format!("the start symbol `{name}` has no rule")));
        }
        let first = self.starts.first().or(self.first_head.as_ref());
        let first = first.unwrap_or(&self.rules[0].head).clone();
        if let Some(other) = self.starts.iter().find(|it| it.key != first.key) {
            let message = format!(
                "the lab has one start symbol at a time, and takes `{}`; `--start {}` takes this one",
                first.written, other.written
            );
            self.warn(other.offset, message);
        }
        let start = nonterminal(&first.key).copied();
        start.ok_or_else(|| first.error("is the start symbol, but has no rule"))
    }

    fn precedences(&self, symbols: &Symbols) -> Result<FxHashMap<Symbol, Precedence>, Error> {
        let mut precedences = FxHashMap::default();
        for (level, (associativity, terminals)) in self.levels.iter().enumerate() {
            let precedence = Precedence {
                level,
                associativity: *associativity,
            };
            for terminal in terminals {
                if precedences
                    .insert(symbols.number(terminal)?, precedence)
                    .is_some()
                {
                    return Err(terminal.error("has a precedence already"));
                }
            }
        }
        Ok(precedences)
    }

    fn numbered(
        &self,
        rule: &DraftRule,
        symbols: &Symbols,
        precedences: &FxHashMap<Symbol, Precedence>,
    ) -> Result<Rule, Error> {
        let body = rule.body.iter().map(|it| symbols.number(it));
        let mut numbered = Rule::new(symbols.number(&rule.head)?, body.collect::<Result<_, _>>()?);
        let deciding_terminal = match &rule.precedence {
            Some(terminal) => Some(symbols.number(terminal)?),
            None if self.needs_explicit_precedence => None,
            None => numbered
                .body
                .iter()
                .copied()
                .rfind(|&it| !symbols.is_nonterminal(it)),
        };
        numbered.precedence = deciding_terminal.and_then(|it| precedences.get(&it).copied());
        numbered.effects = rule.effects.clone();
        numbered.offset = Some(rule.body.first().map_or(rule.offset, |it| it.offset));
        Ok(numbered)
    }
}

fn within(count: usize, limit: usize, unit: &str, offset: usize) -> Result<(), Error> {
    if count > limit {
        let message = format!("the grammar passes the limit of {limit} {unit}");
        return Err(Error::at(offset, message));
    }
    Ok(())
}

#[derive(Default)]
struct Symbols {
    numbers: FxHashMap<Key, Symbol>,
    /// For each terminal, its first mention and then its aliases.
    terminals: Vec<Vec<Mention>>,
    nonterminals: Vec<Mention>,
    error: Option<Symbol>,
}

impl Symbols {
    fn is_nonterminal(&self, symbol: Symbol) -> bool {
        symbol >= self.terminals.len()
    }

    fn number(&self, mention: &Mention) -> Result<Symbol, Error> {
        let number = self.numbers.get(&mention.key).copied();
        number.ok_or_else(|| mention.error("has no rule, and no `%token` declares it"))
    }

    fn add_terminal(&mut self, mention: &Mention) -> Result<Symbol, Error> {
        if let Some(&known) = self.numbers.get(&mention.key) {
            return Ok(known);
        }
        let symbol = self.terminals.len();
        self.terminals.push(Vec::new());
        self.add_name(symbol, mention);
        let count = self.terminals.len() - FIRST_TERMINAL - usize::from(self.error.is_some());
        within(count, MOST_TERMINALS, "terminals", mention.offset)?;
        Ok(symbol)
    }

    fn add_name(&mut self, terminal: Symbol, mention: &Mention) {
        if self.numbers.insert(mention.key.clone(), terminal).is_none() {
            self.terminals[terminal].push(mention.clone());
        }
    }

    /// Numbers the terminals in the order in which the file first has them.
    fn number_terminals(&mut self, draft: &mut Draft) -> Result<(), Error> {
        self.terminals.resize(FIRST_TERMINAL, Vec::new());
        if let Some(end) = &draft.end {
            self.add_name(END, end);
        }
        self.predefined_terminals(draft)?;

        // A file may use an alias before it declares it, and the token then takes that place.
        let mut token_of: FxHashMap<&Key, &Mention> = FxHashMap::default();
        let mut aliased = FxHashSet::default();
        for (token, alias) in &draft.aliases {
            if !token_of.contains_key(&alias.key) && aliased.insert(&token.key) {
                token_of.insert(&alias.key, token);
            }
        }
        let in_bodies = draft.rules.iter().flat_map(|rule| &rule.body);
        let literals = in_bodies.filter(|it| !matches!(it.key, Key::Name(_)));
        for mention in draft.tokens.iter().chain(literals) {
            self.add_terminal(token_of.get(&mention.key).copied().unwrap_or(mention))?;
        }
        for (token, alias) in &draft.aliases {
            if token_of
                .get(&alias.key)
                .is_some_and(|it| it.key == token.key)
            {
                self.add_name(self.number(token)?, alias);
            } else {
                let message = format!(
                    "{} is no alias of `{}`: a token has one alias, and an alias one token",
                    alias.written, token.written
                );
                draft.warnings.push(Warning::at(alias.offset, message));
            }
        }
        for terminal in draft
            .rules
            .iter()
            .filter_map(|rule| rule.precedence.as_ref())
        {
            if !self.numbers.contains_key(&terminal.key) {
                let message = format!("`{}` has no precedence to give", terminal.written);
                draft.warnings.push(Warning::at(terminal.offset, message));
                self.add_terminal(terminal)?;
            }
        }
        Ok(())
    }

    /// The terminals that need no declaration. Each gets a number only if the file has it.
    fn predefined_terminals(&mut self, draft: &Draft) -> Result<(), Error> {
        let heads: FxHashSet<&Key> = draft.rules.iter().map(|rule| &rule.head.key).collect();
        let in_rules = draft
            .rules
            .iter()
            .flat_map(|rule| rule.body.iter().chain(&rule.precedence));
        for mention in draft.tokens.iter().chain(in_rules) {
            match &mention.key {
                key if heads.contains(key) => {}
                Key::Name(name) if name == "error" || name == "YYerror" => {
                    let error = self.add_terminal(&Mention::name("error", mention.offset))?;
                    self.error = Some(error);
                    self.add_name(error, mention);
                }
                Key::Name(name) if name == "YYEOF" => self.add_name(END, mention),
                Key::Name(name) if name == "YYUNDEF" => _ = self.add_terminal(mention)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// `%written` and `%invisible` find a terminal in either kind of quotes, or in none.
    fn written_forms(&mut self, draft: &Draft) -> Result<FxHashMap<Symbol, Option<Symbol>>, Error> {
        let mut written = FxHashMap::default();
        for (variant, plain) in &draft.written {
            let missing = || Error::at(variant.offset, "no rule has this terminal");
            let variant = self.terminal_like(variant).ok_or_else(missing)?;
            let plain = match plain {
                Some(plain) if let Some(known) = self.terminal_like(plain) => Some(known),
                Some(plain) => Some(self.add_terminal(plain)?),
                None => None,
            };
            written.insert(variant, plain);
        }
        Ok(written)
    }

    fn terminal_like(&self, mention: &Mention) -> Option<Symbol> {
        let has_text = |names: &Vec<Mention>| names.iter().any(|it| it.text == mention.text);
        let exact = self.numbers.get(&mention.key).copied();
        let terminal = exact.or_else(|| self.terminals.iter().position(has_text));
        terminal.filter(|&it| it != END)
    }

    fn number_nonterminals(&mut self, draft: &mut Draft) -> Result<(), Error> {
        let first = Grammar::first_nonterminal(self.terminals.len() - FIRST_TERMINAL);
        let heads = draft.rules.iter().map(|rule| &rule.head);
        for head in heads.chain(&draft.nonterminals) {
            let next = first + self.nonterminals.len();
            let symbol = *self.numbers.entry(head.key.clone()).or_insert(next);
            if symbol == next {
                self.nonterminals.push(head.clone());
            } else if !self.is_nonterminal(symbol) {
                return Err(head.error("is used as a terminal, so it can have no rule"));
            }
        }
        for name in &draft.typed {
            if !self.numbers.contains_key(&name.key) {
                let message = format!("`{}` has a type, but no rule and no `%token`", name.written);
                draft.warnings.push(Warning::at(name.offset, message));
            }
        }
        Ok(())
    }
}
