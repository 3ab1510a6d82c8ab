//! The cheapest derivation from each symbol: in steps, for Obluková, or in costs, for Dion and Fischer.

use super::{Grammar, Symbol};

#[derive(Clone, Copy)]
pub(crate) struct Cheapest {
    /// `u64::MAX` if the symbol derives no string of terminals.
    pub weight: u64,
    /// The rule that a nonterminal's derivation begins with.
    pub rule: usize,
}

impl Grammar {
    /// Section 3.2 of Obluková: a terminal counts 0 steps, and a rule one more than its right side.
    /// Of two rules with one count, the earlier is taken.
    pub(crate) fn step_counts(&self) -> Vec<Cheapest> {
        let mut counts = self.cheapest(|_| 0, 1);
        for (number, rule) in self.rules.iter().enumerate().rev() {
            if weigh(&rule.body, 1, &counts) == counts[rule.head].weight {
                counts[rule.head].rule = number;
            }
        }
        counts
    }

    /// Every nonterminal starts at infinity, and the rules lower the weights until none can.
    pub(crate) fn cheapest(&self, terminal: impl Fn(Symbol) -> u64, step: u64) -> Vec<Cheapest> {
        let weight = |symbol| {
            if self.is_terminal(symbol) {
                terminal(symbol)
            } else {
                u64::MAX
            }
        };
        let mut best: Vec<Cheapest> = self
            .symbols()
            .map(|it| Cheapest {
                weight: weight(it),
                rule: 0,
            })
            .collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (number, rule) in self.rules.iter().enumerate() {
                let weight = weigh(&rule.body, step, &best);
                if weight < best[rule.head].weight {
                    best[rule.head] = Cheapest {
                        weight,
                        rule: number,
                    };
                    changed = true;
                }
            }
        }
        best
    }

    /// The terminals that `string` derives by the rules of `cheapest`, from left to right.
    pub(crate) fn derive(
        &self,
        string: &[Symbol],
        cheapest: &[Cheapest],
    ) -> impl Iterator<Item = Symbol> {
        let mut stack: Vec<Symbol> = string.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            loop {
                let top = stack.pop()?;
                if self.is_terminal(top) {
                    return Some(top);
                }
                stack.extend(self.rules[cheapest[top].rule].body.iter().rev());
            }
        })
    }
}

/// A finite sum stays finite, however large.
fn weigh(body: &[Symbol], step: u64, best: &[Cheapest]) -> u64 {
    let add = |sum: u64, &symbol: &Symbol| match best[symbol].weight {
        u64::MAX => None,
        weight => Some(sum.saturating_add(weight).min(u64::MAX - 1)),
    };
    body.iter().try_fold(step, add).unwrap_or(u64::MAX)
}
