//! Parses the prefix form top-down by `G_pe`, which never fails, and finds the error productions.
//!
//! As section 7 says, they show by comparison with `G_p`: a node is an error if no rule of `G_p` has
//! its `σ` and operands of its kinds. Such a node then passes for any kind, so the error stays local.

use super::operators::Form;
use super::{Operators, Piece, Prefix};
use crate::grammar::{Set, Symbol};
use crate::ll::{Move, Parser};
use crate::run::Run;
use crate::{Problem, Step};

struct Operand {
    /// The position of its first token.
    position: usize,
    /// The nonterminals of `G_p` that derive it, or `None` if it is empty.
    kinds: Option<Set>,
}

/// A node whose operands are being parsed.
struct Node {
    skeleton: usize,
    position: usize,
    operands: Vec<Operand>,
}

pub(super) fn find(prefix: &Prefix, form: &[Symbol], text: &[Piece], run: &mut Run) {
    let Prefix {
        operators,
        grammars,
        table,
        ..
    } = prefix;
    let grammar = &grammars.recovering;
    let mut parser = Parser::new(grammar, table);
    let (mut nodes, mut passed) = (Vec::new(), 0);
    while let Some(chosen) = parser.possible_move(form) {
        // Each `⊥` stands where a piece of the text stood.
        let position = text[passed].position;
        run.show(|| {
            let (stack, input) = (
                grammar.back(&parser.stack),
                grammar.front(&form[parser.position..]),
            );
            Step {
                position,
                stack,
                input,
                action: parser.describe(chosen),
                is_recovery: false,
            }
        });
        match chosen {
            Move::Match => passed += usize::from(form[parser.position] == grammars.synchronization),
            Move::Predict(rule) if rule <= operators.skeletons.len() => {
                nodes.push(Node {
                    skeleton: rule - 1,
                    position,
                    operands: Vec::new(),
                });
            }
            Move::Predict(_) => deliver(
                operators,
                Operand {
                    position,
                    kinds: None,
                },
                &mut nodes,
                run,
            ),
        }
        parser.make(chosen);
    }
}

/// Gives an operand to its node. If it is the last, that node is itself an operand.
fn deliver(operators: &Operators, mut operand: Operand, nodes: &mut Vec<Node>, run: &mut Run) {
    while let Some(mut node) = nodes.pop() {
        node.operands.push(operand);
        if node.operands.len() <= operators.skeletons[node.skeleton].terminals.len() {
            return nodes.push(node);
        }
        operand = Operand {
            position: node.position,
            kinds: Some(kinds(operators, &node, run)),
        };
    }
    let grammar = &operators.grammar;
    let may_be_empty = grammar
        .rules_of(grammar.start())
        .iter()
        .any(|&rule| grammar.rules[rule].body.is_empty());
    let wanted = (operand.kinds.is_some() || !may_be_empty).then_some(grammar.start());
    if let Some(problem) = misfit(&operand, wanted) {
        report(operators, &operand, problem, 0, run);
    }
}

fn kinds(operators: &Operators, node: &Node, run: &mut Run) -> Set {
    let forms = &operators.skeletons[node.skeleton].forms;
    let mut kinds = Set::new();
    for form in forms
        .iter()
        .filter(|form| misfits(node, form).next().is_none())
    {
        kinds.union_with(&operators.above[operators.grammar.rules[form.rule].head]);
    }
    if !kinds.is_clear() {
        return kinds;
    }
    // The rule that comes nearest is taken as meant. One operator is one error.
    if let Some(nearest) = forms.iter().min_by_key(|form| misfits(node, form).count()) {
        for (operand, problem) in misfits(node, nearest).rev().take(node.operands.len() - 1) {
            report(operators, operand, problem, nearest.rule, run);
        }
    }
    operators.grammar.nonterminals().collect()
}

fn misfits<'n>(
    node: &'n Node,
    form: &Form,
) -> impl DoubleEndedIterator<Item = (&'n Operand, Problem)> {
    node.operands
        .iter()
        .zip(&form.operands)
        .filter_map(|(operand, &wanted)| Some((operand, misfit(operand, wanted)?)))
}

fn misfit(operand: &Operand, wanted: Option<Symbol>) -> Option<Problem> {
    match (&operand.kinds, wanted) {
        (None, None) => None,
        (None, Some(_)) => Some(Problem::MissingOperand),
        (Some(_), None) => Some(Problem::ExtraOperand),
        (Some(kinds), Some(wanted)) => (!kinds.contains(wanted)).then_some(Problem::WrongOperand),
    }
}

fn report(operators: &Operators, operand: &Operand, problem: Problem, rule: usize, run: &mut Run) {
    let what = match problem {
        Problem::MissingOperand => "an operand is missing",
        Problem::ExtraOperand => "an operand too many",
        _ => "an operand of the wrong kind",
    };
    run.recovery_step(operand.position, || {
        (
            String::new(),
            format!("error: {what} for {}", operators.grammar.rule_text(rule)),
        )
    });
    run.report(operand.position, problem);
}
