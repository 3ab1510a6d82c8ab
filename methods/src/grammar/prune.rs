//! Grammars with fewer rules: without the useless ones, those with `error`, or the midrule actions.

use super::{Grammar, Rule, Symbol};
use crate::{Error, Warning};

/// The limit for the shortest derivation from a symbol, which a repair may have to insert.
const MOST_STEPS: u64 = 10_000;

impl Grammar {
    /// Leaves out each nonterminal that is in the derivation of no sentence, with a warning.
    /// `places` has the offset of each nonterminal.
    pub(crate) fn without_useless_symbols(mut self, places: &[usize]) -> Result<Grammar, Error> {
        let first = self.nonterminals().start;
        let productive = self.productive(|_| true);
        let derives_nothing = "derives no string of terminals: none of its rules ever ends";
        let Some(mut useful) = self.restricted(|_| true) else {
            let message = format!("`{}` {derives_nothing}", self.name(self.start()));
            return Err(Error::at(places[self.start() - first], message));
        };
        let reached = self.reached(|rule| rule.body.iter().all(|&it| productive[it]));
        let mut warnings = std::mem::take(&mut self.warnings);
        for symbol in self.nonterminals() {
            let reason = if reached[symbol] || self.is_midrule_action(symbol) {
                continue;
            } else if self.rules_of(symbol).is_empty() {
                "has no rule"
            } else if !productive[symbol] {
                derives_nothing
            } else {
                "is never reached from the start symbol"
            };
            let message = format!(
                "`{}` is useless, and is left out: it {reason}",
                self.name(symbol)
            );
            warnings.push(Warning::at(places[symbol - first], message));
        }
        warnings.sort_by_key(|warning| warning.offset);
        useful.warnings = warnings;
        useful.renumber_rules();
        useful.check_derivations()?;
        Ok(useful)
    }

    pub(crate) fn is_error_rule(&self, rule: &Rule) -> bool {
        self.error.is_some_and(|error| rule.body.contains(&error))
    }

    pub(crate) fn has_error_rules(&self) -> bool {
        self.rules.iter().any(|rule| self.is_error_rule(rule))
    }

    /// The grammar of the correct texts, for each method but yacc's own.
    pub(crate) fn without_error_rules(&self) -> Result<Grammar, Error> {
        let Some(grammar) = self.restricted(|rule| !self.is_error_rule(rule)) else {
            let first = self.rules.iter().find(|rule| self.is_error_rule(rule));
            let mut error = Error::new("the start symbol derives nothing without `error`");
            error.offset = first.and_then(|rule| rule.offset);
            return Err(error);
        };
        grammar.check_derivations()?;
        Ok(grammar)
    }

    pub(crate) fn without_midrule_actions(&self) -> Grammar {
        let mut plain = self.clone();
        for rule in &mut plain.rules {
            rule.body.retain(|&symbol| !self.is_midrule_action(symbol));
        }
        plain.restricted(|_| true).unwrap_or(plain)
    }

    /// The grammar of the allowed rules that are of use, if any are. The terminals keep their numbers.
    pub(super) fn restricted(&self, is_allowed: impl Fn(&Rule) -> bool) -> Option<Grammar> {
        let productive = self.productive(&is_allowed);
        if !productive[self.start()] {
            return None;
        }
        let is_usable =
            |rule: &Rule| is_allowed(rule) && rule.body.iter().all(|&it| productive[it]);
        let reached = self.reached(is_usable);

        let mut numbers: Vec<Symbol> = self.symbols().collect();
        let mut names = Vec::new();
        for symbol in self.nonterminals().filter(|&it| reached[it]) {
            numbers[symbol] = self.nonterminals().start + names.len();
            names.push(self.name(symbol).to_owned());
        }
        let mut rules = self.rules[1..].to_vec();
        rules.retain(|rule| reached[rule.head] && is_usable(rule));
        for rule in &mut rules {
            rule.head = numbers[rule.head];
            rule.body = rule.body.iter().map(|&symbol| numbers[symbol]).collect();
        }
        let mut grammar = self.clone();
        grammar.set_rules(names, numbers[self.start()], rules);
        Some(grammar)
    }

    /// For each symbol, whether the allowed rules derive a string of terminals from it.
    fn productive(&self, is_allowed: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let mut productive: Vec<bool> = self.symbols().map(|it| self.is_terminal(it)).collect();
        let mut pending: Vec<&Rule> = self
            .rules
            .iter()
            .rev()
            .filter(|it| is_allowed(it))
            .collect();
        loop {
            let count = pending.len();
            pending.retain(|rule| {
                productive[rule.head] |= rule.body.iter().all(|&it| productive[it]);
                !productive[rule.head]
            });
            if pending.len() == count {
                return productive;
            }
        }
    }

    /// For each symbol, whether the usable rules lead to it from the start symbol.
    fn reached(&self, is_usable: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.symbols().len()];
        let mut pending = vec![self.start()];
        while let Some(symbol) = pending.pop() {
            if !reached[symbol] {
                reached[symbol] = true;
                let rules = self.rules_of(symbol).iter().map(|&it| &self.rules[it]);
                pending.extend(rules.filter(|it| is_usable(it)).flat_map(|it| &it.body));
            }
        }
        reached
    }

    pub(super) fn check_derivations(&self) -> Result<(), Error> {
        let counts = self.step_counts();
        // The last is blamed, as it is the likeliest cause of the others.
        let Some(symbol) = self
            .nonterminals()
            .rfind(|&it| counts[it].weight > MOST_STEPS)
        else {
            return Ok(());
        };
        let message = format!(
            "the shortest derivation from `{}` passes the limit of {MOST_STEPS} steps",
            self.name(symbol)
        );
        Err(Error::at(self.rules[counts[symbol].rule].offset, message))
    }
}
