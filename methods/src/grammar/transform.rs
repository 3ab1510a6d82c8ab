//! Removes left recursion and factors out common beginnings, as Aho, Lam, Sethi and Ullman do by hand
//! before they build an LL(1) table.

use rustc_hash::FxHashSet;

use super::{Grammar, Rule, Set, Sets, Symbol, propagate};
use crate::error::Budget;
use crate::read::MOST_RULES;
use crate::{Error, Warning};

type Body = Vec<Symbol>;

impl Grammar {
    /// A grammar of the same sentences that has no left recursion, and in which no two rules of one
    /// nonterminal begin with the same symbol. It need not be LL(1).
    ///
    /// It has no actions, no rules with `error` and no precedences. Its warnings tell of those.
    pub fn transformed(&self) -> Result<Grammar, Error> {
        let plain = self
            .as_written()
            .without_error_rules()?
            .without_midrule_actions();
        let mut grammar = plain.without_left_recursion()?;
        if grammar.left_recursive().is_some() {
            // The algorithm is sure to work only where no rule is empty and no symbol derives itself.
            let mut rewriting = Rewriting::new(&plain);
            rewriting.remove_empty_rules()?;
            rewriting.remove_chain_rules()?;
            grammar = rewriting.finish()?.without_left_recursion()?;
        }
        let mut rewriting = Rewriting::new(&grammar);
        rewriting.factor()?;
        let mut grammar = rewriting.finish()?;

        grammar.options = Default::default();
        grammar.precedence.clear();
        let losses = [
            (self.has_error_rules(), "rules with `error`"),
            (
                self.rules.iter().any(|it| it.precedence.is_some()),
                "precedences",
            ),
        ];
        for (_, what) in losses.into_iter().filter(|it| it.0) {
            let message = format!("the transformed grammar has no {what}");
            grammar.warnings.push(Warning::at(None, message));
        }
        Ok(grammar)
    }

    /// The first nonterminal that derives a string which begins with itself.
    pub(crate) fn left_recursive(&self) -> Option<Symbol> {
        let corners = self.left_corners();
        self.nonterminals().find(|&it| corners[it].contains(it))
    }

    /// For each symbol, those that can come first in what it derives in one step or more.
    fn left_corners(&self) -> Vec<Set> {
        let sets = Sets::new(self);
        let count = self.symbols().len();
        let mut corners = vec![Set::with_capacity(count); count];
        let mut flows = Vec::new();
        for rule in &self.rules {
            for &corner in sets.beginning(&rule.body) {
                corners[rule.head].insert(corner);
                flows.push((corner, rule.head));
            }
        }
        propagate(&mut corners, flows);
        corners
    }

    fn without_left_recursion(&self) -> Result<Grammar, Error> {
        let corners = self.left_corners();
        let mut rewriting = Rewriting::new(self);
        for head in self.nonterminals() {
            // The book substitutes each earlier nonterminal. Only one that leads back here needs it.
            for earlier in self.nonterminals().start..head {
                if corners[earlier].contains(head) && corners[head].contains(earlier) {
                    rewriting.substitute(earlier, head)?;
                }
            }
            rewriting.remove_immediate_recursion(head)?;
        }
        rewriting.finish()
    }
}

/// A grammar whose rules are being changed. Each vector is indexed by symbols.
struct Rewriting<'g> {
    grammar: &'g Grammar,
    start: Symbol,
    names: Vec<String>,
    bodies: Vec<Vec<Body>>,
    /// The symbol of `grammar` that each was made for. It is listed after that one.
    origins: Vec<Symbol>,
    /// For each symbol of `grammar`, the number of primes that its latest new nonterminal has.
    primes: Vec<usize>,
    taken: FxHashSet<String>,
    budget: Budget,
}

impl<'g> Rewriting<'g> {
    fn new(grammar: &'g Grammar) -> Rewriting<'g> {
        let names: Vec<String> = grammar
            .symbols()
            .map(|it| grammar.name(it).into())
            .collect();
        let mut bodies = vec![Vec::new(); names.len()];
        for rule in &grammar.rules[1..] {
            bodies[rule.head].push(rule.body.clone());
        }
        Rewriting {
            grammar,
            start: grammar.start(),
            taken: names.iter().cloned().collect(),
            names,
            bodies,
            origins: grammar.symbols().collect(),
            primes: vec![0; grammar.symbols().len()],
            budget: Budget::new("transformed grammar"),
        }
    }

    /// A new nonterminal, `A'` for `A`. Past three primes it gets a number.
    fn primed(&mut self, symbol: Symbol) -> Symbol {
        let origin = self.origins[symbol];
        let mut name = String::new();
        for count in self.primes[origin] + 1.. {
            let mark = if count <= 3 {
                "'".repeat(count)
            } else {
                format!("'{count}")
            };
            name = match self.names[origin].strip_suffix('>') {
                Some(opened) => format!("{opened}{mark}>"),
                None => format!("{}{mark}", self.names[origin]),
            };
            if self.taken.insert(name.clone()) {
                self.primes[origin] = count;
                break;
            }
        }
        self.names.push(name);
        self.bodies.push(Vec::new());
        self.origins.push(origin);
        self.names.len() - 1
    }

    /// Gives `head` these right sides, each of them once.
    fn set(&mut self, head: Symbol, mut bodies: Vec<Body>) -> Result<(), Error> {
        let mut seen = FxHashSet::default();
        bodies.retain(|body| seen.insert(body.clone()));
        self.check_count(bodies.len())?;
        self.bodies[head] = bodies;
        Ok(())
    }

    fn check_count(&self, rules: usize) -> Result<(), Error> {
        if rules > MOST_RULES {
            return Err(self.budget.exceeded(MOST_RULES, "rules"));
        }
        Ok(())
    }

    fn joined(&mut self, front: &[Symbol], back: &[Symbol]) -> Result<Body, Error> {
        self.budget.spend(8 + front.len() + back.len())?;
        Ok([front, back].concat())
    }

    /// With `B → δ1 | δ2`, each `A → B γ` becomes `A → δ1 γ | δ2 γ`.
    fn substitute(&mut self, b: Symbol, a: Symbol) -> Result<(), Error> {
        if !self.bodies[a].iter().any(|body| body.first() == Some(&b)) {
            return Ok(());
        }
        let mut bodies = Vec::new();
        for body in std::mem::take(&mut self.bodies[a]) {
            let Some(gamma) = body.strip_prefix(&[b]) else {
                bodies.push(body);
                continue;
            };
            for delta in self.bodies[b].clone() {
                bodies.push(self.joined(&delta, gamma)?);
            }
        }
        self.set(a, bodies)
    }

    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn remove_immediate_recursion(&mut self, a: Symbol) -> Result<(), Error> {
        self.bodies[a].retain(|body| *body != [a]);
        if !self.bodies[a].iter().any(|body| body.first() == Some(&a)) {
            return Ok(());
        }
        let tail = self.primed(a);
        for body in std::mem::take(&mut self.bodies[a]) {
            let (head, front) = match body.strip_prefix(&[a]) {
                Some(alpha) => (tail, alpha),
                None => (a, &body[..]),
            };
            let longer = self.joined(front, &[tail])?;
            self.bodies[head].push(longer);
        }
        self.bodies[tail].push(Vec::new());
        Ok(())
    }

    /// Each rule gets a form for each choice among its symbols that can be empty. Only a new start
    /// symbol keeps an empty rule.
    fn remove_empty_rules(&mut self) -> Result<(), Error> {
        let sets = Sets::new(self.grammar);
        for head in self.grammar.nonterminals() {
            let mut bodies = Vec::new();
            for body in std::mem::take(&mut self.bodies[head]) {
                let mut forms = vec![Vec::new()];
                for symbol in body {
                    let longer = forms.iter().map(|form| self.joined(form, &[symbol]));
                    let mut longer = longer.collect::<Result<Vec<_>, _>>()?;
                    if sets.is_nullable(&[symbol]) {
                        longer.append(&mut forms);
                    }
                    forms = longer;
                }
                bodies.extend(forms.into_iter().filter(|form| !form.is_empty()));
            }
            self.set(head, bodies)?;
        }
        if sets.is_nullable(&[self.start]) {
            let start = self.primed(self.start);
            self.bodies[start] = vec![vec![self.start], Vec::new()];
            self.start = start;
        }
        Ok(())
    }

    /// Each `A → B` gives way to the other rules of all that `B` leads to by such rules.
    fn remove_chain_rules(&mut self) -> Result<(), Error> {
        let old = self.bodies.clone();
        for head in self.grammar.nonterminals() {
            let mut bodies = Vec::new();
            let mut seen = FxHashSet::from_iter([head]);
            let mut pending = vec![head];
            while let Some(symbol) = pending.pop() {
                for body in &old[symbol] {
                    match body[..] {
                        [next] if !self.grammar.is_terminal(next) => {
                            pending.extend(seen.insert(next).then_some(next));
                        }
                        _ => bodies.push(self.joined(body, &[])?),
                    }
                }
            }
            self.set(head, bodies)?;
        }
        Ok(())
    }

    /// `A → α β1 | α β2` becomes `A → α A'` and `A' → β1 | β2`. Each new nonterminal has its turn too.
    fn factor(&mut self) -> Result<(), Error> {
        let mut head = self.grammar.nonterminals().start;
        while head < self.bodies.len() {
            let mut rest = std::mem::take(&mut self.bodies[head]);
            while let Some(first) = rest.first().cloned() {
                let begins_alike = |body: &mut Body| body.first() == first.first();
                let mut group: Vec<Body> = rest.extract_if(.., begins_alike).collect();
                if group.iter().all(|body| *body == first) {
                    self.bodies[head].push(first);
                    continue;
                }
                let shared =
                    |body: &Body| first.iter().zip(body).take_while(|(a, b)| a == b).count();
                let length = group.iter().map(shared).min().unwrap_or(0);
                for body in &mut group {
                    body.drain(..length);
                }
                group.sort_by_key(Vec::is_empty);
                let tail = self.primed(head);
                self.set(tail, group)?;
                let factored = self.joined(&first[..length], &[tail])?;
                self.bodies[head].push(factored);
            }
            head += 1;
        }
        Ok(())
    }

    fn finish(self) -> Result<Grammar, Error> {
        self.check_count(self.bodies.iter().map(Vec::len).sum())?;
        let first = self.grammar.nonterminals().start;
        let mut order: Vec<Symbol> = (first..self.names.len()).collect();
        // The start symbol comes first, so that the printed grammar can be read again.
        order.sort_by_key(|&it| {
            (
                it != self.start,
                self.origins[it] != self.origins[self.start],
                self.origins[it],
            )
        });
        let mut numbers: Vec<Symbol> = (0..self.names.len()).collect();
        for (index, &symbol) in order.iter().enumerate() {
            numbers[symbol] = first + index;
        }
        let mut rules = Vec::new();
        for &head in &order {
            for body in &self.bodies[head] {
                let body = body.iter().map(|&symbol| numbers[symbol]).collect();
                rules.push(Rule::new(numbers[head], body));
            }
        }
        let names = order.iter().map(|&it| self.names[it].clone()).collect();
        let mut grammar = self.grammar.clone();
        grammar.set_rules(names, numbers[self.start], rules);
        let mut grammar = grammar.restricted(|_| true).unwrap_or(grammar);
        grammar.renumber_rules();
        grammar.check_derivations()?;
        Ok(grammar)
    }
}
