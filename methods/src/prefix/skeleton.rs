//! Repairs the skeleton of openers, middlers and closers, in two passes.
//!
//! The first finds out which parts of each bracket are there: a middler or closer goes to the innermost
//! open bracket that can have it, and is deleted if none can. The second puts each missing part before
//! the first terminal that its bracket cannot hold.

use super::context::Context;
use super::{Operators, Piece, Role};
use crate::Problem;
use crate::grammar::{END, Symbol};
use crate::run::Run;

pub(super) fn repair(
    operators: &Operators,
    context: &Context,
    text: &[Piece],
    run: &mut Run,
) -> Vec<Piece> {
    let mut pairing = Pairing {
        operators,
        brackets: Vec::new(),
        open: Vec::new(),
        takers: vec![0; operators.roles.len()],
    };
    let mut kept = Vec::new();
    for &piece in text {
        if pairing.take(piece) {
            kept.push(piece);
        } else {
            let name = operators.grammar.name(piece.terminal);
            run.recovery_step(piece.position, || {
                (
                    String::new(),
                    format!("skeleton: delete {name}, which is in no bracket"),
                )
            });
            run.report(piece.position, Problem::Unopened);
            run.delete(piece.position..piece.position + 1);
        }
    }
    place_missing_parts(operators, context, &kept, &pairing.brackets, run)
}

struct Bracket {
    position: usize,
    parts: Vec<Symbol>,
    is_missing: Vec<bool>,
}

impl Bracket {
    fn add(&mut self, parts: &[Symbol], are_missing: bool) {
        self.parts.extend(parts);
        self.is_missing.resize(self.parts.len(), are_missing);
    }

    /// The ways in which it can go on to its closer.
    fn endings<'o>(&self, operators: &'o Operators) -> impl Iterator<Item = &'o [Symbol]> {
        operators
            .skeletons
            .iter()
            .filter_map(|skeleton| skeleton.terminals.strip_prefix(&self.parts[..]))
    }
}

struct Pairing<'o> {
    operators: &'o Operators,
    /// In the order of their openers.
    brackets: Vec<Bracket>,
    open: Vec<usize>,
    /// For each terminal, in how many endings of open brackets it is.
    takers: Vec<isize>,
}

impl Pairing<'_> {
    /// Says whether the piece stays.
    fn take(&mut self, Piece { terminal, position }: Piece) -> bool {
        match self.operators.roles[terminal] {
            Some(Role::Operator) => {}
            Some(Role::Opener) => {
                self.brackets.push(Bracket {
                    position,
                    parts: vec![terminal],
                    is_missing: vec![false],
                });
                self.push(self.brackets.len() - 1);
            }
            Some(_) if self.takers[terminal] == 0 => return false,
            // The end marker has no role and no taker, so it closes them all.
            _ => self.continue_with(terminal),
        }
        true
    }

    /// Gives `terminal` to the innermost bracket that can have it, and ends those within that one.
    fn continue_with(&mut self, terminal: Symbol) {
        while let Some(index) = self.open.pop() {
            self.count(index, -1);
            let bracket = &mut self.brackets[index];
            let up_to_it = |ending: &'_ [Symbol]| ending.iter().position(|&it| it == terminal);
            let ways = bracket
                .endings(self.operators)
                .filter_map(|ending| Some(&ending[..up_to_it(ending)?]));
            if let Some(missing) = ways.min_by_key(|way| way.len()) {
                bracket.add(missing, true);
                bracket.add(&[terminal], false);
                if self.operators.roles[terminal] == Some(Role::Middler) {
                    self.push(index);
                }
                return;
            }
            let shortest = bracket
                .endings(self.operators)
                .min_by_key(|ending| ending.len());
            bracket.add(shortest.unwrap_or_default(), true);
        }
    }

    fn push(&mut self, index: usize) {
        self.open.push(index);
        self.count(index, 1);
    }

    fn count(&mut self, index: usize, change: isize) {
        self.brackets[index]
            .endings(self.operators)
            .flatten()
            .for_each(|&terminal| self.takers[terminal] += change);
    }
}

fn place_missing_parts(
    operators: &Operators,
    context: &Context,
    text: &[Piece],
    brackets: &[Bracket],
    run: &mut Run,
) -> Vec<Piece> {
    // Each open bracket, with the number of its parts that are placed.
    let mut open: Vec<(&Bracket, usize)> = Vec::new();
    let (mut brackets, mut placed, mut position) = (brackets.iter(), Vec::<Piece>::new(), 0);
    for &piece in text {
        let role = operators.roles[piece.terminal];
        let ends_operand = !matches!(role, Some(Role::Operator | Role::Opener));
        while let Some(&(bracket, count)) = open
            .last()
            .filter(|(bracket, count)| bracket.is_missing[*count])
        {
            let invisible = context.between(
                placed.last().map_or(END, |last| last.terminal),
                piece.terminal,
            );
            let is_held = |terminal| operators.holds[bracket.parts[count - 1]].contains(terminal);
            if !ends_operand && is_held(piece.terminal) && invisible.is_none_or(is_held) {
                break;
            }
            let terminal = bracket.parts[count];
            let (grammar, so_far) = (&operators.grammar, &bracket.parts[..count]);
            run.recovery_step(position, || {
                (
                    grammar.back(so_far),
                    format!("skeleton: insert {}", grammar.name(terminal)),
                )
            });
            run.report(position, Problem::Unclosed(bracket.position));
            if context.written[terminal] != END {
                run.insert(position, context.written[terminal]);
            }
            placed.push(Piece { terminal, position });
            advance(&mut open);
        }
        match role {
            Some(Role::Opener) => open.extend(brackets.next().map(|bracket| (bracket, 1))),
            Some(Role::Middler | Role::Closer) => advance(&mut open),
            _ => {}
        }
        placed.push(piece);
        position = piece.position + 1;
    }
    placed
}

fn advance(open: &mut Vec<(&Bracket, usize)>) {
    if let Some((bracket, count)) = open
        .pop()
        .filter(|(bracket, count)| count + 1 < bracket.parts.len())
    {
        open.push((bracket, count + 1));
    }
}
