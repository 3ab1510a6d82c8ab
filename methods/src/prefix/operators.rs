//! An operator precedence grammar as section 7 sees it: each rule is `α0 τ1 α1 … τn αn`.

use std::cmp::Ordering;

use super::Relations;
use crate::Error;
use crate::grammar::{Grammar, Set, Symbol, propagate};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Operator,
    Opener,
    Middler,
    Closer,
}

impl Role {
    pub const ALL: [Role; 4] = [Role::Operator, Role::Opener, Role::Middler, Role::Closer];

    pub fn name(self) -> &'static str {
        ["operator", "opener", "middler", "closer"][self as usize]
    }

    fn of(index: usize, count: usize) -> Role {
        match index {
            _ if count == 1 => Role::Operator,
            0 => Role::Opener,
            _ if index + 1 == count => Role::Closer,
            _ => Role::Middler,
        }
    }
}

/// The rules that have the terminals `τ1 … τn`.
pub(crate) struct Skeleton {
    pub terminals: Vec<Symbol>,
    pub forms: Vec<Form>,
}

pub(crate) struct Form {
    pub rule: usize,
    /// `α0` to `αn`, each a nonterminal or empty.
    pub operands: Vec<Option<Symbol>>,
}

pub(crate) struct Operators {
    pub grammar: Grammar,
    pub skeletons: Vec<Skeleton>,
    /// `None` for a terminal that no rule has.
    pub roles: Vec<Option<Role>>,
    /// For each opener and middler, the terminals that can occur before its bracket goes on.
    pub holds: Vec<Set>,
    /// For each nonterminal, those that derive it by chain rules, itself among them.
    pub above: Vec<Set>,
    relations: Relations,
}

impl Operators {
    pub fn new(grammar: &Grammar) -> Result<Operators, Error> {
        let relations = Relations::new(grammar)?;
        let skeletons = skeletons(grammar);
        let roles = roles(grammar, &skeletons)?;
        relations.check(grammar)?;
        let (holds, above) = (holds(grammar, &skeletons), above(grammar));
        Ok(Operators {
            grammar: grammar.clone(),
            skeletons,
            roles,
            holds,
            above,
            relations,
        })
    }

    /// The extended relations of the theorem. Where its choice is free, a terminal that takes no left
    /// operand becomes the right operand of the other, as `Z` does in grammar (4).
    pub fn relation(&self, left: Symbol, right: Symbol) -> Ordering {
        let awaits_more = matches!(self.roles[left], Some(Role::Opener | Role::Middler));
        let goes_on = matches!(self.roles[right], Some(Role::Middler | Role::Closer));
        match (awaits_more, goes_on) {
            (true, true) => Ordering::Equal,
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
            (false, false) => self.relations.between(left, right).unwrap_or_else(|| {
                if self.takes_left_operand(right) {
                    Ordering::Greater
                } else {
                    Ordering::Less
                }
            }),
        }
    }

    pub fn takes_left_operand(&self, terminal: Symbol) -> bool {
        self.relations.after_operand.contains(terminal)
    }
}

fn skeletons(grammar: &Grammar) -> Vec<Skeleton> {
    let mut skeletons: Vec<Skeleton> = Vec::new();
    for (rule, body) in grammar
        .rules
        .iter()
        .map(|rule| &rule.body)
        .enumerate()
        .skip(1)
    {
        let terminals = grammar.terminals_in(body);
        let operands = body
            .split(|&it| grammar.is_terminal(it))
            .map(|between| between.first().copied())
            .collect();
        let form = Form { rule, operands };
        match skeletons
            .iter_mut()
            .find(|skeleton| skeleton.terminals == terminals)
        {
            Some(skeleton) => skeleton.forms.push(form),
            None if terminals.is_empty() => {}
            None => skeletons.push(Skeleton {
                terminals,
                forms: vec![form],
            }),
        }
    }
    skeletons
}

/// Tests the restriction of the theorem: no terminal has two roles.
fn roles(grammar: &Grammar, skeletons: &[Skeleton]) -> Result<Vec<Option<Role>>, Error> {
    let mut roles: Vec<Option<(Role, usize)>> = vec![None; grammar.terminals().len()];
    for Skeleton { terminals, forms } in skeletons {
        for (index, &terminal) in terminals.iter().enumerate() {
            let new = (Role::of(index, terminals.len()), forms[0].rule);
            let old = *roles[terminal].get_or_insert(new);
            if old.0 != new.0 {
                let [old, new] = [old, new].map(|(role, rule)| {
                    format!("the {} of `{}`", role.name(), grammar.rule_text(rule))
                });
                let name = grammar.name(terminal);
                return Err(Error::new(format!(
                    "the method needs one role for each terminal, but `{name}` is {old} and {new}"
                )));
            }
        }
    }
    Ok(roles.iter().map(|role| role.map(|it| it.0)).collect())
}

fn holds(grammar: &Grammar, skeletons: &[Skeleton]) -> Vec<Set> {
    let mut within = grammar.singletons();
    propagate(
        &mut within,
        grammar
            .rules
            .iter()
            .flat_map(|rule| rule.body.iter().map(|&symbol| (symbol, rule.head))),
    );
    let mut holds = grammar.empty_sets();
    for Skeleton { terminals, forms } in skeletons {
        for (&terminal, operand) in forms
            .iter()
            .flat_map(|form| terminals.iter().zip(&form.operands[1..]))
        {
            operand
                .iter()
                .for_each(|&operand| holds[terminal].union_with(&within[operand]));
        }
    }
    holds
}

fn above(grammar: &Grammar) -> Vec<Set> {
    let mut above: Vec<Set> = grammar
        .symbols()
        .map(|symbol| Set::from_iter([symbol]))
        .collect();
    let chains = grammar
        .rules
        .iter()
        .filter(|rule| rule.body.len() == 1 && !grammar.is_terminal(rule.body[0]));
    propagate(&mut above, chains.map(|rule| (rule.head, rule.body[0])));
    above
}
