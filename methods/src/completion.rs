//! The shared step after `prefix` and `panic`, which by themselves leave no sentence: skipping never
//! closes a block, and an error production is not yet an edit.
//!
//! What the method left goes through the least-cost corrector. The step reports nothing, and its
//! edits are marked as its own.

use crate::grammar::Symbol;
use crate::least_cost::Corrector;
use crate::lr::Table;
use crate::run::{RawEdit, Run};
use crate::{Costs, Error};

pub(crate) struct Completion(Corrector);

/// A token of the text that the method left.
struct Piece {
    terminal: Symbol,
    position: usize,
    is_inserted: bool,
}

impl Completion {
    pub fn new(table: Table, costs: &Costs) -> Result<Completion, Error> {
        Corrector::new(table, costs).map(Completion)
    }

    pub fn table(&self) -> &Table {
        &self.0.table
    }

    pub fn complete(&self, run: &mut Run) -> Result<(), Error> {
        let pieces = pieces(run);
        let text: Vec<Symbol> = pieces.iter().map(|piece| piece.terminal).collect();
        let mut correction = Run::new(run.grammar, &text, None);
        self.0.parse(&mut correction)?;

        // The method's insertions are made again, so that they keep their order among this step's.
        run.edits.retain(|edit| edit.inserted.is_none());
        let mut edits = correction.edits.into_iter().peekable();
        for (index, piece) in pieces.iter().enumerate() {
            let mut is_kept = true;
            while let Some(RawEdit { inserted, .. }) = edits.next_if(|edit| edit.position == index)
            {
                is_kept &= inserted.is_some();
                record(run, piece, inserted);
            }
            if piece.is_inserted && is_kept {
                run.insert(piece.position, piece.terminal);
            }
        }
        Ok(())
    }
}

fn pieces(run: &mut Run) -> Vec<Piece> {
    run.sort_edits();
    let mut edits = run.edits.iter().peekable();
    let mut pieces = Vec::new();
    for (position, &terminal) in run.input.iter().enumerate() {
        let mut is_kept = true;
        while let Some(edit) = edits.next_if(|edit| edit.position == position) {
            is_kept &= edit.inserted.is_some();
            pieces.extend(edit.inserted.map(|terminal| Piece {
                terminal,
                position,
                is_inserted: true,
            }));
        }
        pieces.extend(is_kept.then_some(Piece {
            terminal,
            position,
            is_inserted: false,
        }));
    }
    pieces
}

/// Notes an insertion before `piece`, or its deletion.
fn record(run: &mut Run, piece: &Piece, inserted: Option<Symbol>) {
    let (verb, terminal) =
        inserted.map_or(("delete", piece.terminal), |terminal| ("insert", terminal));
    let name = run.grammar.name(terminal);
    run.step(piece.position, || {
        (String::new(), format!("completion: {verb} {name}"))
    });
    if inserted.is_some() || !piece.is_inserted {
        run.edits.push(RawEdit {
            position: piece.position,
            inserted,
            completes: true,
        });
    }
}
