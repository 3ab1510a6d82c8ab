//! What an engine gives back. A position is an index into the tokens; their number is the end.

/// The errors that a method found, and the edits that make the tokens a sentence of the grammar.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Repair<'e> {
    /// In order of position. Empty exactly when the tokens were a sentence.
    pub findings: Vec<Finding<'e>>,
}

/// One error, as the method saw it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding<'e> {
    pub position: usize,
    pub problem: Problem,
    /// The edits from here to the next finding, in order. Empty if those of another mend this too.
    pub edits: Vec<Edit<'e>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    /// The parser cannot take the token.
    Unexpected,
    /// A middler or the closer of the bracket that opens at this position is missing.
    Unclosed(usize),
    /// A middler or closer belongs to no bracket.
    Unopened,
    /// An operand is empty where the grammar has one.
    MissingOperand,
    /// An operand stands where the grammar has none.
    ExtraOperand,
    /// An operand is not of the kind that the grammar has there.
    WrongOperand,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit<'e> {
    pub position: usize,
    pub change: Change<'e>,
    /// The edit is not the method's own, but that of the completion step.
    pub completes: bool,
    /// The step of the trace that makes it, counted from 0.
    pub step: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change<'e> {
    /// Puts this terminal before the token.
    Insert(&'e str),
    Delete,
}

/// One row of a trace. A long stack shows only its top, and a long input only what is read next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The token that the engine is at.
    pub position: usize,
    /// The top is on the right.
    pub stack: String,
    pub input: String,
    pub action: String,
    /// It finds an error or recovers from one.
    pub is_recovery: bool,
}

impl<'e> Repair<'e> {
    /// In order of position; at one position, the insertions come first.
    pub fn edits(&self) -> impl Iterator<Item = &Edit<'e>> {
        self.findings.iter().flat_map(|finding| &finding.edits)
    }

    /// The tokens after the edits.
    pub fn apply(&self, tokens: &[&'e str]) -> Vec<&'e str> {
        let (mut repaired, mut done) = (Vec::new(), 0);
        for edit in self.edits() {
            repaired.extend(&tokens[done..edit.position]);
            done = edit.position;
            match edit.change {
                Change::Insert(terminal) => repaired.push(terminal),
                Change::Delete => done += 1,
            }
        }
        repaired.extend(&tokens[done..]);
        repaired
    }
}
