//! The tables `S` and `Insert` of section 3.2, for the trailing part of every item.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::Error;
use crate::error::Budget;
use crate::grammar::{Grammar, Symbol};
use crate::lr::Item;

/// A string of terminals, and the cost of inserting it. Where the paper has `?`, there is no entry.
#[derive(Clone, Default)]
pub(super) struct Costed {
    pub cost: u64,
    pub string: Vec<Symbol>,
}

impl Costed {
    pub fn cat(&self, other: &Costed, budget: &mut Budget) -> Result<Costed, Error> {
        budget.spend(1 + (self.string.len() + other.string.len()) / 4)?;
        Ok(Costed {
            cost: self.cost.saturating_add(other.cost),
            string: [&self.string[..], &other.string].concat(),
        })
    }
}

/// The cheapest string found so far for each key.
pub(super) type Cheapest = BTreeMap<usize, Costed>;

/// Enters `left cat right` under `key` if it is the cheapest so far, and says whether it was.
pub(super) fn offer(
    table: &mut Cheapest,
    key: usize,
    (left, right): (&Costed, &Costed),
    budget: &mut Budget,
) -> Result<bool, Error> {
    budget.spend(1)?;
    let is_better = table
        .get(&key)
        .is_none_or(|old| left.cost.saturating_add(right.cost) < old.cost);
    if is_better {
        table.insert(key, left.cat(right, budget)?);
    }
    Ok(is_better)
}

/// Dijkstra's algorithm: the cheapest string along the labelled `edges` from `start` to each symbol.
/// `backwards` puts each label before the string so far, not after it.
pub(super) fn cheapest_paths(
    start: Symbol,
    edges: &BTreeMap<Symbol, Vec<(Symbol, &Costed)>>,
    backwards: bool,
    budget: &mut Budget,
) -> Result<Cheapest, Error> {
    let mut paths = Cheapest::from([(start, Costed::default())]);
    let mut queue = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((cost, from))) = queue.pop() {
        let path = paths[&from].clone();
        for &(to, label) in edges
            .get(&from)
            .filter(|_| cost == path.cost)
            .into_iter()
            .flatten()
        {
            if offer(
                &mut paths,
                to,
                if backwards {
                    (label, &path)
                } else {
                    (&path, label)
                },
                budget,
            )? {
                queue.push(Reverse((paths[&to].cost, to)));
            }
        }
    }
    Ok(paths)
}

/// Both tables are indexed by rule, then by dot.
pub(super) struct Strings {
    least: Vec<Vec<Costed>>,
    insert: Vec<Vec<Cheapest>>,
}

impl Strings {
    pub fn new(grammar: &Grammar, costs: &[u64], budget: &mut Budget) -> Result<Strings, Error> {
        let least = least_strings(grammar, costs, budget)?;
        let insert = insertions(grammar, &least, budget)?;
        let mut strings = Strings {
            least: Vec::new(),
            insert: Vec::new(),
        };
        for rule in &grammar.rules {
            let mut least_of_rest = vec![Costed::default(); rule.body.len() + 1];
            let mut insert_of_rest = vec![Cheapest::new(); rule.body.len() + 1];
            for (dot, &symbol) in rule.body.iter().enumerate().rev() {
                least_of_rest[dot] = least[symbol].cat(&least_of_rest[dot + 1], budget)?;
                let mut row = insert[symbol].clone();
                budget.spend(row.values().map(|it| 1 + it.string.len() / 4).sum())?;
                for (&terminal, later) in &insert_of_rest[dot + 1] {
                    offer(&mut row, terminal, (&least[symbol], later), budget)?;
                }
                insert_of_rest[dot] = row;
            }
            strings.least.push(least_of_rest);
            strings.insert.push(insert_of_rest);
        }
        Ok(strings)
    }

    /// `S(β)`: the cheapest string that the trailing part `β` of the item derives.
    pub fn least(&self, item: Item) -> &Costed {
        &self.least[item.rule][item.dot]
    }

    /// `Insert(β, a)`, for each `a`: the cheapest `t` such that `β` derives `t a …`.
    pub fn insert(&self, item: Item) -> &Cheapest {
        &self.insert[item.rule][item.dot]
    }
}

/// `S(X)`, for each symbol.
fn least_strings(
    grammar: &Grammar,
    costs: &[u64],
    budget: &mut Budget,
) -> Result<Vec<Costed>, Error> {
    let cheapest = grammar.cheapest(|terminal| costs[terminal], 0);
    let derive = |symbol: Symbol| {
        let (mut string, mut stack) = (Vec::new(), vec![symbol]);
        while let Some(top) = stack.pop() {
            budget.spend(1)?;
            if grammar.is_terminal(top) {
                string.push(top);
            } else {
                stack.extend(grammar.rules[cheapest[top].rule].body.iter().rev());
            }
        }
        Ok(Costed {
            cost: cheapest[symbol].weight,
            string,
        })
    };
    grammar.symbols().map(derive).collect()
}

/// `Insert(X, a)`, for each symbol. A rule `A → α X β` leads from `X` to `A`, and puts `S(α)` in front.
fn insertions(
    grammar: &Grammar,
    least: &[Costed],
    budget: &mut Budget,
) -> Result<Vec<Cheapest>, Error> {
    let mut steps = Vec::new();
    for rule in &grammar.rules {
        let mut before = Costed::default();
        for &symbol in &rule.body {
            let longer = before.cat(&least[symbol], budget)?;
            steps.push((symbol, rule.head, std::mem::replace(&mut before, longer)));
        }
    }
    let mut edges: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
    steps
        .iter()
        .for_each(|(from, to, label)| edges.entry(*from).or_default().push((*to, label)));
    let mut table = vec![Cheapest::new(); grammar.symbols().len()];
    for terminal in grammar.terminals() {
        for (symbol, string) in cheapest_paths(terminal, &edges, true, budget)? {
            table[symbol].insert(terminal, string);
        }
    }
    Ok(table)
}
