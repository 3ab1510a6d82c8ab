//! The shared step after `prefix`, `panic` and `yacc`, which by themselves leave no sentence: skipping never
//! closes a block, and an error production is not yet an edit.
//!
//! What the method left goes through the least-cost corrector. The step reports nothing, and its
//! edits are marked as its own.

use crate::grammar::Symbol;
use crate::least_cost::Corrector;
use crate::lr::Table;
use crate::run::{Piece, RawEdit, Run};
use crate::{Costs, Error};

pub(crate) struct Completion(Corrector);

impl Completion {
    pub fn new(table: Table, costs: &Costs) -> Result<Completion, Error> {
        Corrector::new(table, costs).map(Completion)
    }

    pub fn table(&self) -> &Table {
        &self.0.table
    }

    pub fn complete(&self, run: &mut Run) -> Result<(), Error> {
        let pieces = run.pieces();
        let text: Vec<Symbol> = pieces.iter().map(|piece| piece.terminal).collect();
        let mut correction = Run::new(&self.table().grammar, &text, None);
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
            if is_kept {
                run.edits.extend(piece.insertion);
            }
        }
        Ok(())
    }
}

/// Notes an insertion before `piece`, or its deletion.
fn record(run: &mut Run, piece: &Piece, inserted: Option<Symbol>) {
    let (verb, terminal) =
        inserted.map_or(("delete", piece.terminal), |terminal| ("insert", terminal));
    let name = run.grammar.name(terminal);
    run.recovery_step(piece.position, || {
        (String::new(), format!("completion: {verb} {name}"))
    });
    if inserted.is_some() || piece.insertion.is_none() {
        run.edit(piece.position, inserted, true);
    }
}
