//! The "small, inessential modifications" of section 7, made from the immediate context.
//!
//! The grammar says which terminals are written alike (`%written`) and which not at all (`%invisible`).
//! Which terminal can follow which decides the rest.

use super::{Operators, Piece};
use crate::Problem;
use crate::grammar::{END, Grammar, Set, Sets, Symbol};
use crate::run::Run;

pub(super) struct Context {
    /// For each terminal of the input, those of the operator grammar that it may be.
    readings: Vec<Vec<Symbol>>,
    /// The other way round.
    pub written: Vec<Symbol>,
    invisible: Vec<Symbol>,
    /// What can come directly after each terminal. The end marker also stands for the beginning.
    follow: Vec<Set>,
}

impl Context {
    pub fn new(Operators { grammar, roles, .. }: &Operators, input: &Grammar) -> Context {
        let Sets {
            first, mut follow, ..
        } = Sets::new(grammar);
        follow[END] = first[grammar.start()].clone();
        let (readings, written) = (
            vec![Vec::new(); input.terminals().len()],
            vec![END; roles.len()],
        );
        let mut context = Context {
            readings,
            written,
            invisible: Vec::new(),
            follow,
        };
        context.readings[END].push(END);
        for terminal in grammar
            .terminals()
            .filter(|&terminal| roles[terminal].is_some())
        {
            match grammar
                .written_as(terminal)
                .and_then(|plain| input.terminal(grammar.word(plain)))
            {
                Some(plain) => {
                    context.readings[plain].push(terminal);
                    context.written[terminal] = plain;
                }
                None => context.invisible.push(terminal),
            }
        }
        context
    }

    /// Gives each token the reading that best fits its neighbours. One that no rule has is deleted.
    pub fn read(&self, run: &mut Run) -> Vec<Piece> {
        let readings = |position: usize| &self.readings[run.input[position]];
        let (known, unknown): (Vec<usize>, Vec<usize>) =
            (0..run.input.len()).partition(|&it| !readings(it).is_empty());
        let mut text: Vec<Piece> = Vec::new();
        for (index, &position) in known.iter().enumerate() {
            let before = text.last().map_or(END, |piece| piece.terminal);
            let after = known.get(index + 1).map_or(&[][..], |&next| readings(next));
            let misfit = |&it: &Symbol| {
                let fits_after = after.iter().any(|&next| self.fits(it, next));
                (
                    !self.fits(before, it),
                    !fits_after,
                    !self.follow[before].contains(it),
                )
            };
            text.extend(
                readings(position)
                    .iter()
                    .copied()
                    .min_by_key(misfit)
                    .map(|terminal| Piece { terminal, position }),
            );
        }
        for stretch in unknown.chunk_by(|left, right| left + 1 == *right) {
            run.recovery_step(stretch[0], || {
                (String::new(), "delete what no rule has".into())
            });
            run.report(stretch[0], Problem::Unexpected);
            run.delete(stretch[0]..stretch[0] + stretch.len());
        }
        text
    }

    pub fn with_invisible_operators(&self, text: &[Piece]) -> Vec<Piece> {
        let mut longer: Vec<Piece> = Vec::new();
        for &piece in text {
            let invisible = self.between(
                longer.last().map_or(END, |last| last.terminal),
                piece.terminal,
            );
            longer.extend(invisible.map(|terminal| Piece { terminal, ..piece }));
            longer.push(piece);
        }
        longer
    }

    /// The invisible operator that two terminals need between them.
    pub fn between(&self, left: Symbol, right: Symbol) -> Option<Symbol> {
        let joins =
            |&it: &Symbol| self.follow[left].contains(it) && self.follow[it].contains(right);
        self.invisible
            .iter()
            .copied()
            .find(joins)
            .filter(|_| !self.follow[left].contains(right))
    }

    fn fits(&self, left: Symbol, right: Symbol) -> bool {
        self.follow[left].contains(right) || self.between(left, right).is_some()
    }
}
