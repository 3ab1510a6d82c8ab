//! Floyd's precedence relations between the terminals of an operator grammar.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::Error;
use crate::grammar::{END, Grammar, Set, Symbol, Winner, propagate};

/// `Less` is `⋖`, `Equal` is `≐` and `Greater` is `⋗`.
const SIGNS: [(Ordering, char); 3] = [
    (Ordering::Less, '⋖'),
    (Ordering::Equal, '≐'),
    (Ordering::Greater, '⋗'),
];

pub(crate) struct Relations {
    /// For each pair of terminals and each of the [`SIGNS`], the first rule that puts it between them.
    pairs: Vec<Vec<[Option<u32>; 3]>>,
    /// The terminals that some rule has after a nonterminal, and those that some rule has before one.
    pub after_operand: Set,
    pub before_operand: Set,
}

impl Relations {
    pub fn new(grammar: &Grammar) -> Result<Relations, Error> {
        check_operator_grammar(grammar)?;
        let count = grammar.terminals().len();
        let (leading, trailing) = (outermost(grammar, false), outermost(grammar, true));
        let none = || Set::with_capacity(count);
        let mut all = Relations {
            pairs: vec![vec![[None; 3]; count]; count],
            after_operand: none(),
            before_operand: none(),
        };
        for (rule, body) in (0..)
            .zip(grammar.rules.iter().map(|rule| &rule.body))
            .skip(1)
        {
            let terminals = grammar.terminals_in(body);
            terminals
                .windows(2)
                .for_each(|pair| all.add(pair[0], Ordering::Equal, pair[1], rule));
            for pair in body.windows(2) {
                if !grammar.is_terminal(pair[1]) {
                    leading[pair[1]]
                        .ones()
                        .for_each(|right| all.add(pair[0], Ordering::Less, right, rule));
                    all.before_operand.insert(pair[0]);
                } else if !grammar.is_terminal(pair[0]) {
                    trailing[pair[0]]
                        .ones()
                        .for_each(|left| all.add(left, Ordering::Greater, pair[1], rule));
                    all.after_operand.insert(pair[1]);
                }
            }
        }
        all.settle_by_declarations(grammar);
        Ok(all)
    }

    fn add(&mut self, left: Symbol, relation: Ordering, right: Symbol, rule: u32) {
        self.pairs[left][right][(relation as isize + 1) as usize].get_or_insert(rule);
    }

    /// The precedences decide between `⋖` and `⋗`, or for neither, unless one of the terminals can also
    /// stand without its operand between them, as a `-` that is both monadic and dyadic can.
    fn settle_by_declarations(&mut self, grammar: &Grammar) {
        let bodies = || grammar.rules.iter().map(|rule| &rule.body);
        let (first, last): (Set, Set) = (
            bodies().filter_map(|it| it.first().copied()).collect(),
            bodies().filter_map(|it| it.last().copied()).collect(),
        );
        // As in an LR table, it is the rule of the left terminal whose precedence counts.
        let mut of_rules = BTreeMap::new();
        for rule in &grammar.rules {
            if let Some(&left) = rule.body.iter().rfind(|&&it| grammar.is_terminal(it)) {
                of_rules.entry(left).or_insert(rule.precedence);
            }
        }
        for (left, of_left) in of_rules.into_iter().filter(|it| !last.contains(it.0)) {
            for (&right, &of_right) in grammar
                .precedence
                .iter()
                .filter(|it| !first.contains(*it.0))
            {
                if let [less @ Some(_), None, greater @ Some(_)] = &mut self.pairs[left][right] {
                    match of_left.and_then(|it| it.against(of_right)) {
                        Some(Winner::Left) => *less = None,
                        Some(Winner::Right) => *greater = None,
                        Some(Winner::Neither) => (*less, *greater) = (None, None),
                        None => {}
                    }
                }
            }
        }
    }

    fn held(&self, left: Symbol, right: Symbol) -> impl Iterator<Item = (Ordering, char, u32)> {
        SIGNS
            .into_iter()
            .zip(self.pairs[left][right])
            .filter_map(|((order, sign), rule)| Some((order, sign, rule?)))
    }

    pub fn between(&self, left: Symbol, right: Symbol) -> Option<Ordering> {
        self.held(left, right).next().map(|it| it.0)
    }

    pub fn signs(&self, left: Symbol, right: Symbol) -> String {
        self.held(left, right).map(|it| it.1).collect()
    }

    /// An operator precedence grammar has at most one relation for each pair.
    pub fn check(&self, grammar: &Grammar) -> Result<(), Error> {
        let mut pairs = grammar
            .terminals()
            .flat_map(|left| grammar.terminals().map(move |right| (left, right)));
        let Some((left, right)) = pairs.find(|&(left, right)| self.held(left, right).count() > 1)
        else {
            return Ok(());
        };
        let describe = |(_, sign, rule): (_, char, u32)| {
            format!(
                "`{}` {sign} `{}` by `{}`",
                grammar.name(left),
                grammar.name(right),
                grammar.rule_text(rule as usize)
            )
        };
        let both: Vec<String> = self.held(left, right).map(describe).collect();
        Err(Error::new(format!(
            "the grammar is no operator precedence grammar: {}",
            both.join(", but ")
        )))
    }
}

fn check_operator_grammar(grammar: &Grammar) -> Result<(), Error> {
    let start_recurs = grammar
        .rules
        .iter()
        .skip(1)
        .any(|rule| rule.body.contains(&grammar.start()));
    for (number, rule) in grammar.rules.iter().enumerate() {
        let fault = if rule.body.is_empty() && (rule.head != grammar.start() || start_recurs) {
            "is empty"
        } else if number > 0 && rule.body.contains(&END) {
            "has the end marker"
        } else if rule
            .body
            .windows(2)
            .any(|pair| pair.iter().all(|&symbol| !grammar.is_terminal(symbol)))
        {
            "has two nonterminals side by side"
        } else {
            continue;
        };
        return Err(Error::new(format!(
            "the grammar is no operator grammar: `{}` {fault}",
            grammar.rule_text(number)
        )));
    }
    Ok(())
}

/// For each nonterminal, the terminals that can be the first, or the `last`, in what it derives.
fn outermost(grammar: &Grammar, last: bool) -> Vec<Set> {
    let mut flows = Vec::new();
    for rule in &grammar.rules {
        let mut body = rule.body.clone();
        if last {
            body.reverse();
        }
        let reach = body
            .iter()
            .position(|&symbol| grammar.is_terminal(symbol))
            .map_or(body.len(), |index| index + 1);
        flows.extend(body[..reach].iter().map(|&symbol| (symbol, rule.head)));
    }
    let mut sets = grammar.singletons();
    propagate(&mut sets, flows);
    sets
}
